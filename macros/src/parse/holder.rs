//! Reads how often a field occurs from the containers in its type.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, Ident, PathArguments, PathSegment, Type};
use wsman_codegen::model::Occurs;

use super::errors::Errors;
use crate::item::Holder;

#[derive(Clone, Copy)]
enum Container {
    Option,
    Vec,
    Nillable,
    Array,
}

pub(super) fn of(ty: &Type, errors: &mut Errors) -> Holder {
    let (mut containers, mut value) = (Vec::new(), ty);
    while let Some((container, inner)) = peel(value) {
        containers.extend(container);
        value = inner;
    }
    let (occurs, nillable) = match containers[..] {
        [] => (Occurs::ONCE, false),
        [Container::Option] => (Occurs::OPTIONAL, false),
        [Container::Nillable] => (Occurs::OPTIONAL, true),
        [Container::Vec] => (Occurs::MANY, false),
        [Container::Array] | [Container::Vec, Container::Nillable] => (Occurs::MANY, true),
        ref nested => {
            errors.on(ty, format!("XML cannot tell these containers apart; {}", advice(nested)));
            (Occurs::ONCE, false)
        }
    };
    Holder { occurs, nillable, value: value.clone() }
}

fn advice(nested: &[Container]) -> &'static str {
    use Container::{Array, Nillable, Option, Vec};
    match nested {
        [Vec | Array, Vec | Array, ..] => "put the inner list in a `#[wsman_type]` struct",
        [Option, Vec, ..] => "use `Vec<T>`, which is absent when it is empty",
        [Vec | Array, ..] | [_, Vec | Array, ..] => "use `cim::Array<T>`, which can be nil and hold nil",
        [Option | Nillable, ..] | [] => "use `Nillable<T>`, which is absent, nil or a value",
    }
}

/// The type within a container or a `Box`.
fn peel(ty: &Type) -> Option<(Option<Container>, &Type)> {
    let segment = last_segment(ty)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    let Some(GenericArgument::Type(inner)) = arguments.args.first() else { return None };
    let container = match &*segment.ident.to_string() {
        "Box" => None,
        "Option" => Some(Container::Option),
        "Vec" => Some(Container::Vec),
        "Nillable" | "NillableComplex" => Some(Container::Nillable),
        "Array" => Some(Container::Array),
        _ => return None,
    };
    Some((container, inner))
}

/// The name of a type, with its arguments.
pub(crate) fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match ty {
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(paren) => last_segment(&paren.elem),
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

/// The type as it must be spelled outside its struct.
pub(super) fn without_self(ty: &Type, owner: &Ident) -> Type {
    fn replace(tokens: TokenStream, owner: &Ident) -> TokenStream {
        let each = tokens.into_iter().map(|token| match token {
            TokenTree::Ident(word) if word == "Self" => owner.clone().into(),
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), replace(group.stream(), owner));
                copy.set_span(group.span());
                copy.into()
            }
            other => other,
        });
        each.collect()
    }
    syn::parse2(replace(ty.to_token_stream(), owner)).unwrap_or_else(|_| ty.clone())
}
