//! Splits an expression into tokens. Whether `*` or `div` is a name or an operator is left to the parser.

use super::error::{Error, Result};
use super::value::is_space;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    Number(f64),
    Literal(&'a str),
    /// `local`, `prefix:local` or `prefix:*`.
    Name(&'a str),
    Symbol(&'static str),
    End,
}

/// Each stands before those that it starts with.
const SYMBOLS: &[&str] =
    &["//", "::", "..", "!=", "<=", ">=", "/", ".", "(", ")", "[", "]", "@", ",", "|", "+", "-", "=", "<", ">", "*"];

pub(super) struct Tokens<'a> {
    text: &'a str,
    /// With the byte at which each starts, the next one last.
    ahead: Vec<(Token<'a>, usize)>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self> {
        let mut tokens = Self { text, ahead: Vec::new() };
        let mut rest = text;
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            let (token, length) = first_token(rest).map_err(|problem| tokens.error_at(start, problem))?;
            tokens.ahead.push((token, start));
            rest = rest[length..].trim_start_matches(is_space);
        }
        tokens.ahead.reverse();
        Ok(tokens)
    }

    pub(super) fn peek(&self, skipped: usize) -> Token<'a> {
        self.ahead.iter().rev().nth(skipped).map_or(Token::End, |(token, _)| *token)
    }

    pub(super) fn advance(&mut self) {
        self.ahead.pop();
    }

    /// Takes the next token if it is this symbol or word.
    pub(super) fn eat(&mut self, spelling: &str) -> bool {
        let found = matches!(self.peek(0), Token::Symbol(next) | Token::Name(next) if next == spelling);
        found && self.ahead.pop().is_some()
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.error(format!("expected `{symbol}`"))) }
    }

    pub(super) fn offset(&self) -> usize {
        self.ahead.last().map_or(self.text.len(), |(_, start)| *start)
    }

    pub(super) fn error(&self, problem: impl std::fmt::Display) -> Error {
        self.error_at(self.offset(), problem)
    }

    pub(super) fn error_at(&self, offset: usize, problem: impl std::fmt::Display) -> Error {
        Error::syntax(self.text[..offset].chars().count(), problem)
    }
}

fn first_token(text: &str) -> std::result::Result<(Token<'_>, usize), String> {
    if let Some(quote) = text.chars().next().filter(|first| matches!(first, '"' | '\'')) {
        let (literal, _) = text[1..].split_once(quote).ok_or("a string has no closing quote")?;
        return Ok((Token::Literal(literal), literal.len() + 2));
    }
    let number = &text[..number_length(text)];
    if let Ok(value) = number.parse() {
        return Ok((Token::Number(value), number.len()));
    }
    if let Some(symbol) = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
        return Ok((Token::Symbol(symbol), symbol.len()));
    }
    match name_length(text) {
        0 if text.starts_with('$') => Err("no variables are defined".into()),
        0 => Err(format!("unexpected {:?}", text.chars().next().unwrap_or_default())),
        length => Ok((Token::Name(&text[..length]), length)),
    }
}

fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    whole + text[whole..].strip_prefix('.').map_or(0, |fraction| 1 + digits(fraction))
}

fn name_length(text: &str) -> usize {
    let first = ncname_length(text);
    match text[first..].strip_prefix(':').filter(|_| first > 0) {
        Some(local) if local.starts_with('*') => first + 2,
        Some(local) if ncname_length(local) > 0 => first + 1 + ncname_length(local),
        _ => first,
    }
}

fn ncname_length(text: &str) -> usize {
    let may_start = |c: char| c.is_alphabetic() || c == '_';
    let may_follow = |c: char| c.is_alphanumeric() || "_-.".contains(c) || !(c.is_ascii() || c.is_whitespace());
    if text.starts_with(may_start) { text.find(|c| !may_follow(c)).unwrap_or(text.len()) } else { 0 }
}

/// Whether the text is `local` or `prefix:local`.
pub(super) fn is_qname(text: &str) -> bool {
    text.splitn(2, ':').all(|part| !part.is_empty() && ncname_length(part) == part.len())
}
