//! The XML names and doc comments of what a user declares.

use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use syn::ext::IdentExt;
use syn::{Expr, ExprLit, Ident, Lit, LitStr};

use super::errors::{Errors, suggestion};
use super::keys::is_printable;
use crate::item::Name;

/// Gives the XML name for a Rust name.
#[derive(Clone, Copy)]
pub(super) struct Case(fn(&str) -> String);

impl Case {
    const ALL: [(&str, Self); 7] = [
        ("PascalCase", Self(str::to_upper_camel_case)),
        ("camelCase", Self(str::to_lower_camel_case)),
        ("snake_case", Self(str::to_snake_case)),
        ("SCREAMING_SNAKE_CASE", Self(str::to_shouty_snake_case)),
        ("kebab-case", Self(str::to_kebab_case)),
        ("lowercase", Self(str::to_lowercase)),
        ("UPPERCASE", Self(str::to_uppercase)),
    ];

    pub fn named(literal: &LitStr) -> syn::Result<Self> {
        let name = literal.value();
        Self::ALL.into_iter().find(|(known, _)| *known == name).map(|(_, case)| case).ok_or_else(|| {
            let suggestion = suggestion(&name, &Self::ALL.map(|(known, _)| known));
            syn::Error::new(literal.span(), format!("unknown letter case `{name}`; {suggestion}"))
        })
    }
}

/// That of CIM's properties.
impl Default for Case {
    fn default() -> Self {
        Self(str::to_upper_camel_case)
    }
}

/// Without `rename` or `case`, XML spells it as Rust does.
pub(super) fn of(rust: &Ident, attributes: &[syn::Attribute], rename: Option<&LitStr>, case: Option<Case>) -> Name {
    let own = rust.unraw().to_string();
    let (xml, xml_span) = match (rename, case) {
        (Some(rename), _) => (rename.value(), rename.span()),
        (None, Some(Case(convert))) => (convert(&own), rust.span()),
        (None, None) => (own, rust.span()),
    };
    Name { rust: rust.clone(), xml, xml_span, doc: doc(attributes) }
}

fn doc(attributes: &[syn::Attribute]) -> String {
    let lines = attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).filter_map(|attribute| {
        let Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) = &attribute.meta.require_name_value().ok()?.value else {
            return None;
        };
        let line = line.value().replace(|it| it != '\n' && !is_printable(it), " ");
        Some(line.strip_prefix(' ').unwrap_or(&line).to_owned())
    });
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}

/// Reports a name that no element or attribute can have.
pub(super) fn check(Name { xml, xml_span, .. }: &Name, errors: &mut Errors) {
    let is_letter = |it: char| it == '_' || it.is_ascii_alphabetic() || (it >= '\u{C0}' && it.is_alphabetic());
    let is_valid =
        xml.starts_with(is_letter) && xml.chars().all(|it| is_letter(it) || it.is_ascii_digit() || "-.".contains(it));
    if !is_valid || xml == "xmlns" {
        errors.push(syn::Error::new(*xml_span, format!("{xml:?} cannot be a name in XML")));
    }
}

/// Reports each name that is the `same` as an earlier one.
pub(super) fn refuse_repeats<'n>(
    names: impl IntoIterator<Item = &'n Name>,
    same: fn(&str, &str) -> bool,
    errors: &mut Errors,
) {
    let names: Vec<_> = names.into_iter().collect();
    for (place, name) in names.iter().enumerate() {
        if let Some(first) = names[..place].iter().find(|earlier| same(&earlier.xml, &name.xml)) {
            let message = format!("`{}` has the XML name `{}` already", first.rust, first.xml);
            errors.push(syn::Error::new(name.xml_span, message));
        }
    }
}
