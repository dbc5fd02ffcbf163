//! The declarations in `methods(…)`, each of which gives two structs.

use heck::ToUpperCamelCase;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{FnArg, Ident, Pat, ReturnType, Signature, Token};

use super::errors::Errors;
use super::field::{self, Context, Member, Owner};
use super::keys::{self, Key, Keys};
use super::names;
use crate::item::{Method, Name};

/// A function without a body.
pub(super) struct Declaration {
    attributes: Vec<syn::Attribute>,
    signature: Signature,
}

impl Declaration {
    pub fn parse_all(input: ParseStream<'_>) -> syn::Result<Vec<Self>> {
        let mut all = Vec::new();
        while !input.is_empty() {
            all.push(Self { attributes: input.call(syn::Attribute::parse_outer)?, signature: input.parse()? });
            if input.peek(syn::token::Brace) {
                return Err(input.error("a method is only declared here; give its body to `Route::method`"));
            }
            if input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() {
                input.parse::<Token![;]>()?;
            }
        }
        Ok(all)
    }
}

pub(super) fn parse(
    Declaration { attributes, signature }: &Declaration,
    context: &Context,
    errors: &mut Errors,
) -> Method {
    check_signature(signature, errors);
    refuse_foreign(attributes, errors);
    let keys = keys::of_attributes(attributes, &[Key::Rename], errors);
    let name = names::of(&signature.ident, attributes, keys.text(Key::Rename), Some(context.case));
    names::check(&name, errors);
    let parameters = signature.inputs.iter().filter_map(|input| parameter(input, errors));
    let (mut outputs, inputs): (Vec<_>, Vec<_>) = parameters.partition(|member| member.keys.has(Key::Out));
    if let ReturnType::Type(_, ty) = &signature.output {
        // DSP0230 fixes its name, whatever the case of the others.
        let mut keys = Keys::default();
        keys.add_all(quote::quote_spanned!(ty.span()=> rename = "ReturnValue"), &[Key::Rename], errors);
        outputs.push(Member { ident: Ident::new("return_value", ty.span()), attributes: &[], ty, keys });
    }
    let input = field::record(message(&name, "Input", context), inputs, context, errors);
    let output = field::record(message(&name, "Output", context), outputs, context, errors);
    Method { name, input, output }
}

/// Named as those from MOF are.
fn message(method: &Name, side: &str, context: &Context) -> Name {
    let stem = method.rust.unraw().to_string().to_upper_camel_case();
    Name {
        rust: format_ident!("{}{stem}{side}", context.self_type, span = method.rust.span()),
        xml: format!("{}_{}", method.xml, side.to_uppercase()),
        ..method.clone()
    }
}

fn check_signature(signature: &Signature, errors: &mut Errors) {
    let Signature { constness, asyncness, unsafety, abi, generics, variadic, .. } = signature;
    let extras = quote::quote!(#constness #asyncness #unsafety #abi #generics #variadic);
    if let Some(first) = extras.into_iter().next() {
        errors.on(first, "a method is declared as a plain `fn name(parameter: Type) -> Type`");
    }
}

fn parameter<'a>(input: &'a FnArg, errors: &mut Errors) -> Option<Member<'a>> {
    let FnArg::Typed(typed) = input else {
        errors.on(input, "a method takes no `self`: its handler is given the key of the instance");
        return None;
    };
    let Pat::Ident(pattern) = &*typed.pat else {
        errors.on(&typed.pat, "a parameter needs a name");
        return None;
    };
    refuse_foreign(&typed.attrs, errors);
    let keys = keys::of_attributes(&typed.attrs, Owner::Method.keys(), errors);
    Some(Member { ident: pattern.ident.clone(), attributes: &typed.attrs, ty: &typed.ty, keys })
}

/// The compiler never sees these attributes, so they would silently do nothing.
fn refuse_foreign(attributes: &[syn::Attribute], errors: &mut Errors) {
    for attribute in attributes.iter().filter(|it| !it.path().is_ident("doc") && !it.path().is_ident("wsman")) {
        errors.on(attribute.path(), "only doc comments and `#[wsman(…)]` work here");
    }
}
