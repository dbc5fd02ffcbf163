//! The `whiteSpace` facet.

use std::borrow::Cow;

/// How text is normalised before it is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WhiteSpace {
    /// It is left alone.
    Preserve,
    /// Tabs and line ends become spaces.
    Replace,
    /// Then runs of spaces become one, and those at the ends go.
    Collapse,
}

impl WhiteSpace {
    /// Normalises `text`. It is copied only if more than its ends change.
    #[inline]
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Preserve => Cow::Borrowed(text),
            Self::Replace if text.bytes().any(is_tab_or_line_end) => Cow::Owned(text.replace(is_space, " ")),
            Self::Replace => Cow::Borrowed(text),
            Self::Collapse => collapse(text),
        }
    }
}

fn collapse(text: &str) -> Cow<'_, str> {
    // Without an early exit the compiler vectorises this.
    if !text.bytes().fold(false, |found, byte| found | (byte <= b' ')) {
        return Cow::Borrowed(text);
    }
    let text = text.trim_matches(is_space);
    if text.bytes().any(is_tab_or_line_end) || text.contains("  ") {
        Cow::Owned(words(text).collect::<Vec<_>>().join(" "))
    } else {
        Cow::Borrowed(text)
    }
}

/// The pieces of `text` between white space.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

fn is_tab_or_line_end(byte: u8) -> bool {
    matches!(byte, b'\t' | b'\n' | b'\r')
}
