//! The character classes of XML, and fast searches for them.

use crate::xsd::names::{is_name_char, is_name_start};

#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

/// Without XML's white space at either end.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    // ASCII white space adds only the form feed, which no document can hold.
    text.trim_ascii()
}

pub(crate) fn is_char(character: char) -> bool {
    !matches!(character, '\0'..='\u{8}' | '\u{B}' | '\u{C}' | '\u{E}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}')
}

/// The first character that XML forbids, with its offset.
pub(crate) fn first_forbidden(text: &str) -> Option<(usize, char)> {
    const CHUNK: usize = 256;
    // No early exit inside a chunk, so that the loop is vectorised. 0xEF starts U+FFFE and U+FFFF.
    let suspect = |byte: u8| ((byte < 0x20) & (byte != b'\n') & (byte != b'\t') & (byte != b'\r')) | (byte == 0xEF);
    let is_suspect = |chunk: &[u8]| {
        let (least, most) = chunk.iter().fold((u8::MAX, 0), |(least, most), &byte| (least.min(byte), most.max(byte)));
        (least < 0x20 || most >= 0xEF) && chunk.iter().fold(false, |found, &byte| found | suspect(byte))
    };
    let mut chunks = text.as_bytes().chunks(CHUNK).enumerate().filter(|(_, chunk)| is_suspect(chunk));
    chunks.find_map(|(number, chunk)| {
        let offsets = (0..chunk.len()).filter(|&at| suspect(chunk[at])).map(|at| number * CHUNK + at);
        offsets.filter_map(|at| Some((at, text[at..].chars().next()?))).find(|&(_, found)| !is_char(found))
    })
}

const ASCII_NAME_CHAR: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 128 {
        table[byte as usize] = matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'-' | b'.');
        byte += 1;
    }
    table
};

/// Whether a byte can be part of a name without a colon.
#[inline]
pub(crate) fn may_be_in_name(byte: u8) -> bool {
    ASCII_NAME_CHAR[usize::from(byte)] || byte >= 0x80
}

/// Where the name without a colon that starts at `start` ends; at `start` if there is none.
#[inline]
pub(crate) fn name_end(text: &str, start: usize) -> usize {
    let rest = text.as_bytes().get(start..).unwrap_or_default();
    let length = rest.iter().position(|&byte| !ASCII_NAME_CHAR[usize::from(byte)]).unwrap_or(rest.len());
    match (rest.first(), rest.get(length)) {
        (_, Some(0x80..)) => unicode_name_end(text, start),
        (Some(b'A'..), _) => start + length,
        _ => start,
    }
}

#[cold]
fn unicode_name_end(text: &str, start: usize) -> usize {
    let rest = &text[start..];
    if !rest.starts_with(is_name_start) {
        return start;
    }
    start + rest.find(|character| !is_name_char(character)).unwrap_or(rest.len())
}

/// Eight bytes tested at once. Values are short, and for them this is quicker than a call of `memchr`.
#[derive(Clone, Copy)]
pub(crate) struct Word(u64);

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

impl Word {
    /// The lowest set bit marks the first byte below `bound`; higher bits may be false.
    #[inline]
    pub(crate) fn below(self, bound: u8) -> u64 {
        self.0.wrapping_sub(ONES * u64::from(bound)) & !self.0 & HIGH_BITS
    }

    /// The same for the first byte that equals `byte`.
    #[inline]
    pub(crate) fn equal(self, byte: u8) -> u64 {
        Self(self.0 ^ (ONES * u64::from(byte))).below(1)
    }
}

/// The offset of the first byte from `start` on that `marks` marks, or else the length. It must not mark `a`.
#[inline]
pub(crate) fn find(bytes: &[u8], mut start: usize, marks: impl Fn(Word) -> u64) -> usize {
    let first = |word: u64| Some(marks(Word(word))).filter(|&found| found != 0).map(|found| found.trailing_zeros() / 8);
    while let Some(chunk) = bytes.get(start..).and_then(<[u8]>::first_chunk) {
        if let Some(offset) = first(u64::from_le_bytes(*chunk)) {
            return start + offset as usize;
        }
        start += 8;
    }
    // The last word overlaps bytes that are not to be searched, so they are shifted out.
    let left = bytes.len().saturating_sub(start);
    let padding = ONES * u64::from(b'a');
    let last = match bytes.last_chunk() {
        _ if left == 0 => return bytes.len(),
        Some(&chunk) => u64::from_le_bytes(chunk) >> (8 * (8 - left)) | padding << (8 * left),
        None => bytes[start..].iter().rev().fold(padding, |word, &byte| word << 8 | u64::from(byte)),
    };
    first(last).map_or(bytes.len(), |offset| start + offset as usize)
}

