//! `xs:decimal`.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::digits::{push_zeros, split_digits, split_sign};
use super::error::ValueError;
use super::integer::Integer;

/// An `xs:decimal` of any size and precision. One of up to 18 digits needs no allocation.
///
/// It keeps its scale, so `1.50` is written back as `1.50`, though it equals `1.5`.
///
/// ```
/// use wsman_runtime::xsd::Decimal;
///
/// let price = Decimal::new(150, 2);
/// assert_eq!(price.to_string(), "1.50");
/// assert_eq!(price, "1.5".parse()?);
/// # Ok::<(), wsman_runtime::xsd::ValueError>(())
/// ```
#[derive(Clone, Default)]
pub struct Decimal {
    unscaled: Integer,
    scale: u32,
}

impl Decimal {
    /// The number `unscaled` with its last `scale` digits after the point.
    pub fn new(unscaled: impl Into<Integer>, scale: u32) -> Self {
        Self { unscaled: unscaled.into(), scale }
    }

    /// The number without its point.
    pub fn unscaled(&self) -> &Integer {
        &self.unscaled
    }

    /// How many digits are written after the point.
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.unscaled.is_negative()
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        format!("{}e-{}", self.unscaled, self.scale).parse().unwrap_or(f64::NAN)
    }

    /// The size as `0.digits` times ten to a power, with no zero at either end of the digits. Zero is `None`.
    fn scientific<'a>(&'a self, buffer: &'a mut itoa::Buffer) -> Option<(i64, &'a str)> {
        let digits = self.unscaled.digits(buffer);
        (digits != "0").then(|| (digits.len() as i64 - i64::from(self.scale), digits.trim_end_matches('0')))
    }

    /// How many digits the value needs before the point, and how many after it.
    pub(super) fn needed_digits(&self) -> (u64, u64) {
        let mut buffer = itoa::Buffer::new();
        let (power, digits) = self.scientific(&mut buffer).unwrap_or_default();
        (power.max(0) as u64, (digits.len() as i64 - power).max(0) as u64)
    }

    pub(crate) fn write(&self, out: &mut String) {
        let scale = self.scale as usize;
        let mut buffer = itoa::Buffer::new();
        let digits = self.unscaled.digits(&mut buffer);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(scale));
        if self.is_negative() {
            out.push('-');
        }
        out.push_str(if whole.is_empty() { "0" } else { whole });
        if scale > 0 {
            out.push('.');
            push_zeros(scale - fraction.len(), out);
            out.push_str(fraction);
        }
    }
}

written_as_text!(Decimal);

impl FromStr for Decimal {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let (negative, unsigned) = split_sign(text);
        let (whole, rest) = split_digits(unsigned);
        let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        match u32::try_from(fraction.len()) {
            Ok(scale) if rest.is_empty() && whole.len() + fraction.len() > 0 => {
                Ok(Self { unscaled: Integer::from_digits(negative, whole, fraction), scale })
            }
            _ => Err(ValueError::expected(text, "a decimal, such as -12.50")),
        }
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.scale == other.scale {
            return self.unscaled.cmp(&other.unscaled);
        }
        let by_size = self.scientific(&mut itoa::Buffer::new()).cmp(&other.scientific(&mut itoa::Buffer::new()));
        other.is_negative().cmp(&self.is_negative()).then(if self.is_negative() { by_size.reverse() } else { by_size })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.is_negative(), self.scientific(&mut itoa::Buffer::new())).hash(state);
    }
}

macro_rules! from_whole_numbers {
    ($($whole:ident)*) => {$(
        impl From<$whole> for Decimal {
            fn from(value: $whole) -> Self {
                Self::new(value, 0)
            }
        }
    )*};
}

from_whole_numbers!(Integer i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Takes the shortest digits that identify the `f64`; fails on infinity and NaN.
impl TryFrom<f64> for Decimal {
    type Error = ValueError;

    fn try_from(value: f64) -> Result<Self, ValueError> {
        value.to_string().parse()
    }
}

/// Fails unless the fraction is zero.
impl TryFrom<&Decimal> for Integer {
    type Error = ValueError;

    fn try_from(value: &Decimal) -> Result<Self, ValueError> {
        let (whole, 0) = value.needed_digits() else {
            return Err(ValueError::does_not_fit(value, "an integer", "it has a fraction"));
        };
        let mut buffer = itoa::Buffer::new();
        Ok(Self::from_digits(value.is_negative(), &value.unscaled.digits(&mut buffer)[..whole as usize], ""))
    }
}
