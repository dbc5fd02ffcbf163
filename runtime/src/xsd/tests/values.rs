use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, Hash, RandomState};
use std::str::FromStr;
use std::time::{SystemTime, UNIX_EPOCH};

use crate::xsd::float::{parse_f32, parse_f64, write_f32, write_f64};
use crate::xsd::*;

fn value<T: FromStr<Err = ValueError>>(text: &str) -> T {
    text.parse().unwrap()
}

/// Each word of `kept` is written back as it is, and each of `refused` is an error that quotes it.
#[track_caller]
fn spelling<T: FromStr<Err = ValueError> + Display + Debug + Default>(kept: &str, refused: &str) {
    for text in kept.split_whitespace().chain([T::default().to_string().as_str()]) {
        assert_eq!(value::<T>(text).to_string(), text);
    }
    for text in refused.split(' ') {
        let message = text.parse::<T>().expect_err(text).to_string();
        assert!(message.starts_with(&format!("{text:?} is not ")), "{message}");
    }
}

#[track_caller]
fn order<T: FromStr<Err = ValueError> + PartialOrd + Hash>(left: &str, right: &str, expected: Option<Ordering>) {
    let (left, right, hasher) = (value::<T>(left), value::<T>(right), RandomState::new());
    assert_eq!(left.partial_cmp(&right), expected);
    assert_eq!(right.partial_cmp(&left), expected.map(Ordering::reverse));
    assert_eq!(left == right, expected == Some(Equal));
    assert_eq!(hasher.hash_one(left) == hasher.hash_one(right), expected == Some(Equal));
}

#[test]
fn numbers_keep_their_digits() {
    spelling::<Integer>("-9223372036854775808 9223372036854775808 -123456789012345678901234567890", " + 1.0 1e3 --1 ٣");
    spelling::<Decimal>(
        "1.50 -0.001 0.0000000000000000000000 12345678901234567890.12345678901234567890",
        " . - 1e3 1.2.3",
    );
    assert_eq!(value::<Integer>("-0000000000000000000000000"), Integer::from(0));
    assert_eq!(["+01.", "-.50"].map(|text| value::<Decimal>(text).to_string()), ["1", "-0.50"]);
    assert_eq!(format!("{:>6.1}|{:?}", Decimal::new(125, 2), Integer::from(3)), "  1.25|Integer(3)");
}

#[test]
fn numbers_compare_by_value() {
    order::<Integer>("-100000000000000000000", "-99999999999999999999", Some(Less));
    order::<Decimal>("1.0", "1.000000000000000000000000", Some(Equal));
    order::<Decimal>("-0.0", "0", Some(Equal));
    order::<Decimal>("0", "0.001", Some(Less));
    order::<Decimal>("-10", "-9.99", Some(Less));
}

#[test]
fn numbers_convert_without_silent_loss() {
    assert_eq!(u64::try_from(Integer::from(u64::MAX)), Ok(u64::MAX));
    assert_eq!(
        u8::try_from(Integer::from(256)).unwrap_err().to_string(),
        "\"256\" cannot become u8: it is out of range"
    );
    assert_eq!(Integer::try_from(&Decimal::new(-1200, 1)), Ok((-120).into()));
    assert!(Integer::try_from(&Decimal::new(15, 1)).is_err());
    assert_eq!(Decimal::try_from(0.1), Ok(Decimal::new(1, 1)));
    assert!(Decimal::try_from(f64::NAN).is_err());
    assert_eq!(Decimal::new(-125, 2).to_f64(), -1.25);
}

#[test]
fn floats_use_xsd_spelling() {
    for text in ["INF", "-INF", "NaN", "-0", "12", "0.1", "1E21", "-1.5E-9"] {
        let (mut narrow, mut wide) = (String::new(), String::new());
        write_f32(parse_f32(text).unwrap(), &mut narrow);
        write_f64(parse_f64(text).unwrap(), &mut wide);
        assert_eq!([narrow, wide], [text, text]);
    }
    assert_eq!(["+1.", ".5e+1"].map(parse_f64), [Ok(1.0), Ok(5.0)]);
    for text in ["", ".", "inf", "+INF", "Infinity", "nan", "-NaN", "1e", "e1", "1e1.", "0x10", "1_0"] {
        assert!(parse_f64(text).is_err(), "{text}");
    }
}

#[test]
fn dates_and_times_keep_their_spelling() {
    spelling::<DateTime>(
        "2024-02-29T24:00:00.00 -0044-03-15T12:00:00-00:00 123456789012-01-01T00:00:00.0001234567890120+14:00",
        " 2023-02-29T00:00:00 2024-01-01T24:00:00.0000000001 2024-01-01T00:00:60 2024-01-01T00:00 \
         2024-01-01T00:00:00. 2024-01-01T00:00:00+14:01 2024-01-01T00:00:00z 2024-01-01 2024-01-01T00:00:0é",
    );
    spelling::<Date>(
        "2000-02-29Z 0001-01-01-05:00",
        "1900-02-29 02024-01-01 999-01-01 +2024-01-01 2024-1-01 2024-04-31",
    );
    spelling::<Time>("24:00:00 00:00:00.000+00:00", "25:00:00 24:01:00 00:60:00 1:00:00 00:00:00+01:60");
    spelling::<GYearMonth>("2024-12-05:00", "2024-13 2024-00 2024");
    spelling::<GYear>("2024-05:00 -9223372036854775808", "24 2024-05 9223372036854775808");
    spelling::<GMonthDay>("--02-29Z", "--02-30 -02-01");
    spelling::<GMonth>("--12-05:00", "--13 --1");
    spelling::<GDay>("---31+01:00", "---32 ---00 --01");
    assert_eq!(value::<GMonth>("--05---05:00").to_string(), "--05-05:00");
    assert!(size_of::<DateTime>() <= 32);
}

