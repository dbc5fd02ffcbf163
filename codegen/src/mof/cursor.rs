//! Steps through the tokens of a file, and words and recovers from syntax errors.

use super::lexer::{Kind, Lexer, Token};
use super::syntax::Name;
use crate::model::Position;

#[derive(Debug)]
pub(super) struct SyntaxError {
    pub message: String,
    pub position: Position,
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub(super) struct Cursor<'a> {
    pub token: Token<'a>,
    pub text: &'a str,
    pub errors: Vec<SyntaxError>,
    lexer: Lexer<'a>,
    file: u32,
}

impl<'a> Cursor<'a> {
    pub fn new(file: u32, text: &'a str) -> Self {
        let mut lexer = Lexer::new(text);
        Self { token: lexer.next_token(), lexer, text, file, errors: Vec::new() }
    }

    /// The kind of the token after the current one.
    pub fn peek(&self) -> Kind {
        self.lexer.clone().next_token().kind
    }

    /// Whether a name comes after the current token, and after any brackets of an array.
    pub fn name_follows(&self) -> bool {
        let mut lexer = self.lexer.clone();
        let mut kinds = std::iter::repeat_with(|| lexer.next_token().kind).take(4);
        kinds.find(|kind| !matches!(kind, Kind::Symbol(b'[' | b']') | Kind::Word)) == Some(Kind::Name)
    }

    pub fn skip_words(&mut self) {
        while matches!(self.token.kind, Kind::Name | Kind::Word) {
            self.advance();
        }
    }

    /// Moves past the braces that open here and all that they hold.
    pub fn skip_block(&mut self) -> Parsed<()> {
        let (position, mut depth) = (self.position(), 0_usize);
        loop {
            match self.advance().kind {
                Kind::Symbol(b'{') => depth += 1,
                Kind::Symbol(b'}') if depth == 1 => return Ok(()),
                Kind::Symbol(b'}') => depth -= 1,
                Kind::End => return Err(SyntaxError { message: "this `{` is never closed".into(), position }),
                _ => {}
            }
        }
    }

    /// Recovers from an error: moves past the next `;`, or up to a `}` that opened before.
    pub fn skip_statement(&mut self) {
        while !self.eat(b';') && !self.is(b'}') && self.token.kind != Kind::End {
            if !self.is(b'{') {
                self.advance();
            } else if self.skip_block().is_err() {
                return;
            }
        }
        // A `}` before one of these closes a list of values, and the statement goes on.
        while self.is(b'}') && matches!(self.peek(), Kind::Symbol(b',' | b']' | b':')) {
            self.advance();
            while !matches!(self.token.kind, Kind::Symbol(b';' | b'}') | Kind::End) {
                self.advance();
            }
        }
    }

    /// What fails at the end of the file after an earlier error only follows from that one.
    pub fn report(&mut self, error: SyntaxError) {
        if self.errors.is_empty() || (error.position.offset as usize) < self.text.len() {
            self.errors.push(error);
        }
    }

    pub fn separator(&mut self, close: u8) -> Parsed<()> {
        if self.eat(b',') || self.is(close) {
            return Ok(());
        }
        Err(self.expected(&format!("`,` or `{}`", char::from(close))))
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        if !matches!(self.token.kind, Kind::Name) {
            return Err(self.expected(what));
        }
        Ok(Name { position: self.position(), text: self.advance().text })
    }

    pub fn expect(&mut self, symbol: u8) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(symbol)))) }
    }

    pub fn expected(&self, what: &str) -> SyntaxError {
        let message = match self.token.kind {
            Kind::Unclosed if self.token.text.starts_with('/') => "this comment is never closed".to_owned(),
            Kind::Unclosed => "this literal is never closed".to_owned(),
            Kind::End => format!("expected {what}, found the end of the file"),
            Kind::Strings => format!("expected {what}, found a string"),
            _ => format!("expected {what}, found `{}`", self.token.text.chars().take(40).collect::<String>()),
        };
        SyntaxError { message, position: self.position() }
    }

    pub fn position(&self) -> Position {
        Position { file: self.file, offset: self.token.offset as u32 }
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.token;
        self.token = self.lexer.next_token();
        token
    }

    pub fn is(&self, symbol: u8) -> bool {
        matches!(self.token.kind, Kind::Symbol(found) if found == symbol)
    }

    pub fn eat(&mut self, symbol: u8) -> bool {
        let found = self.is(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.token.text.eq_ignore_ascii_case(keyword)
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let found = self.is_keyword(keyword);
        if found {
            self.advance();
        }
        found
    }
}
