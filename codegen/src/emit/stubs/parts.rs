//! Structs for header parts, and for bodies that are not one element.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::stub::{Side, Stub};
use crate::emit::docs;
use crate::emit::scope::{Scope, Std, ident};
use crate::model::ElementId;
use crate::model::service::{Body, Part};
use crate::name::{ElementType, Taken, words};

/// The fields of a struct, and the bodies of its two methods of `soap::Body`.
struct Contents {
    fields: TokenStream,
    write: TokenStream,
    read: TokenStream,
}

pub(super) fn emit(scope: &Scope<'_>, stub: &Stub<'_>) -> Vec<TokenStream> {
    let mut items = Vec::new();
    for method in &stub.methods {
        for (Side { message, parts, headers }, direction) in method.sides().zip(["request", "reply"]) {
            let note = |what| format!("The {what} of the {direction} of {}.", docs::code(&method.operation.label));
            let body = match (parts, &message.body) {
                (Some(name), Body::Parts(parts)) => Some((name, several(scope, parts))),
                (Some(name), Body::ContentOf(element)) => Some((name, content(scope, *element))),
                _ => None,
            };
            items.extend(body.map(|(name, contents)| definition(scope, name, &note("body"), contents)));
            items.extend(
                headers
                    .iter()
                    .map(|name| definition(scope, name, &note("header parts"), optional(scope, &message.headers))),
            );
        }
    }
    items
}

fn definition(scope: &Scope<'_>, name: &Ident, note: &str, contents: Contents) -> TokenStream {
    let (docs, Contents { fields, write, read }) = (docs::with_note("", note), contents);
    let (result, vec) = (scope.std(Std::Result), scope.std(Std::Vec));
    quote! {
        #docs
        #[derive(Debug, Clone, PartialEq, Default)]
        pub struct #name { #fields }
        impl soap::Body for #name {
            fn to_elements(&self) -> #result<#vec<rt::xml::Element>, rt::xml::Error> { #write }
            fn from_elements(elements: &[rt::xml::Element]) -> #result<Self, rt::xml::Error> { #read }
        }
    }
}

fn field_names(parts: &[Part]) -> Vec<Ident> {
    Taken::default()
        .grant(parts.iter().map(|part| words::snake(&part.label).into()))
        .iter()
        .map(|name| ident(name))
        .collect()
}

fn several(scope: &Scope<'_>, parts: &[Part]) -> Contents {
    let (names, types) = (field_names(parts), parts.iter().map(|part| scope.element_type(part.element)));
    let earlier = |(index, part): (usize, &Part)| parts[..index].iter().filter(|it| it.element == part.element).count();
    let (skips, result) =
        (parts.iter().enumerate().map(earlier).map(Literal::usize_unsuffixed), scope.std(Std::Result));
    Contents {
        fields: quote!(#(pub #names: #types,)*),
        write: quote!([#(rt::xml::Element::from_value(&self.#names)),*].into_iter().collect()),
        read: quote!(#result::Ok(Self { #(#names: stub::part(elements, #skips)?),* })),
    }
}

fn optional(scope: &Scope<'_>, parts: &[Part]) -> Contents {
    let (names, types) = (field_names(parts), parts.iter().map(|part| scope.element_type(part.element)));
    let (option, result) = (scope.std(Std::Option), scope.std(Std::Result));
    Contents {
        fields: quote!(#(pub #names: #option<#types>,)*),
        write: quote!([#(self.#names.as_ref().map(rt::xml::Element::from_value)),*].into_iter().flatten().collect()),
        read: quote!(#result::Ok(Self { #(#names: stub::header(elements)?),* })),
    }
}

fn content(scope: &Scope<'_>, element: ElementId) -> Contents {
    let (root, ty) = (scope.element_type(element), scope.rust_type(&scope.model[element].field.ty));
    let (wrapped, pattern) = match scope.plan.names.of_element(element) {
        ElementType::Wrapper(_) => (quote!(#root(self.body.clone())), quote!(#root(body))),
        _ => (quote!(self.body), quote!(body)),
    };
    Contents {
        fields: quote!(pub body: #ty,),
        write: quote!(stub::content(&#wrapped)),
        read: quote!(stub::from_content(elements).map(|#pattern| Self { body })),
    }
}
