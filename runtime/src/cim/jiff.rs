//! Conversions between CIM datetimes and `jiff`.

use jiff::{SignedDuration, Span, Timestamp, Zoned, civil};

use super::datetime::{DateTime, try_into};
use crate::xsd::{self, ValueError};

try_into! {
    require_timestamp => Timestamp, Zoned, civil::DateTime;
    require_interval => SignedDuration, Span;
}

macro_rules! from {
    ($($through:ty: $($source:ty),+;)*) => {$($(
        impl From<$source> for DateTime {
            fn from(value: $source) -> Self {
                <$through>::from(value).into()
            }
        }
    )+)*};
}

from! {
    xsd::DateTime: Timestamp, Zoned, &Zoned, civil::DateTime;
    xsd::Date: civil::Date;
    xsd::Time: civil::Time;
    xsd::Duration: SignedDuration, Span;
}
