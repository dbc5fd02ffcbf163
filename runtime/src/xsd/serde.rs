//! The values in JSON and the like.
//!
//! Each is its XSD text, but for an integer within 64 bits, which is a number. A decimal is text since JSON readers
//! round numbers; a number is accepted for it.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::binary::{Base64Binary, HexBinary};
use super::calendar::{Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time, TimeZone};
use super::decimal::Decimal;
use super::duration::Duration;
use super::error::ValueError;
use super::integer::Integer;

/// Parses a string, or the digits of a number.
struct Text<T>(&'static str, PhantomData<T>);

macro_rules! visit_numbers {
    ($($method:ident $number:ty,)*) => {$(
        fn $method<E: Error>(self, number: $number) -> Result<T, E> {
            self.visit_str(&number.to_string())
        }
    )*};
}

impl<T: FromStr<Err = ValueError>> Visitor<'_> for Text<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an XSD {}", self.0)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<T, E> {
        // From 2^53 on, the format may have rounded even the whole digits.
        if number.abs() >= 9_007_199_254_740_992.0 {
            return Err(E::custom(format_args!("{number:e} may have been rounded: give it as a string")));
        }
        self.visit_str(&number.to_string())
    }

    visit_numbers!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128,);
}

macro_rules! serialize_as_text {
    ($($name:ident)*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

/// `$method` is for formats that people read. The others always hold text, and may not be able to say so.
macro_rules! deserialize {
    ($method:ident: $($name:ident)*) => {$(
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = Text(stringify!($name), PhantomData);
                if deserializer.is_human_readable() {
                    return deserializer.$method(text);
                }
                deserializer.deserialize_string(text)
            }
        }
    )*};
}

serialize_as_text!(Decimal Duration HexBinary Base64Binary);
serialize_as_text!(DateTime Date Time GYearMonth GYear GMonthDay GMonth GDay TimeZone);
deserialize!(deserialize_any: Integer Decimal);
deserialize!(deserialize_str: Duration HexBinary Base64Binary);
deserialize!(deserialize_str: DateTime Date Time GYearMonth GYear GMonthDay GMonth GDay TimeZone);

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            if let Some(small) = self.to_i64() {
                return serializer.serialize_i64(small);
            }
            if let Ok(unsigned) = u64::try_from(self) {
                return serializer.serialize_u64(unsigned);
            }
        }
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{from_str, to_string};

    use super::*;

    #[test]
    fn integers_are_numbers_while_they_fit() {
        for json in ["-7", "18446744073709551615", "\"18446744073709551616\""] {
            assert_eq!(to_string(&from_str::<Integer>(json).unwrap()).unwrap(), json);
        }
        assert!(from_str::<Integer>("1.5").is_err());
        assert!(from_str::<Integer>("18446744073709551617").unwrap_err().to_string().contains("rounded"));
    }

    #[test]
    fn the_others_are_their_text() {
        let json = r#"["1.50","PT60S","2026-01-31T00:00:00.10+01:00","AQI="]"#;
        let values: (Decimal, Duration, DateTime, Base64Binary) = from_str(json).unwrap();
        assert_eq!(to_string(&values).unwrap(), json);
        assert_eq!(from_str::<Decimal>("0.1").unwrap(), Decimal::new(1, 1));
        assert!(from_str::<Date>("\"2026-02-30\"").unwrap_err().to_string().contains("no such day"));
    }
}
