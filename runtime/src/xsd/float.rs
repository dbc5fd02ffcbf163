//! `xs:float` and `xs:double`, which are spelled unlike Rust's.

use std::fmt::{Display, UpperExp, Write};
use std::str::FromStr;

use super::error::ValueError;

pub(crate) fn parse_f32(text: &str) -> Result<f32, ValueError> {
    parse(text).ok_or_else(|| ValueError::expected(text, "a float, such as 1.5, -2E3, INF or NaN"))
}

pub(crate) fn parse_f64(text: &str) -> Result<f64, ValueError> {
    parse(text).ok_or_else(|| ValueError::expected(text, "a double, such as 1.5, -2E3, INF or NaN"))
}

/// Rust's grammar differs only in the words that it takes, and none of those ends as a numeral does.
fn parse<F: FromStr>(text: &str) -> Option<F> {
    let numeral = matches!(text.as_bytes().last(), Some(b'0'..=b'9' | b'.'));
    if numeral || matches!(text, "INF" | "-INF" | "NaN") { text.parse().ok() } else { None }
}

pub(crate) fn write_f32(value: f32, out: &mut String) {
    write(value, out);
}

pub(crate) fn write_f64(value: f64, out: &mut String) {
    write(value, out);
}

/// Writes the shortest digits that read back as `value`.
fn write<F: Copy + Into<f64> + Display + UpperExp>(value: F, out: &mut String) {
    const WHOLE_IN_EITHER_WIDTH: f64 = 16_777_216.0;
    let wide: f64 = value.into();
    let size = wide.abs();
    if wide.is_nan() {
        out.push_str("NaN");
    } else if wide.is_infinite() {
        out.push_str(if wide < 0.0 { "-INF" } else { "INF" });
    } else if size < WHOLE_IN_EITHER_WIDTH && f64::from(size as u32) == size {
        if wide.is_sign_negative() {
            out.push('-');
        }
        out.push_str(itoa::Buffer::new().format(size as u32));
    } else {
        // Writing to a string cannot fail.
        let _ = if (1e-6..1e16).contains(&size) { write!(out, "{value}") } else { write!(out, "{value:E}") };
    }
}
