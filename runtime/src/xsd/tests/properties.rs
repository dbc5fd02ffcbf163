use std::fmt::{Debug, Display};
use std::str::FromStr;
use std::time::{SystemTime, UNIX_EPOCH};

use super::Random;
use crate::xsd::calendar::days::{date_of, days_in_month, days_since_epoch};
use crate::xsd::float::{parse_f32, parse_f64, write_f32, write_f64};
use crate::xsd::*;

const ROUNDS: usize = 3000;

#[track_caller]
fn round_trip<T: FromStr<Err = ValueError> + Display + Debug + PartialEq>(value: &T) {
    let text = value.to_string();
    let read: T = text.parse().unwrap();
    assert_eq!((&read, read.to_string()), (value, text));
}

#[test]
fn numbers_round_trip_and_order_as_i128_does() {
    let mut random = Random(1);
    for _ in 0..ROUNDS {
        let (left, right, scale) = (random.number(), random.number(), random.below(50) as u32);
        round_trip(&Integer::from(left));
        round_trip(&Decimal::new(left, scale));
        assert_eq!(Integer::from(left).cmp(&right.into()), left.cmp(&right));
        let shifted = Decimal::new(right / 1000, scale).cmp(&Decimal::new(left, scale + 3));
        assert_eq!(shifted, (right / 1000 * 1000).cmp(&left));
    }
}

#[test]
fn floats_round_trip_bit_for_bit() {
    let mut random = Random(2);
    for _ in 0..ROUNDS {
        let whole = random.number() as f64;
        let any = f64::from_bits(random.bits());
        for wide in [whole, whole / 1000.0, any].into_iter().filter(|wide| !wide.is_nan()) {
            let (mut wide_text, mut narrow_text) = (String::new(), String::new());
            write_f64(wide, &mut wide_text);
            write_f32(wide as f32, &mut narrow_text);
            assert_eq!(parse_f64(&wide_text).map(f64::to_bits), Ok(wide.to_bits()));
            assert_eq!(parse_f32(&narrow_text).map(f32::to_bits), Ok((wide as f32).to_bits()));
        }
    }
}

#[test]
fn times_durations_and_bytes_round_trip() {
    let mut random = Random(3);
    for _ in 0..ROUNDS {
        // Windows keeps time in units of 100 ns.
        let length = std::time::Duration::new(random.bits() >> 30, random.below(10_000_000) as u32 * 100);
        assert_eq!(Duration::from(length).try_into(), Ok(length));
        round_trip(&-Duration::from(length).with_months(random.number() as u64).with_hours(random.pick(&[0, 25])));

        let instant = random.pick(&[UNIX_EPOCH + length, UNIX_EPOCH - length / 2]);
        assert_eq!(SystemTime::try_from(DateTime::from(instant)), Ok(instant));
        let zone = TimeZone::from_minutes(random.below(2001) as i16 - 1000).ok();
        let time = DateTime::from(instant).with_zone(zone);
        round_trip(&time);
        round_trip(&time.date());
        round_trip(&time.time());
        round_trip(&GYear::new(random.number() as i64).with_zone(zone));

        let bytes = &random.number().to_le_bytes()[..random.below(17)];
        round_trip(&HexBinary::new(bytes));
        round_trip(&Base64Binary::new(bytes));
    }
}

#[test]
fn days_are_counted_as_the_calendar_turns() {
    let mut expected = days_since_epoch(-401, 1, 1);
    for (year, month) in (-401..=401).flat_map(|year| (1..=12).map(move |month| (year, month))) {
        let last = days_in_month(year, month);
        assert_eq!(days_since_epoch(year.into(), month, 1), expected);
        assert_eq!(date_of(expected), (year.into(), month, 1));
        expected += i128::from(last);
        assert_eq!(date_of(expected - 1), (year.into(), month, last));
    }
}

#[test]
fn damaged_text_is_refused_or_round_trips() {
    fn damage<T: FromStr<Err = ValueError> + Display + Debug + PartialEq>(sound: &str) {
        let mut random = Random(4);
        let mut accepted = 0;
        for _ in 0..ROUNDS {
            let (start, end) = sound.split_at(random.below(sound.len()));
            let text = [start, &random.text("00199-+:.TZPSé", 3), &end[random.below(3).min(end.len())..]].concat();
            accepted += text.parse::<T>().iter().inspect(|value| round_trip(*value)).count();
        }
        assert!((1..ROUNDS).contains(&accepted));
    }
    damage::<DateTime>("2024-02-29T23:59:59.123456789+13:59");
    damage::<GMonthDay>("--02-29Z");
    damage::<Duration>("-P1Y22M3DT4H55M6.70S");
    damage::<Decimal>("-922337203.6854775808");
}
