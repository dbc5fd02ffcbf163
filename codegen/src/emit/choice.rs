//! Enums over content: choices and families.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::scope::{Scope, Std, ident};
use crate::model::{Choice, Family, TypeId, TypeKind, TypeRef};

/// One variant of an enum that holds a value.
pub(super) struct Variant {
    pub name: Ident,
    pub docs: TokenStream,
    pub ty: TokenStream,
}

impl Scope<'_> {
    pub(super) fn choice(&mut self, id: TypeId, choice: &Choice) -> TokenStream {
        let uri = self.namespace_of(id);
        let (mut variants, mut members) = (Vec::new(), Vec::new());
        for (place, (field, name)) in choice.variants.iter().zip(self.plan.names.of_members(id)).enumerate() {
            let holding = self.holding(id, place);
            variants.push(Variant {
                name: ident(name),
                docs: self.field_docs(field),
                ty: self.field_type(field, holding),
            });
            members.push(self.member(field, uri, holding));
        }
        let namespace = self.namespace(uri, false);
        self.bound_enum(id, &variants, quote!(bind::Shape::choice(&#namespace, &[#(#members),*])))
    }

    pub(super) fn family(&mut self, id: TypeId, family: &Family) -> TokenStream {
        let uri = self.namespace_of(id);
        let (mut variants, mut members) = (Vec::new(), Vec::new());
        let types =
            std::iter::once(family.declared.clone()).chain(family.derived.iter().copied().map(TypeRef::Defined));
        for (ty, name) in types.zip(self.plan.names.of_members(id)) {
            let definition = if let TypeRef::Defined(id) = ty { Some(&self.model[id]) } else { None };
            let (inner, boxed) = (self.rust_type(&ty), self.std(Std::Box));
            let is_record = definition.is_some_and(|definition| matches!(definition.kind, TypeKind::Record(_)));
            let ty = if is_record { quote!(#boxed<#inner>) } else { inner };
            variants.push(Variant { name: ident(name), docs: TokenStream::new(), ty });
            let xml_name = definition.and_then(|definition| definition.xml_name.clone()).unwrap_or_default();
            let (local, elsewhere) = (&xml_name.local, self.elsewhere(&xml_name.namespace, uri));
            members.push(quote!(xsi_type(#local) #elsewhere));
        }
        let namespace = self.namespace(uri, false);
        self.bound_enum(id, &variants, quote!(bind::Shape::family(&#namespace, &[#(#members),*])))
    }

    fn bound_enum(&self, id: TypeId, variants: &[Variant], shape: TokenStream) -> TokenStream {
        let name = ident(self.plan.names.of_type(id));
        // A choice of nothing has no value, but its owner needs a default.
        let (definition, binding) = if variants.is_empty() {
            let header = self.header(id, Some(quote!(Default)));
            (quote!(#header pub struct #name {}), quote!(bind::record!(#name, SHAPE);))
        } else {
            let default = self.plan.boxes.default_variant(id);
            let numbered = numbered(variants);
            (self.enum_of_type(id, variants, default), quote!(bind::choice!(#name, SHAPE, #numbered);))
        };
        quote! {
            #definition
            const _: () = {
                static SHAPE: bind::Shape = #shape;
                #binding
            };
        }
    }

    /// The enum for a type of the model.
    pub(super) fn enum_of_type(&self, id: TypeId, variants: &[Variant], default: usize) -> TokenStream {
        let variants =
            variants.iter().zip(self.member_attributes(id)).map(|(Variant { name, docs, ty }, attributes)| Variant {
                name: name.clone(),
                docs: quote!(#docs #attributes),
                ty: ty.clone(),
            });
        self.value_enum(
            &self.header(id, None),
            &ident(self.plan.names.of_type(id)),
            &variants.collect::<Vec<_>>(),
            default,
        )
    }

    /// An enum whose variants hold values, with its `Default`.
    pub(super) fn value_enum(
        &self,
        header: &TokenStream,
        name: &Ident,
        variants: &[Variant],
        default: usize,
    ) -> TokenStream {
        let each = variants.iter().map(|Variant { name, docs, ty }| quote!(#docs #name(#ty)));
        let (default_trait, default) = (self.std(Std::Default), &variants[default].name);
        quote! {
            #header
            pub enum #name { #(#each,)* }
            impl #default_trait for #name {
                #[inline]
                fn default() -> Self {
                    Self::#default(#default_trait::default())
                }
            }
        }
    }
}

/// `0 => First, 1 => Second`, as the runtime's macros take variants.
pub(super) fn numbered(variants: &[Variant]) -> TokenStream {
    let (numbers, names) = ((0..).map(Literal::usize_unsuffixed), variants.iter().map(|variant| &variant.name));
    quote!(#(#numbers => #names),*)
}
