//! Names and text as MOF allows them.

use crate::print::is_active;

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

/// Whether it has the form `Schema_Class`. Bindings read an instance of such a class in any namespace.
pub(super) fn is_class_name(name: &str) -> bool {
    is_identifier(name) && name.contains('_')
}

pub(super) fn without_query(uri: &str) -> &str {
    uri.split('?').next().unwrap_or(uri)
}

/// The class that a resource URI ends in.
pub(super) fn class_of(uri: &str) -> &str {
    without_query(uri).trim_end_matches('/').rsplit(['/', ':', '#']).next().unwrap_or(uri)
}

/// A string literal.
pub(super) fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if is_active(character) => format!("\\x{:04X}", u32::from(character)),
        _ => character.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
