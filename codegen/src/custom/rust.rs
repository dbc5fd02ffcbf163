//! Reads the Rust in options. Each error says what was expected.

use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Path, Token};

pub(super) fn identifier(text: &str) -> Result<String, &'static str> {
    let name = syn::parse_str::<Ident>(text).ok().map(|name| name.to_string());
    name.filter(|name| !name.starts_with("r#") && name != "gen").ok_or("a Rust identifier that is no keyword")
}

pub(super) fn path(text: &str) -> Result<Path, &'static str> {
    syn::parse_str(text).map(from_inner_module).map_err(|_| "a Rust path")
}

pub(super) fn paths(text: &str) -> Result<Vec<Path>, &'static str> {
    let paths = Punctuated::<Path, Token![,]>::parse_terminated.parse_str(text).ok().filter(|paths| !paths.is_empty());
    Ok(paths.ok_or("Rust paths with commas between")?.into_iter().map(from_inner_module).collect())
}

/// With or without the `#[…]` around it.
pub(super) fn attributes(text: &str) -> Result<Vec<Attribute>, &'static str> {
    let whole = if text.trim_start().starts_with('#') { text.to_owned() } else { format!("#[{text}]") };
    Attribute::parse_outer.parse_str(&whole).map_err(|_| "a Rust attribute")
}

/// Users write paths from where they include the file, and generated items are one module below.
fn from_inner_module(mut path: Path) -> Path {
    let parent = syn::PathSegment::from(Ident::new("super", proc_macro2::Span::call_site()));
    match path.segments.first_mut() {
        Some(first) if first.ident == "self" => *first = parent,
        Some(first) if first.ident == "super" => path.segments.insert(0, parent),
        _ => {}
    }
    path
}
