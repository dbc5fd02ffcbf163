//! The enum of the faults that a port type's operations declare.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::stub::Stub;
use crate::emit::docs;
use crate::emit::scope::{Scope, Std, ident};
use crate::model::service::Fault;
use crate::name::{Taken, Wish, words};

pub(super) fn emit(scope: &Scope<'_>, stub: &Stub<'_>) -> Option<TokenStream> {
    let name = stub.faults.as_ref()?;
    // On the wire a fault is known by its detail alone.
    let mut seen = BTreeSet::new();
    let all = stub.port.operations.iter().flat_map(|operation| &operation.faults);
    let faults: Vec<_> = all.filter(|fault| seen.insert(fault.part.element)).collect();
    let labels: Vec<_> = faults.iter().map(|fault| &scope.model[fault.part.element].field.label).collect();
    let wish = |(label, fault): (&&String, &&Fault)| Wish {
        preferred: words::camel(label),
        fallback: Some(words::camel(&fault.part.label)),
    };
    let variants: Vec<_> =
        Taken::default().grant(labels.iter().zip(&faults).map(wish)).iter().map(|name| ident(name)).collect();
    let types = faults.iter().map(|fault| scope.element_type(fault.part.element));
    let actions = faults.iter().map(|fault| fault.action.as_deref().unwrap_or_default());

    let docs = docs::with_note("", &format!("The faults that {} declares.", docs::code(&stub.port.label)));
    let option = scope.std(Std::Option);
    Some(quote! {
        #docs
        #[derive(Debug, Clone, PartialEq)]
        pub enum #name { #(#variants(#types),)* }
        impl soap::DeclaredFault for #name {
            fn from_detail(detail: &rt::xml::Element) -> #option<Self> {
                stub::declared(detail, &[#(|it| stub::detail(it).map(Self::#variants)),*])
            }
        }
        impl ::std::convert::From<#name> for soap::Fault {
            fn from(fault: #name) -> Self {
                match &fault { #(#name::#variants(detail) => stub::fault(detail, #labels, #actions),)* }
            }
        }
    })
}
