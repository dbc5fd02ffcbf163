//! The arguments of `#[wsman_resource(…)]` and `#[wsman_type(…)]`.

use proc_macro2::{Span, TokenStream};
use syn::parse::Parser;
use syn::{LitStr, Path};

use super::errors::Errors;
use super::keys::{Key, Keys, Value};
use super::method::Declaration;
use super::names::Case;
use crate::item::Attribute;

pub(crate) struct Options {
    pub runtime: Path,
    pub manual_clone: bool,
    /// Empty for a type that is no resource.
    pub(super) uri: String,
    pub(super) namespace: Option<LitStr>,
    pub(super) rename: Option<LitStr>,
    pub(super) case: Option<Case>,
    pub(super) methods: Vec<Declaration>,
}

impl Options {
    pub fn parse(attribute: Attribute, arguments: TokenStream, errors: &mut Errors) -> Self {
        const ALL: &[Key] =
            &[Key::Uri, Key::Methods, Key::Namespace, Key::Rename, Key::RenameAll, Key::ManualClone, Key::Crate];
        let (mut keys, errors_before) = (Keys::default(), errors.len());
        keys.add_all(arguments, if attribute == Attribute::Resource { ALL } else { &ALL[2..] }, errors);
        // After another error it is probably there, misspelt.
        if attribute == Attribute::Resource && !keys.has(Key::Uri) && errors.len() == errors_before {
            errors.push(syn::Error::new(Span::call_site(), "a resource needs `uri = \"…\"`"));
        }
        for uri in [Key::Uri, Key::Namespace].into_iter().filter_map(|key| keys.text(key)) {
            if !is_absolute_uri(&uri.value()) {
                errors.on(uri, "expected an absolute URI, such as \"http://example.org/2026/Disk\"");
            }
        }
        Self {
            runtime: match keys.value(Key::Crate) {
                Some(Value::Path(path)) => path.clone(),
                _ => syn::parse_quote!(::wsman),
            },
            manual_clone: keys.has(Key::ManualClone),
            uri: keys.text(Key::Uri).map(LitStr::value).unwrap_or_default(),
            namespace: keys.text(Key::Namespace).cloned(),
            rename: keys.text(Key::Rename).cloned(),
            case: keys.text(Key::RenameAll).and_then(|name| errors.keep(Case::named(name))),
            methods: match keys.value(Key::Methods) {
                Some(Value::List(list)) => errors.keep(Declaration::parse_all.parse2(list.clone())).unwrap_or_default(),
                _ => Vec::new(),
            },
        }
    }

    pub(super) fn namespace(&self) -> String {
        let without_query = || self.uri.split('?').next().unwrap_or_default().to_owned();
        self.namespace.as_ref().map_or_else(without_query, LitStr::value)
    }
}

fn is_absolute_uri(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once(':') else { return false };
    scheme.starts_with(|first: char| first.is_ascii_alphabetic())
        && scheme.chars().all(|it| it.is_ascii_alphanumeric() || "+-.".contains(it))
        && !rest.is_empty()
        && !rest.contains(|it: char| it.is_whitespace() || "<>\"{}".contains(it))
}
