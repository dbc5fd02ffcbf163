//! Collects errors, so that one build shows them all.

use std::fmt::Display;

use quote::ToTokens;

#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn on(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The value, or else nothing, with the error kept.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub fn finish(self) -> syn::Result<()> {
        let mut errors = self.0.into_iter();
        errors.next().map_or(Ok(()), |mut first| {
            first.extend(errors);
            Err(first)
        })
    }
}

/// The end of a message about a word that is none of `known`.
pub(crate) fn suggestion(wrong: &str, known: &[&str]) -> String {
    match wsman_codegen::declared::nearest(wrong, known) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("expected `{}`", known.join("`, `")),
    }
}
