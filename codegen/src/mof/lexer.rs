//! Splits MOF text into tokens that borrow from it.
//!
//! Build scripts run unoptimised, so the loops index bytes and leave long runs to `str::find`.

/// What a token is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier or a keyword.
    Name,
    /// A number or an alias.
    Word,
    /// One or more adjacent string literals, with their quotes and whatever lies between them.
    Strings,
    /// A character literal.
    Character,
    /// Any other single character.
    Symbol(u8),
    /// A literal or a comment that never closes.
    Unclosed,
    /// The end of the file.
    End,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    line_end: char,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, line_end: if text.contains('\n') { '\n' } else { '\r' } }
    }

    pub fn next_token(&mut self) -> Token<'a> {
        self.skip_blanks();
        let (bytes, offset) = (self.text.as_bytes(), self.at);
        if offset == bytes.len() {
            return Token { kind: Kind::End, text: "", offset };
        }
        let kind = match bytes[offset] {
            b'"' => return self.strings(),
            b'\'' if self.literal('\'') => Kind::Character,
            b'\'' => Kind::Unclosed,
            b'/' if self.text[offset..].starts_with("/*") => {
                self.at = bytes.len();
                Kind::Unclosed
            }
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.. => self.word(Kind::Name),
            b'0'..=b'9' | b'$' | b'.' | b'-' | b'+' => self.word(Kind::Word),
            byte => {
                self.at += 1;
                Kind::Symbol(byte)
            }
        };
        Token { kind, text: &self.text[offset..self.at], offset }
    }

    fn word(&mut self, kind: Kind) -> Kind {
        let (bytes, mut at) = (self.text.as_bytes(), self.at + 1);
        let length = bytes.len();
        while at < length {
            match bytes[at] {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => {}
                b'.' | b'-' | b'+' if kind == Kind::Word => {}
                0x80.. if self.wide_blank(at) == 0 => {}
                _ => break,
            }
            at += 1;
        }
        self.at = at;
        kind
    }

    fn strings(&mut self) -> Token<'a> {
        let offset = self.at;
        loop {
            let start = self.at;
            if !self.literal('"') {
                return Token { kind: Kind::Unclosed, text: &self.text[start..self.at], offset: start };
            }
            let end = self.at;
            self.skip_blanks();
            if self.at == self.text.len() || self.text.as_bytes()[self.at] != b'"' {
                return Token { kind: Kind::Strings, text: &self.text[offset..end], offset };
            }
        }
    }

    /// Moves past the literal that opens here, and tells whether it closes.
    fn literal(&mut self, quote: char) -> bool {
        let bytes = self.text.as_bytes();
        let mut from = self.at + 1;
        while let Some(found) = self.text[from..].find(quote) {
            let end = from + found;
            let mut escapes = 0;
            while bytes[end - escapes - 1] == b'\\' {
                escapes += 1;
            }
            from = end + 1;
            if escapes % 2 == 0 {
                self.at = from;
                return true;
            }
        }
        self.at = bytes.len();
        false
    }

    /// Moves past white space and closed comments. A backslash outside a literal means nothing either.
    fn skip_blanks(&mut self) {
        let (bytes, mut at) = (self.text.as_bytes(), self.at);
        let length = bytes.len();
        while at < length {
            let skipped = match bytes[at] {
                0..=b' ' | b'\\' => 1,
                b'/' => self.comment(at),
                0x80.. => self.wide_blank(at),
                _ => 0,
            };
            if skipped == 0 {
                break;
            }
            at += skipped;
        }
        self.at = at;
    }

    /// The length of the closed comment at `at`, or zero.
    fn comment(&self, at: usize) -> usize {
        let rest = &self.text[at..];
        match rest.as_bytes() {
            [_, b'/', ..] => rest.find(self.line_end).unwrap_or(rest.len()),
            [_, b'*', ..] => rest[2..].find("*/").map_or(0, |end| end + 4),
            _ => 0,
        }
    }

    /// The length of the no-break space, or the byte order mark of a joined file, at `at`; or zero.
    fn wide_blank(&self, at: usize) -> usize {
        let first = self.text.get(at..).and_then(|rest| rest.chars().next());
        first.filter(|c| c.is_whitespace() || *c == '\u{feff}').map_or(0, char::len_utf8)
    }

    /// The text of the string literals in a [`Kind::Strings`] token, joined and unescaped.
    pub fn decode(literals: &str) -> String {
        let mut decoded = String::with_capacity(literals.len());
        let mut lexer = Lexer::new(literals);
        while lexer.at < literals.len() {
            let start = lexer.at;
            if !lexer.literal('"') {
                break;
            }
            unescape(&literals[start + 1..lexer.at - 1], &mut decoded);
            lexer.skip_blanks();
        }
        decoded
    }
}

/// A backslash that begins no escape stands for itself: vendors write Windows paths that way.
fn unescape(mut rest: &str, decoded: &mut String) {
    while let Some(at) = rest.find('\\') {
        decoded.push_str(&rest[..at]);
        rest = &rest[at + 1..];
        let (character, length) = escape(rest).unwrap_or(('\\', 0));
        decoded.push(character);
        rest = &rest[length..];
    }
    decoded.push_str(rest);
}

/// The character that the text after a backslash stands for, and how much of that text does.
fn escape(text: &str) -> Option<(char, usize)> {
    let character = match text.bytes().next()? {
        b'b' => '\u{8}',
        b't' => '\t',
        b'n' => '\n',
        b'f' => '\u{c}',
        b'r' => '\r',
        byte @ (b'"' | b'\'' | b'\\') => char::from(byte),
        b'x' | b'X' => {
            let digits = text.bytes().skip(1).take(4).take_while(u8::is_ascii_hexdigit).count();
            return Some((char::from_u32(u32::from_str_radix(&text[1..=digits], 16).ok()?)?, digits + 1));
        }
        _ => return None,
    };
    Some((character, 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokens(text: &str) -> Vec<(Kind, &str)> {
        let mut lexer = Lexer::new(text);
        std::iter::repeat_with(|| lexer.next_token())
            .take_while(|token| token.kind != Kind::End)
            .map(|token| (token.kind, token.text))
            .collect()
    }

    #[test]
    fn adjacent_strings_are_one_token_across_comments() {
        let text = r#""a\"" /* " */ "b\\" // "
            "c""#;
        assert_eq!(tokens(text), [(Kind::Strings, text)]);
        assert_eq!(Lexer::decode(text), r#"a"b\c"#);
    }

    #[test]
    fn a_stray_backslash_stands_for_itself() {
        assert_eq!(Lexer::decode(r#""C:\Windows\xyz \x41\xD800\é""#), r"C:\Windows\xyz A\xD800\é");
    }

    #[test]
    fn wide_blanks_separate_words() {
        assert_eq!(tokens("\u{feff}größe\u{a0}b"), [(Kind::Name, "größe"), (Kind::Name, "b")]);
    }

    #[test]
    fn what_never_closes_is_one_token() {
        for text in ["\"a\\\"", "/* a", "'", "/*/"] {
            assert_eq!(tokens(text), [(Kind::Unclosed, text)]);
        }
    }
}
