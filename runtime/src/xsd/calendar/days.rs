//! The proleptic Gregorian calendar.

pub const SECONDS_PER_DAY: i128 = 86_400;
const DAYS_PER_400_YEARS: i128 = 146_097;
/// From 1 March of year 0 to 1 January 1970. Counting years from March puts the leap day last.
const DAYS_BEFORE_EPOCH: i128 = 719_468;

#[inline]
pub fn days_in_month(year: i64, month: u8) -> u8 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The days from 1 March of year 0 to 1 March of `year`.
fn days_before_year(year: i128) -> i128 {
    year * 365 + year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400)
}

/// The days from 1 March to the month that many later. Every five months have 153.
fn days_before_month(months_since_march: i128) -> i128 {
    (153 * months_since_march + 2) / 5
}

/// The days from 1 January 1970.
pub fn days_since_epoch(year: i128, month: u8, day: u8) -> i128 {
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    days_before_year(year) + days_before_month(month.into()) + i128::from(day) - 1 - DAYS_BEFORE_EPOCH
}

/// The year, month and day that are `days` from 1 January 1970.
pub fn date_of(days: i128) -> (i128, u8, u8) {
    let days = days + DAYS_BEFORE_EPOCH;
    let mut year = (days * 400).div_euclid(DAYS_PER_400_YEARS) + 1;
    while days_before_year(year) > days {
        year -= 1;
    }
    let day_of_year = days - days_before_year(year);
    let month = (5 * day_of_year + 2) / 153;
    let day = (day_of_year - days_before_month(month) + 1) as u8;
    if month < 10 { (year, month as u8 + 3, day) } else { (year + 1, month as u8 - 9, day) }
}
