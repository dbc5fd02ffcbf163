//! Dates and times.

pub(super) mod days;
pub(super) mod moment;
mod system;
mod text;
mod types;
mod zone;

pub use types::{Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
pub use zone::TimeZone;
