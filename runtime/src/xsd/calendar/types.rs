//! The eight date and time types.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::moment::{Moment, Shape};
use super::zone::TimeZone;
use crate::xsd::error::ValueError;
use crate::xsd::fraction::{Fraction, NANOS_PER_SECOND};

macro_rules! accessor {
    (year) => {
        accessor!(year: i64, "The year as written. Conversions number years as ISO 8601 does, with a year 0.");
    };
    (month) => { accessor!(month: u8, "The month, from 1 to 12."); };
    (day) => { accessor!(day: u8, "The day of the month, from 1."); };
    (hour) => { accessor!(hour: u8, "The hour, from 0 to 23, or 24 in `24:00:00`."); };
    (minute) => { accessor!(minute: u8, "The minute, from 0 to 59."); };
    (second) => { accessor!(second: u8, "The second, from 0 to 59."); };
    (nanosecond) => {
        /// The first nine digits of the fraction of a second. Any others are kept, and written.
        pub fn nanosecond(&self) -> u32 {
            self.0.fraction.nanos()
        }
    };
    ($field:ident: $type:ty, $doc:literal) => {
        #[doc = $doc]
        pub fn $field(&self) -> $type {
            self.0.$field
        }
    };
}

macro_rules! calendar_type {
    ($(#[$doc:meta])* $name:ident: $($field:ident)*) => {
        $(#[$doc])*
        ///
        /// The time zone is optional, and is kept as written. Values are compared on the time line; one with a zone
        /// and one without are never equal, and have no order if they are within 14 hours of each other.
        #[derive(Clone)]
        pub struct $name(pub(in crate::xsd) Moment);

        impl $name {
            $(accessor!($field);)*

            /// The time zone, if it has one.
            pub fn zone(&self) -> Option<TimeZone> {
                self.0.zone
            }

            /// Sets or removes the time zone, and leaves the other fields as they are.
            #[must_use]
            pub fn with_zone(self, zone: impl Into<Option<TimeZone>>) -> Self {
                Self(Moment { zone: zone.into(), ..self.0 })
            }

            pub(crate) fn write(&self, out: &mut String) {
                self.0.write(Shape::$name, out);
            }
        }

        written_as_text!($name);

        /// The start of 1970, with no time zone.
        impl Default for $name {
            fn default() -> Self {
                Self(Moment::start(Shape::$name))
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                Moment::parse(text, Shape::$name).map(Self)
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.0.identity(Shape::$name) == other.0.identity(Shape::$name)
            }
        }

        impl Eq for $name {}

        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.0.identity(Shape::$name).hash(state);
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.0.compare(&other.0, Shape::$name)
            }
        }
    };
}

macro_rules! constructor {
    ($name:ident($($field:ident: $type:ty),*)) => {
        impl $name {
            /// A value with no time zone, or an error if a field is out of range.
            pub fn new($($field: $type),*) -> Result<Self, ValueError> {
                Moment { $($field,)* ..Moment::start(Shape::$name) }.checked(Shape::$name).map(Self)
            }
        }
    };
}

calendar_type! {
    /// An `xs:dateTime`, such as `2026-01-31T23:59:59.5+01:00`, with any number of fraction digits.
    ///
    /// ```
    /// use wsman_runtime::xsd::{Date, DateTime, Time, TimeZone};
    ///
    /// let noon = DateTime::new(Date::new(2026, 1, 31)?, Time::new(12, 0, 0)?).with_zone(TimeZone::UTC);
    /// assert_eq!(noon.to_string(), "2026-01-31T12:00:00Z");
    /// assert_eq!(noon, "2026-01-31T13:00:00+01:00".parse()?);
    /// # Ok::<(), wsman_runtime::xsd::ValueError>(())
    /// ```
    DateTime: year month day hour minute second nanosecond
}

calendar_type! {
    /// An `xs:date`, such as `2026-01-31`.
    Date: year month day
}

calendar_type! {
    /// An `xs:time`, such as `23:59:59.5`, with any number of fraction digits.
    Time: hour minute second nanosecond
}

calendar_type! {
    /// An `xs:gYearMonth`, such as `2026-01`.
    GYearMonth: year month
}

calendar_type! {
    /// An `xs:gYear`, such as `2026`.
    GYear: year
}

calendar_type! {
    /// An `xs:gMonthDay`, such as `--01-31`: a day of every year.
    GMonthDay: month day
}

calendar_type! {
    /// An `xs:gMonth`, such as `--01`: a month of every year.
    GMonth: month
}

calendar_type! {
    /// An `xs:gDay`, such as `---31`: a day of every month.
    GDay: day
}

constructor!(Date(year: i64, month: u8, day: u8));
constructor!(Time(hour: u8, minute: u8, second: u8));
constructor!(GYearMonth(year: i64, month: u8));
constructor!(GMonthDay(month: u8, day: u8));
constructor!(GMonth(month: u8));
constructor!(GDay(day: u8));

impl GYear {
    /// A year with no time zone.
    pub fn new(year: i64) -> Self {
        Self(Moment { year, ..Moment::start(Shape::GYear) })
    }
}

impl Time {
    /// Replaces the fraction of a second. Fails if that is a second or more, or goes past `24:00:00`.
    pub fn with_nanosecond(self, nanosecond: u32) -> Result<Self, ValueError> {
        if nanosecond >= NANOS_PER_SECOND {
            return Err(ValueError::new(format!("{nanosecond} nanoseconds are not less than a second")));
        }
        Moment { fraction: Fraction::from_nanos(nanosecond), ..self.0 }.checked(Shape::Time).map(Self)
    }
}

impl DateTime {
    /// That time on that date, in the zone of the time, or else of the date.
    pub fn new(date: Date, time: Time) -> Self {
        let Moment { year, month, day, zone, .. } = date.0;
        Self(Moment { year, month, day, zone: time.0.zone.or(zone), ..time.0 })
    }

    /// The date, with the zone.
    pub fn date(&self) -> Date {
        let Moment { year, month, day, zone, .. } = self.0;
        Date(Moment { year, month, day, zone, ..Moment::start(Shape::Date) })
    }

    /// The time of day, with the zone.
    pub fn time(&self) -> Time {
        let Moment { year, month, day, .. } = Moment::start(Shape::Time);
        Time(Moment { year, month, day, ..self.0.clone() })
    }
}
