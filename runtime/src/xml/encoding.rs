//! From bytes to text and back.

use std::borrow::Cow;

use super::error::Location;
use super::{Error, ErrorKind, Result};

/// An encoding of XML on the wire.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8.
    #[default]
    Utf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
}

impl Encoding {
    /// The encoding that a document's byte order mark or first character shows.
    pub fn detect(bytes: &[u8]) -> Self {
        match bytes {
            [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => Self::Utf16Le,
            [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => Self::Utf16Be,
            _ => Self::Utf8,
        }
    }

    /// The text of a document in the encoding that it shows, without a byte order mark.
    /// A document that declares ISO-8859-1 is read as that.
    pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
        match Self::detect(bytes) {
            Self::Utf8 => match bytes.strip_prefix(b"\xEF\xBB\xBF") {
                Some(rest) => decode_utf8(rest),
                None => decode_as_declared(bytes),
            },
            Self::Utf16Le => decode_utf16(bytes, u16::from_le_bytes),
            Self::Utf16Be => decode_utf16(bytes, u16::from_be_bytes),
        }
    }

    /// The bytes of a document. UTF-16 gets a byte order mark.
    pub fn encode(self, text: String) -> Vec<u8> {
        let units = std::iter::once(0xFEFF).chain(text.encode_utf16());
        match self {
            Self::Utf8 => text.into_bytes(),
            Self::Utf16Le => units.flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => units.flat_map(u16::to_be_bytes).collect(),
        }
    }
}

fn decode_as_declared(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let is_one_of = |name: &str, names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
    match declared_encoding(bytes) {
        // .NET declares UTF-16 in strings that are then sent as UTF-8.
        Some(name) if !is_one_of(name, &["utf-8", "utf8", "utf-16"]) && !bytes.is_ascii() => {
            if !is_one_of(name, &["iso-8859-1", "latin1"]) {
                let message = format_args!("the encoding {name:?} is not supported; use UTF-8 or UTF-16");
                return Err(Error::new(ErrorKind::Encoding, message).at(Location::START));
            }
            Ok(bytes.iter().copied().map(char::from).collect())
        }
        _ => decode_utf8(bytes),
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = std::str::from_utf8(&rest[..memchr::memchr(b'>', rest)?]).ok()?;
    let mut pieces = declaration.split(['"', '\'']);
    pieces.find(|piece| piece.trim_ascii_start().starts_with("encoding"))?;
    pieces.next()
}

fn decode_utf8(bytes: &[u8]) -> Result<Cow<'_, str>> {
    std::str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let message = format_args!("the byte {:#04X} is not valid UTF-8", rest[0]);
        Error::new(ErrorKind::Encoding, message).at(Location::START.after(valid))
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>> {
    let (pairs, odd) = bytes.as_chunks();
    let mut units = pairs.iter().map(|&pair| unit(pair)).peekable();
    units.next_if_eq(&0xFEFF);
    let mut text = String::with_capacity(pairs.len());
    let error = |text: &str, cause| Error::new(ErrorKind::Encoding, cause).at(Location::START.after(text.as_bytes()));
    for character in char::decode_utf16(units) {
        text.push(character.map_err(|_| error(&text, "half of a surrogate pair is not valid UTF-16"))?);
    }
    if odd.is_empty() { Ok(Cow::Owned(text)) } else { Err(error(&text, "the UTF-16 text ends in half a character")) }
}
