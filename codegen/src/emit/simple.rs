//! Types whose values are text.

use proc_macro2::TokenStream;
use quote::quote;

use super::choice::{Variant, numbered};
use super::docs;
use super::scope::{Scope, ident};
use crate::form::Form;
use crate::model::{EnumerationValue, TypeId, TypeRef};

impl Scope<'_> {
    pub(super) fn simple(&mut self, id: TypeId, form: Form<'_>) -> TokenStream {
        match form {
            Form::Enumeration(values) => self.enumeration(id, &values),
            Form::Union(members) => self.union(id, members),
            Form::Alias(_) | Form::Spelled(_) | Form::List(_) => {
                let (docs, name, target) = (self.type_docs(id), ident(self.plan.names.of_type(id)), self.aliased(id));
                quote!(#docs pub type #name = #target;)
            }
        }
    }

    fn enumeration(&self, id: TypeId, values: &[&EnumerationValue]) -> TokenStream {
        let name = ident(self.plan.names.of_type(id));
        let names: Vec<_> = self.plan.names.of_members(id).iter().map(|name| ident(name)).collect();
        let attributes = self.member_attributes(id);
        let variants = values.iter().zip(&names).enumerate().map(|(place, (value, name))| {
            let docs = docs::or_else(&value.doc, || docs::code(&value.text));
            let default = (place == 0).then(|| quote!(#[default]));
            let attributes = &attributes[place];
            quote!(#docs #default #attributes #name)
        });
        let texts = values.iter().map(|value| &value.text);
        let header = self.header(id, Some(quote!(Default, Copy, Eq, Hash)));
        quote! {
            #header
            pub enum #name { #(#variants,)* }
            bind::enumeration!(#name, #(#names = #texts),*);
        }
    }

    fn union(&mut self, id: TypeId, members: &[TypeRef]) -> TokenStream {
        let name = ident(self.plan.names.of_type(id));
        let variant = |(member, name): (&TypeRef, &String)| Variant {
            name: ident(name),
            docs: TokenStream::new(),
            ty: self.rust_type(member),
        };
        let variants: Vec<Variant> = members.iter().zip(self.plan.names.of_members(id)).map(variant).collect();
        let definition = self.enum_of_type(id, &variants, 0);
        let (facets, numbered) = (self.facets(&TypeRef::Defined(id)), numbered(&variants));
        quote! {
            #definition
            bind::union!(#name, #facets, #numbered);
        }
    }
}
