//! Conversions between [`DateTime`] and the system's clock.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::days::{SECONDS_PER_DAY, date_of};
use super::moment::{Moment, Shape};
use super::types::DateTime;
use super::zone::TimeZone;
use crate::xsd::error::ValueError;
use crate::xsd::fraction::{Fraction, NANOS_PER_SECOND};

impl DateTime {
    /// The present moment, in UTC.
    pub fn now() -> Self {
        SystemTime::now().into()
    }
}

/// Gives the time in UTC.
impl From<SystemTime> for DateTime {
    fn from(time: SystemTime) -> Self {
        let nanos = match time.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        };
        let seconds = nanos.div_euclid(NANOS_PER_SECOND.into());
        let (year, month, day) = date_of(seconds.div_euclid(SECONDS_PER_DAY));
        let of_day = seconds.rem_euclid(SECONDS_PER_DAY);
        Self(Moment {
            year: year as i64,
            month,
            day,
            hour: (of_day / 3600) as u8,
            minute: (of_day / 60 % 60) as u8,
            second: (of_day % 60) as u8,
            fraction: Fraction::from_nanos(nanos.rem_euclid(NANOS_PER_SECOND.into()) as u32),
            zone: Some(TimeZone::UTC),
        })
    }
}

/// Fails without a time zone: [`DateTime::with_zone`] supplies one. Digits below a nanosecond are dropped.
impl TryFrom<&DateTime> for SystemTime {
    type Error = ValueError;

    fn try_from(time: &DateTime) -> Result<Self, ValueError> {
        let refuse = |reason| ValueError::does_not_fit(time, "a SystemTime", reason);
        time.zone().ok_or_else(|| refuse("it has no time zone"))?;
        let seconds = time.0.seconds(Shape::DateTime);
        let shift = if seconds < 0 { Self::checked_sub } else { Self::checked_add };
        u64::try_from(seconds.unsigned_abs())
            .ok()
            .and_then(|size| shift(&UNIX_EPOCH, Duration::from_secs(size)))
            .and_then(|whole| whole.checked_add(Duration::from_nanos(time.nanosecond().into())))
            .ok_or_else(|| refuse("it is out of range"))
    }
}

impl TryFrom<DateTime> for SystemTime {
    type Error = ValueError;

    fn try_from(time: DateTime) -> Result<Self, ValueError> {
        Self::try_from(&time)
    }
}
