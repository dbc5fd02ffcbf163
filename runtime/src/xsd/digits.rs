//! Reading and writing runs of digits.

use std::fmt::{self, Alignment, Write};

/// Splits `text` after its leading digits.
#[inline]
pub(super) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

/// Takes a sign off `text`, and says whether it was a minus.
#[inline]
pub(super) fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// The value of at most 19 digits.
#[inline]
pub(super) fn value_of(digits: &str) -> u64 {
    digits.bytes().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'))
}

/// Appends a number below 100 as two digits.
#[inline]
pub(super) fn push_two(value: u8, out: &mut String) {
    out.push(char::from(b'0' + value / 10 % 10));
    out.push(char::from(b'0' + value % 10));
}

/// Appends a number with leading zeros up to `width`.
#[inline]
pub(super) fn push_padded(value: u64, width: usize, out: &mut String) {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(value);
    push_zeros(width.saturating_sub(digits.len()), out);
    out.push_str(digits);
}

#[inline]
pub(super) fn push_zeros(count: usize, out: &mut String) {
    (0..count).for_each(|_| out.push('0'));
}

/// Honours a width like [`fmt::Formatter::pad`], but never cuts digits off for a precision.
pub(super) fn pad(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let missing = f.width().unwrap_or(0).saturating_sub(text.len());
    let before = match f.align() {
        Some(Alignment::Right) => missing,
        Some(Alignment::Center) => missing / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(text)?;
    (before..missing).try_for_each(|_| f.write_char(fill))
}
