//! The fields that all date and time types share, and their order.

use std::cmp::Ordering;

use super::days::{SECONDS_PER_DAY, days_in_month, days_since_epoch};
use super::zone::{MAX_MINUTES, TimeZone};
use crate::xsd::fraction::Fraction;

/// Which fields a type has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    DateTime,
    Date,
    Time,
    GYearMonth,
    GYear,
    GMonthDay,
    GMonth,
    GDay,
}

impl Shape {
    pub const fn has_year(self) -> bool {
        matches!(self, Self::DateTime | Self::Date | Self::GYearMonth | Self::GYear)
    }

    pub const fn has_month(self) -> bool {
        matches!(self, Self::DateTime | Self::Date | Self::GYearMonth | Self::GMonthDay | Self::GMonth)
    }

    pub const fn has_day(self) -> bool {
        matches!(self, Self::DateTime | Self::Date | Self::GMonthDay | Self::GDay)
    }

    pub const fn has_time(self) -> bool {
        matches!(self, Self::DateTime | Self::Time)
    }
}

/// A value of any shape. The fields that the shape lacks are as in [`Moment::start`].
#[derive(Clone)]
pub struct Moment {
    pub year: i64,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub fraction: Fraction,
    pub zone: Option<TimeZone>,
}

impl Moment {
    /// The first moment of 1970, or of a leap year for a shape without a year, so that `--02-29` exists.
    #[inline]
    pub fn start(shape: Shape) -> Self {
        let year = if shape.has_year() { 1970 } else { 1972 };
        Self { year, month: 1, day: 1, hour: 0, minute: 0, second: 0, fraction: Fraction::default(), zone: None }
    }

    /// Which field is out of range, if any.
    #[inline]
    pub fn fault(&self) -> Option<&'static str> {
        if !(1..=12).contains(&self.month) {
            Some("the month is not from 1 to 12")
        } else if !(1..=days_in_month(self.year, self.month)).contains(&self.day) {
            Some("the month has no such day")
        } else if self.minute > 59 || self.second > 59 {
            Some("minutes and seconds end at 59")
        } else if self.hour > 23 && (self.hour > 24 || self.minute + self.second > 0 || !self.fraction.is_zero()) {
            Some("the day ends at 24:00:00")
        } else {
            None
        }
    }

    /// The whole seconds from the start of 1970, on the value's own clock.
    pub fn local_seconds(&self, shape: Shape) -> i128 {
        // A time of day has no next day for 24:00:00 to start.
        let hour = if shape == Shape::Time { self.hour % 24 } else { self.hour };
        let time = (i128::from(hour) * 60 + i128::from(self.minute)) * 60 + i128::from(self.second);
        days_since_epoch(self.year.into(), self.month, self.day) * SECONDS_PER_DAY + time
    }

    /// The whole seconds from the epoch, with an absent zone taken as UTC.
    pub fn seconds(&self, shape: Shape) -> i128 {
        self.local_seconds(shape) - 60 * i128::from(self.zone.map_or(0, TimeZone::minutes))
    }

    /// What equal values have in common.
    pub fn identity(&self, shape: Shape) -> (bool, i128, &Fraction) {
        (self.zone.is_some(), self.seconds(shape), &self.fraction)
    }

    /// A value without a zone is ordered against one with a zone only if every zone would give the same order.
    pub fn compare(&self, other: &Self, shape: Shape) -> Option<Ordering> {
        let doubt = if self.zone.is_some() == other.zone.is_some() { 0 } else { i128::from(MAX_MINUTES) * 60 };
        let ahead = self.seconds(shape) - other.seconds(shape);
        let [least, most] = [ahead - doubt, ahead + doubt].map(|by| (by, &self.fraction).cmp(&(0, &other.fraction)));
        (least == most).then_some(least)
    }
}
