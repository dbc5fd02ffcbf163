//! From plain text to doc comments that stay plain text: no doctest, link, tag, list or heading.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

const WIDTH: usize = 100;

/// The doc comment for text from the input. Empty lines part its paragraphs.
pub(crate) fn plain(text: &str) -> TokenStream {
    attribute(&markdown(text))
}

/// The same with a closing paragraph of the generator's own, which is Markdown on one line.
pub(crate) fn with_note(text: &str, note: &str) -> TokenStream {
    let docs = markdown(text);
    attribute(&[docs.as_str(), if docs.is_empty() { " " } else { "\n\n " }, note].concat())
}

/// The text from the input, or else a line of the generator's own.
pub(crate) fn or_else(text: &str, fallback: impl FnOnce() -> String) -> TokenStream {
    Some(plain(text)).filter(|docs| !docs.is_empty()).unwrap_or_else(|| with_note("", &fallback()))
}

/// Text from the input as Markdown code, for use within a note.
pub(crate) fn code(text: &str) -> String {
    if text.len() <= 200
        && !text.trim().is_empty()
        && text.bytes().all(|byte| matches!(byte, b' '..=b'_' | b'a'..=b'~'))
    {
        return ["`", text, "`"].concat();
    }
    let is_safe = |character: char| character != '`' && !is_invisible(character);
    let shown: String =
        text.chars().take(200).map(|character| if is_safe(character) { character } else { ' ' }).collect();
    if shown.trim().is_empty() { format!("`\"{shown}\"`") } else { format!("`{shown}`") }
}

/// One attribute for all the lines. A raw literal is quicker to make and to print than an escaped one.
fn attribute(docs: &str) -> TokenStream {
    if docs.is_empty() {
        return TokenStream::new();
    }
    let raw = (!docs.contains('#')).then(|| ["r#\"", docs, "\"#"].concat().parse().ok()).flatten();
    let literal = raw.unwrap_or_else(|| Literal::string(docs));
    quote!(#[doc = #literal])
}

/// Wrapped lines, each with a space before it.
fn markdown(text: &str) -> String {
    let (mut docs, mut line_start, mut ends_paragraph) = (String::with_capacity(text.len() * 9 / 8), 0, false);
    for source in text.lines() {
        let (mut rest, mut is_blank) = (source, true);
        while let Some((word, is_plain)) = next_word(&mut rest) {
            if !docs.is_empty() && (ends_paragraph || docs.len() - line_start + word.len() > WIDTH) {
                docs.push_str(if ends_paragraph { "\n\n" } else { "\n" });
                line_start = docs.len();
            }
            (is_blank, ends_paragraph) = (false, false);
            let starts_line = docs.len() == line_start;
            docs.push(' ');
            if is_plain && (!starts_line || word.as_bytes()[0].is_ascii_alphabetic()) {
                docs.push_str(word)
            } else {
                push_word(&mut docs, word, starts_line)
            }
        }
        ends_paragraph |= is_blank;
    }
    docs
}

/// Takes a word, and says whether it is sure to hold no markup. Build scripts run this on every byte, unoptimised.
fn next_word<'t>(rest: &mut &'t str) -> Option<(&'t str, bool)> {
    let (bytes, length) = (rest.as_bytes(), rest.len());
    let (mut start, mut end, mut is_plain) = (0, 0, true);
    while end < length {
        let (width, is_separator) = match bytes[end] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'.' | b',' | b'"' | b'(' | b')' | b'-' => (1, false),
            0..=b' ' => (1, true),
            _ => {
                is_plain = false;
                let character = rest[end..].chars().next()?;
                (character.len_utf8(), character.is_whitespace() || is_invisible(character))
            }
        };
        if is_separator && end > start {
            break;
        }
        end += width;
        start = if is_separator { end } else { start };
    }
    let word = &rest[start..end];
    *rest = &rest[end..];
    if start == end { None } else { Some((word, is_plain)) }
}

fn push_word(line: &mut String, word: &str, starts_line: bool) {
    if word.contains("://") {
        return line.push_str(&code(word));
    }
    for (at, character) in word.char_indices() {
        let (before, after) = (&word[..at], &word[at + character.len_utf8()..]);
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '~' => true,
            '_' => !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)),
            '&' => after.contains(';'),
            '#' | '-' | '+' | '=' | ':' => starts_line && at == 0,
            '.' | ')' => starts_line && at > 0 && after.is_empty() && before.bytes().all(|byte| byte.is_ascii_digit()),
            _ => false,
        };
        line.extend(is_markup.then_some('\\').into_iter().chain([character]));
    }
}

/// Control characters, and those that rustc or clippy refuse because they can hide or reorder text.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_becomes_text() {
        let docs = markdown("See [a] <b>\u{202E}at http://example.org\n\n    ```\n\n\n1. snake_case _x_\n\n");
        let expected =
            [" See \\[a\\] \\<b\\> at `http://example.org`", "", " \\`\\`\\`", "", " 1\\. snake_case \\_x\\_"];
        assert_eq!(docs, expected.join("\n"));
        assert!(plain(" \n ").is_empty());
    }

    #[test]
    fn text_cannot_end_its_literal() {
        assert_eq!(plain("a\"#] b").to_string(), quote!(#[doc = " a\"#\\] b"]).to_string());
    }
}
