//! Keeps a peer's words from acting on the terminal that an error ends up on.

use std::fmt::Display;

/// The text on one line, with each control character, and each that reorders text, as a space.
pub fn printable(text: impl Display) -> String {
    let is_active = |it: char| it.is_control() || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.to_string().replace(is_active, " ")
}
