//! Turns a file's bytes into text.

use super::code_pages;

/// A file's text, and what was odd about its encoding.
pub(super) struct Decoded {
    pub text: String,
    pub problem: Option<Problem>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Problem {
    /// It should be UTF-8 and is not, from this offset on; it was read as Windows-1252.
    NotUtf8(usize),
    /// It has half a UTF-16 character at this offset of the text.
    BrokenUtf16(usize),
    /// It declares this encoding, which has no table here, and is not plain ASCII.
    Unsupported(String),
}

/// Goes by the byte order mark, then by zero bytes, then by the XML declaration.
pub(super) fn decode(bytes: &[u8]) -> Decoded {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => unsupported(&[], "UTF-32"),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => declared_encoding(bytes).map_or_else(|| utf8(bytes), |label| labelled(bytes, &label)),
    }
}

fn labelled(bytes: &[u8], label: &str) -> Decoded {
    let plain = label.to_ascii_lowercase().replace(['-', '_'], "");
    // Editors re-save UTF-16 as UTF-8 and leave the declaration.
    // ISO 2022 spells other scripts in ASCII, after an escape.
    let is_ascii = bytes.is_ascii() && !(plain.starts_with("iso2022") && bytes.contains(&0x1B));
    if is_ascii || plain.starts_with("utf") || ["usascii", "ascii", "unicode"].contains(&&*plain) {
        return utf8(bytes);
    }
    match code_pages::upper_half(&plain) {
        Some(table) => Decoded { text: single_byte(bytes, table), problem: None },
        None => unsupported(bytes, label),
    }
}

fn unsupported(bytes: &[u8], label: &str) -> Decoded {
    Decoded { text: String::from_utf8_lossy(bytes).into_owned(), problem: Some(Problem::Unsupported(label.into())) }
}

fn utf8(bytes: &[u8]) -> Decoded {
    match std::str::from_utf8(bytes) {
        Ok(text) => Decoded { text: text.to_owned(), problem: None },
        Err(error) => {
            let offset = single_byte(&bytes[..error.valid_up_to()], code_pages::WINDOWS_1252).len();
            Decoded { text: single_byte(bytes, code_pages::WINDOWS_1252), problem: Some(Problem::NotUtf8(offset)) }
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd) = bytes.as_chunks();
    let (mut text, mut broken) = (String::new(), None);
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        broken = broken.or(character.is_err().then_some(text.len()));
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    // A tool that knows only bytes may have added a line end.
    let broken = broken.or((!odd.trim_ascii().is_empty()).then_some(text.len()));
    Decoded { text, problem: broken.map(Problem::BrokenUtf16) }
}

fn single_byte(bytes: &[u8], upper_half: &str) -> String {
    let table: Vec<char> = (0..128).map(char::from).chain(upper_half.chars()).collect();
    bytes.iter().map(|&byte| table[usize::from(byte)]).collect()
}

fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    rest.split(['"', '\'']).nth(1).map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::{Problem, decode};

    #[test]
    fn reads_declared_code_pages() {
        for (label, byte, expected) in [("ISO-8859-1", 0xE9, 'é'), ("windows-1251", 0xC6, 'Ж'), ("cp1250", 0xB3, 'ł')]
        {
            let decoded = decode(&[format!("<?xml version='1.0' encoding='{label}'?>").as_bytes(), &[byte]].concat());
            assert_eq!((decoded.text.chars().last(), decoded.problem), (Some(expected), None));
        }
    }

    #[test]
    fn reads_utf16_with_or_without_a_mark() {
        for bytes in [&b"\xFF\xFE<\0\xE9\0"[..], b"\xFE\xFF\0<\0\xE9", b"<\0\xE9\0", b"\0<\0\xE9"] {
            assert_eq!(decode(bytes).text, "<é");
        }
        assert_eq!(decode(b"<\0\0\xD8").problem, Some(Problem::BrokenUtf16(1)));
    }

    #[test]
    fn names_an_encoding_that_only_looks_like_ascii() {
        let decoded = decode(b"<?xml version='1.0' encoding='ISO-2022-JP'?><!--\x1B$B;3\x1B(B-->");
        assert_eq!(decoded.problem, Some(Problem::Unsupported("ISO-2022-JP".into())));
    }

    #[test]
    fn falls_back_to_windows_1252() {
        let decoded = decode(b"5 \x80");
        assert_eq!((&*decoded.text, decoded.problem), ("5 €", Some(Problem::NotUtf8(2))));
    }
}