#[test]
fn dates_and_times_are_partly_ordered() {
    order::<DateTime>("2024-12-31T24:00:00Z", "2025-01-01T01:00:00.0+01:00", Some(Equal));
    order::<DateTime>("2024-01-01T00:00:00.0000000001", "2024-01-01T00:00:00", Some(Greater));
    order::<DateTime>("2024-01-01T00:00:00", "2024-01-01T00:00:00Z", None);
    order::<DateTime>("2024-01-01T00:00:00", "2024-01-01T14:00:00Z", None);
    order::<DateTime>("2024-01-01T00:00:00", "2024-01-01T14:00:00.1Z", Some(Less));
    order::<Time>("24:00:00", "00:00:00", Some(Equal));
    order::<Date>("2024-01-02+12:00", "2024-01-01-12:00", Some(Equal));
    order::<GYear>("-9223372036854775808", "9223372036854775807", Some(Less));
}

#[test]
fn dates_and_times_are_built_from_checked_fields() {
    let time = Time::new(1, 2, 3).unwrap().with_nanosecond(40_000_000).unwrap();
    let built = DateTime::new(Date::new(5, 6, 7).unwrap(), time).with_zone(TimeZone::from_minutes(-90).unwrap());
    assert_eq!(built.to_string(), "0005-06-07T01:02:03.04-01:30");
    assert_eq!((built.date(), built.time()), (value("0005-06-07-01:30"), value("01:02:03.04-01:30")));
    let refusal = Date::new(2023, 2, 200).unwrap_err().to_string();
    assert_eq!(refusal, "\"2023-02-200\" is not a date: the month has no such day");
    assert!(Time::new(24, 200, 200).is_err());
    assert!(Time::new(24, 0, 0).unwrap().with_nanosecond(1).is_err());
    assert!(TimeZone::from_minutes(i16::MIN).is_err());
}

#[test]
fn system_time_needs_a_zone() {
    let billion = UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    assert_eq!(DateTime::from(billion).to_string(), "2001-09-09T01:46:40Z");
    assert_eq!(SystemTime::try_from(value::<DateTime>("2001-09-09T03:46:40+02:00")), Ok(billion));
    assert_eq!(
        DateTime::from(UNIX_EPOCH - std::time::Duration::from_millis(250)).to_string(),
        "1969-12-31T23:59:59.75Z"
    );
    assert!(SystemTime::try_from(DateTime::default()).is_err());
    assert!(SystemTime::try_from(value::<DateTime>("9000000000000000000-01-01T00:00:00Z")).is_err());
}

#[test]
fn durations_keep_their_parts() {
    spelling::<Duration>(
        "PT60.000S P0Y0M0DT0H0M0S -P1M PT1M P18446744073709551615Y PT0.0000000000001S",
        " P PT P1DT P1S PT1D P1M1Y P1D1D P1.5D PT1.S P-1D +P1D P1W P1 P18446744073709551616Y",
    );
    assert_eq!((-Duration::default().with_days(1).with_minutes(2)).to_string(), "-P1DT2M");
    assert_eq!(Duration::from(std::time::Duration::from_millis(90_500)).to_string(), "PT90.5S");
    for text in ["P1M", "-PT1S", "P18446744073709551615D"] {
        assert!(std::time::Duration::try_from(value::<Duration>(text)).is_err(), "{text}");
    }
}

#[test]
fn durations_are_partly_ordered() {
    order::<Duration>("P1Y1D", "P12MT24H", Some(Equal));
    order::<Duration>("-P0D", "PT0.0S", Some(Equal));
    order::<Duration>("-PT1.5S", "-PT1.25S", Some(Less));
    order::<Duration>("P1M", "P27D", Some(Greater));
    order::<Duration>("P1M", "P28D", None);
    order::<Duration>("P1M", "P31D", None);
    order::<Duration>("P1Y", "P367D", Some(Less));
    order::<Duration>("P400Y", "P146097D", None);
}

#[test]
fn binary_is_decoded() {
    spelling::<HexBinary>("00FF1A", "0 0G é");
    spelling::<Base64Binary>("AQ== AQI= AQID", "A AQ AQ= AR== AQ==AQ== A-_A");
    assert_eq!(value::<HexBinary>("0aFf").as_bytes(), [10, 255]);
    assert_eq!(value::<Base64Binary>("AQ\r\n ID\tBA= =").as_bytes(), [1, 2, 3, 4]);
}

#[test]
fn long_text_is_cut_in_messages() {
    let message = "é".repeat(500).parse::<Integer>().unwrap_err().to_string();
    assert_eq!(message, format!("\"{}\"... (1000 bytes) is not an integer", "é".repeat(64)));
}
