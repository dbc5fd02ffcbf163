//! From tokens to an [`Item`], with every misuse reported on its token.

mod errors;
mod field;
mod holder;
mod keys;
mod method;
mod names;
mod options;

pub(crate) use errors::Errors;
pub(crate) use holder::last_segment;
pub(crate) use options::Options;
use proc_macro2::Span;
use syn::{Data, DataEnum, DataStruct, DeriveInput, Fields};

use self::field::Owner;
use self::keys::Key;
use crate::item::{Attribute, Body, Item, Name};

pub(crate) fn item(input: &DeriveInput) -> syn::Result<Item> {
    let mut errors = Errors::default();
    let (attribute, options) = own_options(input, &mut errors)?;
    if !input.generics.params.is_empty() {
        errors.on(&input.generics, "a type with XML bindings cannot be generic");
    }
    let name = names::of(&input.ident, &input.attrs, options.rename.as_ref(), None);
    names::check(&name, &mut errors);
    let body = match (&input.data, attribute) {
        (Data::Struct(data), _) => structure(name, data, attribute, &options, &mut errors),
        (Data::Enum(data), Attribute::Type) => words(name, data, &options, &mut errors),
        (Data::Enum(data), Attribute::Resource) => {
            let message = "a resource is a struct; for an enum that is a field of one, use `#[wsman_type]`";
            return Err(syn::Error::new_spanned(data.enum_token, message));
        }
        (Data::Union(data), _) => return Err(syn::Error::new_spanned(data.union_token, "a union has no XML form")),
    };
    errors.finish()?;
    Ok(Item { namespace: options.namespace(), runtime: options.runtime, visibility: input.vis.clone(), body })
}

fn own_options(input: &DeriveInput, errors: &mut Errors) -> syn::Result<(Attribute, Options)> {
    let carried = |kind: Attribute| Some((kind, input.attrs.iter().find(|it| it.path().is_ident(&kind.carrier()))?));
    let (attribute, carrier) = carried(Attribute::Resource)
        .or_else(|| carried(Attribute::Type))
        .ok_or_else(|| syn::Error::new(Span::call_site(), "use `#[wsman_resource]` or `#[wsman_type]`"))?;
    for misplaced in input.attrs.iter().filter(|it| it.path().is_ident("wsman")) {
        errors.on(&misplaced.meta, format!("the options of a type go in `#[{}(…)]`", attribute.name()));
    }
    Ok((attribute, Options::parse(attribute, carrier.meta.require_list()?.tokens.clone(), errors)))
}

fn structure(name: Name, data: &DataStruct, attribute: Attribute, options: &Options, errors: &mut Errors) -> Body {
    if let Fields::Unnamed(fields) = &data.fields {
        errors.on(fields, "fields need names; a newtype that is text in XML can use `wsman::text_value!`");
    }
    let owner = if attribute == Attribute::Resource { Owner::Resource } else { Owner::Nested };
    let members = data.fields.iter().filter_map(|field| {
        let keys = keys::of_attributes(&field.attrs, owner.keys(), errors);
        Some(field::Member { ident: field.ident.clone()?, attributes: &field.attrs, ty: &field.ty, keys })
    });
    let context = field::Context { self_type: name.rust.clone(), case: options.case.unwrap_or_default() };
    let record = field::record(name, members.collect(), &context, errors);
    if attribute == Attribute::Type {
        return Body::Nested(record);
    }
    let methods: Vec<_> = options.methods.iter().map(|it| method::parse(it, &context, errors)).collect();
    names::refuse_repeats(methods.iter().map(|method| &method.name), str::eq_ignore_ascii_case, errors);
    Body::Resource { uri: options.uri.clone(), record, methods }
}

fn words(name: Name, data: &DataEnum, options: &Options, errors: &mut Errors) -> Body {
    if data.variants.is_empty() {
        errors.on(&name.rust, "an enum needs at least one variant");
    }
    if let Some(namespace) = &options.namespace {
        errors.on(namespace, "an enum is text, and has no namespace");
    }
    let variant = |variant: &syn::Variant| {
        if !matches!(variant.fields, Fields::Unit) {
            errors.on(&variant.fields, "a variant is a word in XML, and cannot hold data");
        }
        let keys = keys::of_attributes(&variant.attrs, &[Key::Rename], errors);
        names::of(&variant.ident, &variant.attrs, keys.text(Key::Rename), options.case)
    };
    let variants: Vec<_> = data.variants.iter().map(variant).collect();
    names::refuse_repeats(&variants, |left, right| left == right, errors);
    Body::Words { name, variants }
}
