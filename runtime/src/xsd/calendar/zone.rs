//! Offsets from UTC.

use std::hash::{Hash, Hasher};
use std::num::NonZeroU16;
use std::str::FromStr;

use crate::xsd::digits::push_two;
use crate::xsd::error::ValueError;

/// The greatest offset either way.
pub(super) const MAX_MINUTES: u16 = 14 * 60;

// How the zone is spelled, above the bits that hold its minutes.
const ZULU: NonZeroU16 = NonZeroU16::new(1 << 10).unwrap();
const PLUS: NonZeroU16 = NonZeroU16::new(1 << 11).unwrap();
const MINUS: NonZeroU16 = NonZeroU16::new(1 << 12).unwrap();

/// The offset of a date or time from UTC, up to 14 hours either way.
///
/// `Z`, `+00:00` and `-00:00` are equal, and each is written back as it was read.
#[derive(Clone, Copy)]
pub struct TimeZone(NonZeroU16);

impl TimeZone {
    /// `Z`.
    pub const UTC: Self = Self(ZULU);

    /// The zone that is `minutes` ahead of UTC.
    pub fn from_minutes(minutes: i16) -> Result<Self, ValueError> {
        match minutes.unsigned_abs() {
            0 => Ok(Self::UTC),
            size @ ..=MAX_MINUTES => Ok(Self(if minutes < 0 { MINUS } else { PLUS } | size)),
            _ => Err(ValueError::new(format!("a time zone is at most 14 hours from UTC, not {minutes} minutes"))),
        }
    }

    /// How many minutes it is ahead of UTC.
    pub fn minutes(self) -> i16 {
        let size = (self.0.get() % ZULU.get()) as i16;
        if self.0 >= MINUS { -size } else { size }
    }

    #[inline]
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (sign, digits) = match *text.as_bytes() {
            [b'Z'] => return Some(Self::UTC),
            [b'+', a, b, b':', c, d] => (PLUS, [a, b, c, d]),
            [b'-', a, b, b':', c, d] => (MINUS, [a, b, c, d]),
            _ => return None,
        };
        let [a @ ..2, b @ ..10, c @ ..6, d @ ..10] = digits.map(|digit| u16::from(digit.wrapping_sub(b'0'))) else {
            return None;
        };
        let size = (a * 10 + b) * 60 + c * 10 + d;
        (size <= MAX_MINUTES).then_some(Self(sign | size))
    }

    pub(crate) fn write(self, out: &mut String) {
        if self.0 == ZULU {
            return out.push('Z');
        }
        let size = self.minutes().unsigned_abs();
        out.push(if self.0 >= MINUS { '-' } else { '+' });
        push_two((size / 60) as u8, out);
        out.push(':');
        push_two((size % 60) as u8, out);
    }
}

written_as_text!(TimeZone);

impl FromStr for TimeZone {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::parse(text).ok_or_else(|| ValueError::expected(text, "a time zone: Z, or from -14:00 to +14:00"))
    }
}

impl PartialEq for TimeZone {
    fn eq(&self, other: &Self) -> bool {
        self.minutes() == other.minutes()
    }
}

impl Eq for TimeZone {}

impl Hash for TimeZone {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.minutes().hash(state);
    }
}
