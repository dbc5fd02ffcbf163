//! From plain text to doc comments that stay plain text: no doctest, link, tag, list or heading.

use proc_macro2::TokenStream;
use quote::quote;

const WIDTH: usize = 100;

/// The doc comment for text from the input. Empty lines part its paragraphs.
pub(crate) fn plain(text: &str) -> TokenStream {
    let mut lines: Vec<String> = Vec::new();
    let mut line = String::new();
    for source in text.lines() {
        let is_separator = |character: char| character.is_whitespace() || is_invisible(character);
        let mut words = source.split(is_separator).filter(|word| !word.is_empty()).peekable();
        if words.peek().is_none() && !line.is_empty() {
            lines.extend([std::mem::take(&mut line), String::new()]);
        }
        for word in words {
            if !line.is_empty() && line.len() + word.len() > WIDTH {
                lines.push(std::mem::take(&mut line));
            }
            push_word(&mut line, word);
        }
    }
    if line.is_empty() {
        _ = lines.pop()
    } else {
        lines.push(line)
    }
    quote!(#(#[doc = #lines])*)
}

/// The same with a closing paragraph of the generator's own, which is Markdown on one line.
pub(crate) fn with_note(text: &str, note: &str) -> TokenStream {
    let (docs, note) = (plain(text), format!(" {note}"));
    if docs.is_empty() { quote!(#[doc = #note]) } else { quote!(#docs #[doc = ""] #[doc = #note]) }
}

/// The text from the input, or else a line of the generator's own.
pub(crate) fn or_else(text: &str, fallback: impl FnOnce() -> String) -> TokenStream {
    Some(plain(text)).filter(|docs| !docs.is_empty()).unwrap_or_else(|| with_note("", &fallback()))
}

/// Text from the input as Markdown code, for use within a note.
pub(crate) fn code(text: &str) -> String {
    let is_safe = |character: char| character != '`' && !is_invisible(character);
    let shown: String =
        text.chars().take(200).map(|character| if is_safe(character) { character } else { ' ' }).collect();
    if shown.trim().is_empty() { format!("`\"{shown}\"`") } else { format!("`{shown}`") }
}

fn push_word(line: &mut String, word: &str) {
    let starts_line = line.is_empty();
    line.push(' ');
    if word.contains("://") {
        return line.push_str(&code(word));
    }
    if !starts_line && word.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return line.push_str(word);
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
        let docs = plain("See [a] <b>\u{202E}at http://example.org\n\n    ```\n\n\n1. snake_case _x_\n\n");
        let expected =
            [" See \\[a\\] \\<b\\> at `http://example.org`", "", " \\`\\`\\`", "", " 1\\. snake_case \\_x\\_"];
        assert_eq!(docs.to_string(), quote!(#(#[doc = #expected])*).to_string());
        assert!(plain(" \n ").is_empty());
    }
}
