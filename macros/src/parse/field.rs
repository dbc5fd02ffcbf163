//! The fields of structs, and the parameters of methods.

use syn::spanned::Spanned;
use syn::{Expr, ExprLit, Ident, Lit, Type, parse_quote_spanned};
use wsman_codegen::model::Occurs;

use super::errors::Errors;
use super::holder;
use super::keys::{Key, Keys, Value};
use super::names::{self, Case};
use crate::item::{Field, Holder, Name, Place, Record};

/// What a field belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Resource,
    Nested,
    Method,
}

impl Owner {
    pub fn keys(self) -> &'static [Key] {
        use Key::{Attribute, Default, Extensions, Out, ReadOnly, Rename, Selector, Skip};
        match self {
            Self::Resource => &[Selector, Rename, ReadOnly, Attribute, Default, Skip, Extensions],
            Self::Nested => &[Rename, Attribute, Default, Skip, Extensions],
            Self::Method => &[Rename, Default, Out],
        }
    }
}

/// What all the fields of an item share.
pub(super) struct Context {
    pub self_type: Ident,
    pub case: Case,
}

/// A field or parameter as it was written.
pub(super) struct Member<'a> {
    pub ident: Ident,
    pub attributes: &'a [syn::Attribute],
    pub ty: &'a Type,
    pub keys: Keys,
}

pub(super) fn record(name: Name, members: Vec<Member<'_>>, context: &Context, errors: &mut Errors) -> Record {
    let mut record = Record { name, fields: Vec::new(), skipped: Vec::new() };
    for second in members.iter().filter_map(|member| member.keys.token(Key::Extensions)).skip(1) {
        errors.on(second, "only one field can hold the extensions");
    }
    for member in &members {
        let keys = &member.keys;
        keys.exclude(Key::Skip, &[Key::Selector, Key::Rename, Key::ReadOnly, Key::Attribute, Key::Extensions], errors);
        keys.exclude(
            Key::Extensions,
            &[Key::Selector, Key::Rename, Key::ReadOnly, Key::Attribute, Key::Default],
            errors,
        );
        if keys.has(Key::Skip) {
            record.skipped.push((member.ident.clone(), default(member)));
        } else {
            record.fields.push(field(member, context, errors));
        }
    }
    // Properties and selectors are matched in any letter case.
    let named = record.fields.iter().filter(|field| field.place != Place::Extensions).map(|field| &field.name);
    names::refuse_repeats(named, str::eq_ignore_ascii_case, errors);
    record
}

fn field(member: &Member<'_>, context: &Context, errors: &mut Errors) -> Field {
    let (keys, ty) = (&member.keys, holder::without_self(member.ty, &context.self_type));
    let name = names::of(&member.ident, member.attributes, keys.text(Key::Rename), Some(context.case));
    names::check(&name, errors);
    let holder = holder::of(&ty, errors);
    check_holder(member, &holder, errors);
    let place = match (keys.has(Key::Extensions), keys.has(Key::Attribute)) {
        (true, _) => Place::Extensions,
        (false, true) => Place::Attribute,
        (false, false) => Place::Element,
    };
    let default = keys.has(Key::Default).then(|| default(member));
    Field { name, ty, holder, place, is_key: keys.has(Key::Selector), is_read_only: keys.has(Key::ReadOnly), default }
}

fn check_holder(Member { ty, keys, .. }: &Member<'_>, holder: &Holder, errors: &mut Errors) {
    if keys.has(Key::Selector) && holder.occurs.repeats() {
        errors.on(ty, "a key has one value");
    }
    if keys.has(Key::Attribute) && (holder.occurs.repeats() || holder.nillable) {
        errors.on(ty, "an attribute cannot repeat or be nil; use `T`, `Option<T>` or `List<T>`");
    }
    if let Some(default) = keys.token(Key::Default).filter(|_| holder.occurs != Occurs::ONCE) {
        errors.on(default, "this field can be absent already, and has no use for a default");
    }
}

fn default(member: &Member<'_>) -> Expr {
    match member.keys.value(Key::Default) {
        Some(Value::Expression(expression)) => match &**expression {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => {
                parse_quote_spanned!(text.span()=> ::core::convert::From::from(#text))
            }
            other => other.clone(),
        },
        _ => parse_quote_spanned!(member.ty.span()=> ::core::default::Default::default()),
    }
}
