//! Names and text as MOF allows them.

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
        _ if character.is_control() => format!("\\x{:04X}", u32::from(character)),
        _ => character.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// Text from a device that cannot leave a comment or steer a terminal.
pub(super) fn one_line(text: &str) -> String {
    text.chars().map(|it| if it.is_control() { it.escape_default().to_string() } else { it.into() }).collect()
}
