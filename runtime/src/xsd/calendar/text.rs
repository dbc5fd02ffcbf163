//! Dates and times as text.

use super::moment::{Moment, Shape};
use super::zone::TimeZone;
use crate::xsd::digits::{push_padded, push_two, split_digits};
use crate::xsd::error::ValueError;
use crate::xsd::fraction::Fraction;

// These are inlined into each type, where the shape is a constant and its branches go.
impl Moment {
    #[inline(always)]
    pub fn parse(text: &str, shape: Shape) -> Result<Self, ValueError> {
        let Some(moment) = Self::parse_fields(text, shape) else { return Err(refusal(text, shape, None)) };
        match moment.fault() {
            None => Ok(moment),
            fault => Err(refusal(text, shape, fault)),
        }
    }

    /// Passes a value that was built from numbers, if they are in range.
    pub fn checked(self, shape: Shape) -> Result<Self, ValueError> {
        let Some(fault) = self.fault() else { return Ok(self) };
        let Self { year, month, day, hour, minute, second, .. } = self;
        let fields = match shape {
            Shape::Time => format!("{hour:02}:{minute:02}:{second:02}"),
            _ if shape.has_year() => format!("{year:04}-{month:02}-{day:02}"),
            _ => format!("--{month:02}-{day:02}"),
        };
        Err(refusal(&fields, shape, Some(fault)))
    }

    #[inline(always)]
    fn parse_fields(mut text: &str, shape: Shape) -> Option<Self> {
        let mut moment = Self::start(shape);
        if shape.has_year() {
            moment.year = take_year(&mut text)?;
        } else {
            text = text.strip_prefix(in_place_of_year(shape))?;
        }
        if shape.has_month() {
            moment.month = take_field(&mut text, "-")?;
        }
        if shape == Shape::GMonth {
            // XSD's first edition had these dashes, and .NET still writes them.
            text = text.strip_prefix("--").unwrap_or(text);
        }
        if shape.has_day() {
            moment.day = take_field(&mut text, "-")?;
        }
        if shape.has_time() {
            moment.hour = take_field(&mut text, if shape.has_day() { "T" } else { "" })?;
            moment.minute = take_field(&mut text, ":")?;
            moment.second = take_field(&mut text, ":")?;
            (moment.fraction, text) = Fraction::split(text)?;
        }
        if !text.is_empty() {
            moment.zone = Some(TimeZone::parse(text)?);
        }
        Some(moment)
    }

    #[inline(always)]
    pub fn write(&self, shape: Shape, out: &mut String) {
        if shape.has_year() {
            push_year(self.year, out);
        } else {
            out.push_str(in_place_of_year(shape));
        }
        if shape.has_month() {
            push_field("-", self.month, out);
        }
        if shape.has_day() {
            push_field("-", self.day, out);
        }
        if shape.has_time() {
            push_field(if shape.has_day() { "T" } else { "" }, self.hour, out);
            push_field(":", self.minute, out);
            push_field(":", self.second, out);
            self.fraction.write(out);
        }
        if let Some(zone) = self.zone {
            zone.write(out);
        }
    }
}

#[inline]
fn in_place_of_year(shape: Shape) -> &'static str {
    match shape {
        Shape::Time => "",
        Shape::GDay => "--",
        _ => "-",
    }
}

#[inline]
fn take_year(text: &mut &str) -> Option<i64> {
    let sign = usize::from(text.starts_with('-'));
    let (digits, rest) = split_digits(&text[sign..]);
    let year = text[..sign + digits.len()].parse().ok()?;
    *text = rest;
    (digits.len() == 4 || (digits.len() > 4 && !digits.starts_with('0'))).then_some(year)
}

#[inline(always)]
fn take_field(text: &mut &str, separator: &str) -> Option<u8> {
    let field = text.strip_prefix(separator)?;
    let [tens @ b'0'..=b'9', units @ b'0'..=b'9', ..] = *field.as_bytes() else { return None };
    *text = field.get(2..)?;
    Some((tens - b'0') * 10 + (units - b'0'))
}

#[inline]
fn push_year(year: i64, out: &mut String) {
    if year < 0 {
        out.push('-');
    }
    push_padded(year.unsigned_abs(), 4, out);
}

#[inline(always)]
fn push_field(separator: &str, value: u8, out: &mut String) {
    out.push_str(separator);
    push_two(value, out);
}

#[cold]
fn refusal(text: &str, shape: Shape, fault: Option<&str>) -> ValueError {
    let (name, example) = match shape {
        Shape::DateTime => ("dateTime", "2026-01-31T23:59:59Z"),
        Shape::Date => ("date", "2026-01-31"),
        Shape::Time => ("time", "23:59:59"),
        Shape::GYearMonth => ("gYearMonth", "2026-01"),
        Shape::GYear => ("gYear", "2026"),
        Shape::GMonthDay => ("gMonthDay", "--01-31"),
        Shape::GMonth => ("gMonth", "--01"),
        Shape::GDay => ("gDay", "---31"),
    };
    let long_year = shape.has_year() && split_digits(text.trim_start_matches('-')).0.len() > 18;
    match fault.or(long_year.then_some("the year must fit 64 bits")) {
        Some(fault) => ValueError::expected(text, &format!("a {name}: {fault}")),
        None => ValueError::expected(text, &format!("a {name}, such as {example}")),
    }
}
