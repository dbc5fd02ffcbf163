//! Character data, references and attribute values.

use std::borrow::Cow;

use super::Reader;
use crate::xml::Result;
use crate::xml::chars::{find, is_char, name_end};

impl<'a> Reader<'a> {
    /// All the text up to the next child or the end of the open element.
    #[inline(always)]
    pub(crate) fn text(&mut self) -> Result<Cow<'a, str>> {
        if self.self_closed {
            return Ok(Cow::Borrowed(""));
        }
        let start = self.position;
        if self.skip_plain_text() {
            Ok(Cow::Borrowed(self.since(start)))
        } else {
            self.rare_text(start).map(Cow::Owned)
        }
    }

    /// Checks and passes the same, and says whether it stands for itself.
    #[inline]
    pub(crate) fn skip_text(&mut self) -> Result<bool> {
        if self.self_closed || self.skip_plain_text() { Ok(true) } else { self.rare_text(self.position).map(|_| false) }
    }

    /// Passes text that stands for itself, and says whether a tag follows it.
    #[inline(always)]
    fn skip_plain_text(&mut self) -> bool {
        let special =
            |word: crate::xml::chars::Word| word.equal(b'<') | word.equal(b'&') | word.equal(b'\r') | word.equal(b']');
        self.position = find(self.text.as_bytes(), self.position, special);
        matches!(self.rest(), [b'<', next, ..] if !matches!(next, b'!' | b'?'))
    }

    #[inline(never)]
    fn rare_text(&mut self, start: usize) -> Result<String> {
        let mut text = self.since(start).to_owned();
        loop {
            match self.rest() {
                [] | [b'<'] => return Err(self.truncated()),
                [b'&', ..] => text.push(self.reference()?),
                [b']', b']', b'>', ..] => return Err(self.malformed(self.position, "text cannot hold `]]>`")),
                _ if self.eat("]") => text.push(']'),
                _ if self.eat("\r\n") || self.eat("\r") => text.push('\n'),
                _ if self.eat("<![CDATA[") => {
                    text.push_str(&self.until("]]>", "the CDATA section")?.replace("\r\n", "\n").replace('\r', "\n"));
                }
                _ if self.comment_or_instruction()? => {}
                _ => return Err(self.malformed(self.position, "`<!` starts neither a comment nor a CDATA section")),
            }
            let start = self.position;
            let done = self.skip_plain_text();
            text.push_str(self.since(start));
            if done {
                return Ok(text);
            }
        }
    }

    /// Reads `="value"`.
    #[inline]
    pub(super) fn attribute_value(&mut self) -> Result<Cow<'a, str>> {
        if !self.eat("=") {
            self.skip_space();
            if !self.eat("=") {
                return Err(self.expected("`=` after the attribute's name"));
            }
        }
        self.skip_space();
        let &[quote @ (b'"' | b'\''), ..] = self.rest() else { return Err(self.expected("a quoted value")) };
        self.position += 1;
        let plain = self.plain_value(quote);
        if self.rest().first() != Some(&quote) {
            return self.rare_value(plain, quote).map(Cow::Owned);
        }
        self.position += 1;
        Ok(Cow::Borrowed(plain))
    }

    #[inline]
    fn plain_value(&mut self, quote: u8) -> &'a str {
        let start = self.position;
        self.position = find(self.text.as_bytes(), start, |word| {
            word.equal(quote) | word.equal(b'<') | word.equal(b'&') | word.below(b' ')
        });
        self.since(start)
    }

    #[inline(never)]
    fn rare_value(&mut self, start: &str, quote: u8) -> Result<String> {
        let mut value = start.to_owned();
        loop {
            match self.rest() {
                [] | [b'<', ..] => return Err(self.expected("the quote that ends the value")),
                [b'&', ..] => value.push(self.reference()?),
                [found, ..] if *found == quote => {
                    self.position += 1;
                    return Ok(value);
                }
                white_space => {
                    self.position += if white_space.starts_with(b"\r\n") { 2 } else { 1 };
                    value.push(' ');
                }
            }
            value.push_str(self.plain_value(quote));
        }
    }

    /// Reads `&name;` or `&#number;`.
    fn reference(&mut self) -> Result<char> {
        let start = self.position;
        let radix = if self.eat("&#x") { Some(16) } else { self.eat("&#").then_some(10) };
        let character = if let Some(radix) = radix {
            let digits = self.position;
            self.position += self.rest().iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            u32::from_str_radix(self.since(digits), radix).ok().and_then(char::from_u32).filter(|&found| is_char(found))
        } else {
            self.position = name_end(self.text, start + 1);
            let entities = [("&lt", '<'), ("&gt", '>'), ("&amp", '&'), ("&quot", '"'), ("&apos", '\'')];
            entities.into_iter().find(|(name, _)| *name == self.since(start)).map(|(_, character)| character)
        };
        if !self.eat(";") {
            return Err(self.malformed(start, "`&` must start a reference that ends in `;`, such as `&amp;`"));
        }
        character.ok_or_else(|| {
            self.malformed(start, format_args!("`{:.40}` stands for no character of XML", self.since(start)))
        })
    }
}
