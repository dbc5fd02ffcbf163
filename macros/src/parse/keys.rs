//! Lists of `key`, `key = value` and `key(…)`.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Ident, LitStr, Path, Token};

use super::errors::{Errors, suggestion};

macro_rules! keys {
    ($($variant:ident $word:literal $form:ident,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Key { $($variant,)* }

        impl Key {
            const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }

            fn form(self) -> Form {
                match self { $(Self::$variant => Form::$form,)* }
            }
        }
    };
}

keys! {
    Uri "uri" Text,
    Namespace "namespace" Text,
    Rename "rename" Text,
    RenameAll "rename_all" Text,
    Methods "methods" List,
    ManualClone "manual_clone" Flag,
    Crate "crate" Path,
    Selector "key" Flag,
    ReadOnly "read_only" Flag,
    Attribute "attribute" Flag,
    Default "default" FlagOrExpression,
    Skip "skip" Flag,
    Extensions "extensions" Flag,
    Out "out" Flag,
}

/// What follows a key.
enum Form {
    Flag,
    Text,
    Path,
    List,
    FlagOrExpression,
}

pub(super) enum Value {
    None,
    Text(LitStr),
    Path(Path),
    List(TokenStream),
    Expression(Box<Expr>),
}

/// The keys that were given, each once.
#[derive(Default)]
pub(super) struct Keys(Vec<(Key, Ident, Value)>);

/// The keys of every `#[wsman(…)]` among some attributes.
pub(super) fn of_attributes(attributes: &[syn::Attribute], allowed: &[Key], errors: &mut Errors) -> Keys {
    let mut keys = Keys::default();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("wsman")) {
        if let Some(list) = errors.keep(attribute.meta.require_list()) {
            keys.add_all(list.tokens.clone(), allowed, errors);
        }
    }
    keys
}

impl Keys {
    pub fn add_all(&mut self, tokens: TokenStream, allowed: &[Key], errors: &mut Errors) {
        let parser = |input: ParseStream<'_>| {
            while !input.is_empty() {
                if errors.keep(self.add(input, allowed)).is_none() {
                    while !input.is_empty() && !input.peek(Token![,]) {
                        input.parse::<TokenTree>()?;
                    }
                }
                input.parse::<Option<Token![,]>>()?;
            }
            Ok(())
        };
        let parsed = parser.parse2(tokens);
        errors.keep(parsed);
    }

    fn add(&mut self, input: ParseStream<'_>, allowed: &[Key]) -> syn::Result<()> {
        let words: Vec<_> = allowed.iter().map(|key| key.word()).collect();
        if !input.peek(Ident::peek_any) {
            return Err(input.error(format!("expected `{}`", words.join("`, `"))));
        }
        let token = Ident::parse_any(input)?;
        let refuse = |message: String| Err(syn::Error::new(token.span(), message));
        let key = match Key::ALL.iter().find(|key| token == key.word()) {
            None => return refuse(format!("unknown key `{token}`; {}", suggestion(&token.to_string(), &words))),
            Some(key) if !allowed.contains(key) => {
                return refuse(format!("`{token}` has no meaning here; expected `{}`", words.join("`, `")));
            }
            Some(&key) if self.has(key) => return refuse(format!("`{token}` is given twice")),
            Some(&key) => key,
        };
        let value = value(input, key, &token)?;
        self.0.push((key, token, value));
        if input.is_empty() || input.peek(Token![,]) { Ok(()) } else { Err(input.error("expected `,`")) }
    }

    pub fn has(&self, key: Key) -> bool {
        self.token(key).is_some()
    }

    pub fn token(&self, key: Key) -> Option<&Ident> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }

    pub fn value(&self, key: Key) -> Option<&Value> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| &entry.2)
    }

    pub fn text(&self, key: Key) -> Option<&LitStr> {
        if let Value::Text(text) = self.value(key)? { Some(text) } else { None }
    }

    /// Reports each of `others` that was given beside `key`.
    pub fn exclude(&self, key: Key, others: &[Key], errors: &mut Errors) {
        for other in others.iter().filter_map(|&other| self.token(other)).filter(|_| self.has(key)) {
            errors.on(other, format!("`{other}` cannot go with `{}`", key.word()));
        }
    }
}

fn value(input: ParseStream<'_>, key: Key, token: &Ident) -> syn::Result<Value> {
    let has_value = input.parse::<Option<Token![=]>>()?.is_some();
    let refuse = |form: &str| Err(syn::Error::new(token.span(), format!("expected `{token}{form}`")));
    match (key.form(), has_value) {
        (Form::Flag | Form::FlagOrExpression, false) => Ok(Value::None),
        (Form::FlagOrExpression, true) => input.parse().map(Value::Expression),
        (Form::Text, true) => input.parse().and_then(printable).map(Value::Text),
        (Form::Path, true) if input.peek(LitStr) => input.parse::<LitStr>()?.parse().map(Value::Path),
        (Form::Path, true) => input.parse().map(Value::Path),
        (Form::List, false) => match input.parse() {
            Ok(TokenTree::Group(group)) => Ok(Value::List(group.stream())),
            _ => refuse("(…)"),
        },
        (Form::Flag, true) => Err(syn::Error::new(token.span(), format!("`{token}` takes no value"))),
        (Form::Text, false) => refuse(" = \"…\""),
        (Form::Path, false) => refuse(" = path"),
        (Form::List, true) => refuse("(…)"),
    }
}

fn printable(text: LitStr) -> syn::Result<LitStr> {
    match text.value().chars().find(|&character| !is_printable(character)) {
        Some(character) => Err(syn::Error::new(text.span(), format!("{character:?} is not allowed here"))),
        None => Ok(text),
    }
}

/// Whether XML carries a character unchanged, wherever it stands.
pub(super) fn is_printable(character: char) -> bool {
    !character.is_control() && !matches!(character, '\u{FFFE}' | '\u{FFFF}')
}