/// Whether it is printable ASCII without `<`, `>`, `&` and `"`, and so is written as it is in any place.
#[inline]
pub(crate) fn is_plain(text: &str) -> bool {
    // Each subtraction sets a high bit for some byte that it looks for. Two pairs of them differ in one bit.
    let marks = |chunk: [u8; 8]| {
        let word = u64::from_le_bytes(chunk);
        let either =
            |bit: u8, byte: u8| ((word | (ONES * u64::from(bit))) ^ (ONES * u64::from(byte))).wrapping_sub(ONES);
        word | word.wrapping_sub(ONES * u64::from(b' ')) | either(b'<' ^ b'>', b'>') | either(b'"' ^ b'&', b'&')
    };
    let bytes = text.as_bytes();
    let found = match (bytes.last_chunk(), bytes) {
        (Some(&last), _) => bytes
            .as_chunks()
            .0
            .iter()
            .try_fold(marks(last), |found, &chunk| (found & HIGH_BITS == 0).then(|| marks(chunk))),
        (None, &[a, b, c, d, ..]) => bytes.last_chunk().map(|&[e, f, g, h]| marks([a, b, c, d, e, f, g, h])),
        (None, &[a, ..]) => Some(marks([a, bytes[bytes.len() / 2], bytes[bytes.len() - 1], a, a, a, a, a])),
        (None, []) => Some(0),
    };
    found.is_some_and(|found| found & HIGH_BITS == 0)
}

/// Whether two slices are equal. Prefixes are short, and for them this is quicker than a call of `memcmp`.
#[inline]
pub(crate) fn same(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left == right)
}

/// How many bytes [`start_alike`] compares at once.
pub(crate) const WINDOW: usize = 32;

/// Whether two slices have the same first `length` bytes. Names vary in length, so it avoids a branch on that.
#[inline(always)]
pub(crate) fn start_alike(left: &[u8], right: &[u8], length: usize) -> bool {
    match (left.first_chunk::<WINDOW>(), right.first_chunk::<WINDOW>(), MASKS.get(length)) {
        (Some(left), Some(right), Some(mask)) => {
            let (left, right) = (left.as_chunks::<8>().0, right.as_chunks::<8>().0);
            let mut differing = 0;
            for word in 0..WINDOW / 8 {
                differing |= (u64::from_le_bytes(left[word]) ^ u64::from_le_bytes(right[word])) & mask[word];
            }
            differing == 0
        }
        _ => start_alike_at_end(left, right, length),
    }
}

#[cold]
fn start_alike_at_end(left: &[u8], right: &[u8], length: usize) -> bool {
    left.len() >= length && left.get(..length) == right.get(..length)
}

/// For each length up to the window's, the bits of that many bytes.
static MASKS: [[u64; WINDOW / 8]; WINDOW + 1] = {
    let mut masks = [[0; WINDOW / 8]; WINDOW + 1];
    let mut byte = 0;
    while byte < WINDOW {
        masks[byte + 1] = masks[byte];
        masks[byte + 1][byte / 8] |= 0xFF << (byte % 8 * 8);
        byte += 1;
    }
    masks
};

#[cfg(test)]
mod tests {
    use super::is_plain;

    #[test]
    fn one_special_character_anywhere_makes_text_not_plain() {
        for (length, place) in (1..40).flat_map(|length| (0..length).map(move |place| (length, place))) {
            for character in ('\0'..='\u{7F}').chain(['é', '\u{FFFF}']) {
                let text: String = (0..length).map(|at| if at == place { character } else { 'a' }).collect();
                assert_eq!(is_plain(&text), character.is_ascii() && character >= ' ' && !"<>&\"".contains(character));
            }
        }
    }
}
