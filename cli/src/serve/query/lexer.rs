//! Splits a query into tokens.

use std::iter::Peekable;
use std::str::Chars;

pub(super) enum Token {
    /// A keyword, a name or a number.
    Word(String),
    Quoted(String),
    Symbol(String),
}

pub(super) fn tokens(text: &str) -> Result<Vec<Token>, String> {
    let is_in_word = |c: &char| c.is_alphanumeric() || "_.-".contains(*c);
    let (mut chars, mut tokens) = (text.chars().peekable(), Vec::new());
    while let Some(first) = chars.next() {
        let mut run = |belongs: &dyn Fn(&char) -> bool| {
            [first].into_iter().chain(std::iter::from_fn(|| chars.next_if(belongs))).collect()
        };
        tokens.push(match first {
            _ if first.is_whitespace() => continue,
            '\'' | '"' => Token::Quoted(quoted(&mut chars, first).ok_or("a string has no closing quote")?),
            '<' | '>' | '!' => Token::Symbol(run(&|c| matches!(c, '=' | '>'))),
            _ if is_in_word(&first) => Token::Word(run(&is_in_word)),
            _ => Token::Symbol(first.into()),
        });
    }
    Ok(tokens)
}

/// A quote inside is escaped with a backslash, or doubled.
fn quoted(chars: &mut Peekable<Chars<'_>>, quote: char) -> Option<String> {
    let mut text = String::new();
    loop {
        match chars.next()? {
            '\\' => text.push(chars.next()?),
            c if c == quote && chars.next_if_eq(&quote).is_none() => return Some(text),
            c => text.push(c),
        }
    }
}
