//! The enums that `ValueMap` and `Values` give.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::emit::docs;
use crate::emit::scope::{Scope, ident};
use crate::model::resource::{Literal, ValueMap};
use crate::model::{Builtin, TypeId, TypeRef};

impl Scope<'_> {
    pub(super) fn value_map(&self, id: TypeId, map: &ValueMap) -> TokenStream {
        let (name, base) = (ident(self.plan.names.of_type(id)), self.rust_type(&TypeRef::Builtin(map.base)));
        let names: Vec<_> = self.plan.names.of_members(id).iter().map(|it| ident(it)).collect();
        let (attributes, untagged) = (self.member_attributes(id), self.serde(quote!(untagged)));
        let note = |value: &Literal, label| format!("{}: {}", docs::code(&value.to_string()), docs::code(label));
        let docs = map.entries.iter().map(|entry| docs::with_note("", &note(&entry.value, &entry.label)));
        let values = map.entries.iter().map(|entry| match &entry.value {
            Literal::Integer(number) => proc_macro2::Literal::i128_unsuffixed(*number).to_token_stream(),
            Literal::Text(text) => text.to_token_stream(),
        });
        let labels = map.entries.iter().map(|entry| &entry.label);
        let (derives, keyword) = match map.base {
            Builtin::String => (quote!(Eq, Hash), quote!(String)),
            _ => (quote!(Copy, Eq, Hash), base.clone()),
        };
        let (header, unlisted) = (self.header(id, Some(derives)), ident(ValueMap::UNLISTED));
        quote! {
            #header
            pub enum #name {
                #(#docs #attributes #names,)*
                /// A value that the schema does not name.
                #untagged
                #unlisted(#base),
            }
            rt::cim::value_map!(#name: #keyword, #(#names = #values #labels),*);
        }
    }
}
