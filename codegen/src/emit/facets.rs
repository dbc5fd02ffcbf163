//! The statics that describe simple types to the runtime.

use heck::ToShoutySnakeCase;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::scope::{Scope, ident};
use crate::form;
use crate::model::{Builtin, Facets, Simple, TypeId, TypeKind, TypeRef, WhiteSpace};

impl Scope<'_> {
    /// The description that a field of this type needs, unless its Rust type says it all.
    pub(super) fn field_facets(&mut self, ty: &TypeRef, is_fixed: bool) -> Option<TokenStream> {
        match ty {
            TypeRef::Builtin(builtin) if is_fixed || !is_exact(*builtin) => Some(builtin_facets(*builtin)),
            TypeRef::Defined(id) => match &self.model[*id].kind {
                TypeKind::Simple(Simple::Restriction(base, facets)) if self.adds_nothing(base, facets) => {
                    self.field_facets(base, is_fixed)
                }
                TypeKind::Simple(_) => Some(self.facets(ty)),
                TypeKind::Family(family) => self.field_facets(&family.declared, is_fixed),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether these facets are none, or only the words of an enum.
    fn adds_nothing(&self, base: &TypeRef, facets: &Facets) -> bool {
        let is_enum = form::atom(self.model, base).is_some_and(form::is_text);
        restrictions(facets).len() == usize::from(is_enum && !facets.enumeration.is_empty())
    }

    /// The path of the description of a simple type.
    pub(super) fn facets(&mut self, ty: &TypeRef) -> TokenStream {
        match ty {
            TypeRef::Builtin(builtin) => builtin_facets(*builtin),
            TypeRef::Defined(id) => self.defined_facets(*id),
            _ => builtin_facets(Builtin::AnySimpleType),
        }
    }

    fn defined_facets(&mut self, id: TypeId) -> TokenStream {
        if let Some(name) = self.facets.get(&id) {
            return quote!(#name);
        }
        let description = match &self.model[id].kind {
            TypeKind::Simple(Simple::Restriction(base, facets)) => {
                let (base, facets) = (self.facets(base), restrictions(facets));
                quote!(restriction(&#base) #(.#facets)*)
            }
            TypeKind::Simple(Simple::List(item)) => {
                let item = self.facets(item);
                quote!(list(&#item))
            }
            TypeKind::Simple(Simple::Union(members)) => {
                let members: Vec<_> = members.iter().map(|member| self.facets(member)).collect();
                quote!(union(&[#(&#members),*]))
            }
            _ => return builtin_facets(Builtin::AnySimpleType),
        };
        let name = self.static_name("TYPE", &self.plan.names.stem(self.model, id));
        self.statics.push(quote!(static #name: bind::SimpleType = bind::SimpleType::#description;));
        self.facets.insert(id, name.clone());
        quote!(#name)
    }
}

fn builtin_facets(builtin: Builtin) -> TokenStream {
    let name = ident(&format!("{builtin:?}").to_shouty_snake_case());
    quote!(facets::#name)
}

/// Whether the Rust type reads exactly the values of the built-in type.
fn is_exact(builtin: Builtin) -> bool {
    use Builtin::*;
    match builtin {
        String | AnySimpleType => true,
        IdRefs | Entities | NmTokens | NonPositiveInteger | NegativeInteger | NonNegativeInteger | PositiveInteger => {
            false
        }
        other => !form::is_text(other),
    }
}

fn restrictions(facets: &Facets) -> Vec<TokenStream> {
    let mut calls = Vec::new();
    if let Some(white_space) = facets.white_space {
        let mode = match white_space {
            WhiteSpace::Preserve => quote!(Preserve),
            WhiteSpace::Replace => quote!(Replace),
            WhiteSpace::Collapse => quote!(Collapse),
        };
        calls.push(quote!(white_space(bind::WhiteSpace::#mode)));
    }
    let values: Vec<&String> = facets.enumeration.iter().map(|value| &value.text).collect();
    let patterns = &facets.patterns;
    calls.extend((!values.is_empty()).then(|| quote!(enumeration(&[#(#values),*]))));
    calls.extend((!patterns.is_empty()).then(|| quote!(patterns(&[#(#patterns),*]))));
    let number = |value: Option<u64>| value.map(Literal::u64_unsuffixed);
    let text = |value: &Option<String>| value.as_deref().map(Literal::string);
    let bounds = [
        ("min_length", number(facets.min_length)),
        ("max_length", number(facets.max_length)),
        ("min_inclusive", text(&facets.min_inclusive)),
        ("min_exclusive", text(&facets.min_exclusive)),
        ("max_inclusive", text(&facets.max_inclusive)),
        ("max_exclusive", text(&facets.max_exclusive)),
        ("total_digits", number(facets.total_digits.map(u64::from))),
        ("fraction_digits", number(facets.fraction_digits.map(u64::from))),
    ];
    let given = bounds.into_iter().filter_map(|(name, bound)| Some((ident(name), bound?)));
    calls.extend(given.map(|(name, bound)| quote!(#name(#bound))));
    calls
}
