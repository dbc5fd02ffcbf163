//! `xs:integer`.

use std::cmp::Ordering;
use std::str::FromStr;

use super::digits::{split_digits, split_sign, value_of};
use super::error::ValueError;

/// An `xs:integer`: a whole number of any size. One that fits an `i64` needs no allocation.
///
/// It carries a value and does no arithmetic: convert it to a primitive integer for that.
///
/// ```
/// use wsman_runtime::xsd::Integer;
///
/// let count: Integer = "+042".parse()?;
/// assert_eq!(count, Integer::from(42));
/// assert_eq!(u8::try_from(&count)?, 42);
/// # Ok::<(), wsman_runtime::xsd::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// The canonical text of a value that does not fit `Small`.
    Big(Box<str>),
}

impl Integer {
    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(value) => *value as f64,
            Repr::Big(text) => text.parse().unwrap_or(f64::NAN),
        }
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => *value < 0,
            Repr::Big(text) => text.starts_with('-'),
        }
    }

    /// The number whose digits are those of `high` and then those of `low`.
    #[inline]
    pub(super) fn from_digits(negative: bool, high: &str, low: &str) -> Self {
        if high.len() + low.len() > 18 {
            return Self::from_many_digits(negative, high, low);
        }
        let size = (value_of(high) * 10u64.pow(low.len() as u32) + value_of(low)) as i64;
        Self(Repr::Small(if negative { -size } else { size }))
    }

    fn from_many_digits(negative: bool, high: &str, low: &str) -> Self {
        let high = high.trim_start_matches('0');
        let low = if high.is_empty() { low.trim_start_matches('0') } else { low };
        let mut digits = high.bytes().chain(low.bytes());
        let size = digits.try_fold(0u64, |size, digit| size.checked_mul(10)?.checked_add(u64::from(digit - b'0')));
        let small = size.and_then(|size| i64::try_from(i128::from(size) * if negative { -1 } else { 1 }).ok());
        Self(small.map_or_else(|| Repr::Big([if negative { "-" } else { "" }, high, low].concat().into()), Repr::Small))
    }

    /// The digits, with no sign and no leading zero.
    pub(super) fn digits<'a>(&'a self, buffer: &'a mut itoa::Buffer) -> &'a str {
        match &self.0 {
            Repr::Small(value) => buffer.format(value.unsigned_abs()),
            Repr::Big(text) => text.trim_start_matches('-'),
        }
    }

    pub(crate) fn write(&self, out: &mut String) {
        match &self.0 {
            Repr::Small(value) => out.push_str(itoa::Buffer::new().format(*value)),
            Repr::Big(text) => out.push_str(text),
        }
    }
}

written_as_text!(Integer);

impl Default for Integer {
    fn default() -> Self {
        Self(Repr::Small(0))
    }
}

impl FromStr for Integer {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let (negative, unsigned) = split_sign(text);
        match split_digits(unsigned) {
            (digits, "") if !digits.is_empty() => Ok(Self::from_digits(negative, digits, "")),
            _ => Err(ValueError::expected(text, "an integer")),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Repr::Small(left), Repr::Small(right)) = (&self.0, &other.0) {
            return left.cmp(right);
        }
        let (mut left, mut right) = (itoa::Buffer::new(), itoa::Buffer::new());
        let (left, right) = (self.digits(&mut left), other.digits(&mut right));
        let by_size = (left.len(), left).cmp(&(right.len(), right));
        other.is_negative().cmp(&self.is_negative()).then(if self.is_negative() { by_size.reverse() } else { by_size })
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! primitive_conversions {
    ($($primitive:ident)*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Self {
                let small: Option<i64> = value.try_into().ok();
                Self(small.map_or_else(|| Repr::Big(itoa::Buffer::new().format(value).into()), Repr::Small))
            }
        }

        impl TryFrom<&Integer> for $primitive {
            type Error = ValueError;

            fn try_from(value: &Integer) -> Result<Self, ValueError> {
                let converted = match &value.0 {
                    Repr::Small(small) => Self::try_from(*small).ok(),
                    Repr::Big(text) => text.parse().ok(),
                };
                converted.ok_or_else(|| ValueError::does_not_fit(value, stringify!($primitive), "it is out of range"))
            }
        }

        impl TryFrom<Integer> for $primitive {
            type Error = ValueError;

            fn try_from(value: Integer) -> Result<Self, ValueError> {
                Self::try_from(&value)
            }
        }
    )*};
}

primitive_conversions!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
