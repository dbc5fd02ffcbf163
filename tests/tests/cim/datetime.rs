//! The forms of a CIM datetime.

use std::time::{Duration, SystemTime};

use wsman::Xml;
use wsman::cim::DateTime;

use crate::support::acme::AcmeElement;
use crate::support::{instance_xml, round_trip};

/// Reads one, and checks that it is written back as it came.
#[track_caller]
fn read(content: &str) -> DateTime {
    let element: AcmeElement = round_trip("ACME_Element", &format!("<p:Installed>{content}</p:Installed>"));
    element.installed.into_option().unwrap()
}

fn timestamp(content: &str) -> Option<String> {
    read(content).timestamp().map(|timestamp| timestamp.to_string())
}

#[test]
fn timestamps_come_as_children_and_as_text() {
    for (content, expected) in [
        ("<cim:Datetime>2024-07-27T10:58:00Z</cim:Datetime>", "2024-07-27T10:58:00Z"),
        ("<cim:Datetime>2024-07-27T10:58:00.500000-05:00</cim:Datetime>", "2024-07-27T10:58:00.500000-05:00"),
        ("<cim:CIM_DateTime>20150226175957.12****-330</cim:CIM_DateTime>", "2015-02-26T17:59:57.12-05:30"),
        ("20150226175957.000000+000", "2015-02-26T17:59:57.000000Z"),
        ("20150226175957", "2015-02-26T17:59:57"),
        ("2024-07-27T10:58:00Z", "2024-07-27T10:58:00Z"),
    ] {
        assert_eq!(timestamp(content).as_deref(), Some(expected));
    }
}

#[test]
fn what_is_no_time_is_kept() {
    for content in [
        "TIME_NA",
        "00000101000000",
        "2015022617595é.000000+000",
        "2015**26175957.000000+000",
        "<cim:Datetime>0000-00-00T00:00:00Z</cim:Datetime>",
        r#"<cim:CIM_DateTime xsi:nil="true"/>"#,
    ] {
        assert_eq!(timestamp(content), None, "{content}");
    }
    assert_eq!(read("TIME_NA").to_string(), "TIME_NA");
}

#[test]
fn intervals_dates_and_times_have_both_notations() {
    for content in ["<cim:Interval>P1DT2H3M4.5S</cim:Interval>", "00000001020304.500000:000"] {
        assert_eq!(Duration::try_from(&read(content)), Ok(Duration::from_millis(93_784_500)));
    }
    for content in ["<cim:Date>2015-02-26Z</cim:Date>", "20150226******.******+000"] {
        assert_eq!(read(content).date(), "2015-02-26Z".parse().ok());
    }
    for content in ["<cim:Time>17:59:57Z</cim:Time>", "********175957.******+000"] {
        assert_eq!(read(content).time(), "17:59:57Z".parse().ok());
    }
}

#[test]
fn a_child_without_a_namespace_is_read_unless_strictly() {
    let xml = instance_xml("ACME_Element", "<p:Installed> <Datetime>1970-01-01T00:01:00Z</Datetime> </p:Installed>");
    let time = AcmeElement::from_xml(xml.as_bytes()).unwrap().installed.into_option().unwrap();
    assert_eq!(SystemTime::try_from(&time), Ok(SystemTime::UNIX_EPOCH + Duration::from_secs(60)));
    assert!(AcmeElement::from_xml_strict(xml.as_bytes()).is_err());
}

#[test]
fn a_second_child_is_an_error_and_not_a_loss() {
    let xml = instance_xml("ACME_Element", "<p:Installed><cim:Date>2015-02-26</cim:Date><cim:Time/></p:Installed>");
    assert_eq!(AcmeElement::from_xml(xml.as_bytes()).unwrap_err().path(), "/ACME_Element/Installed");
}

#[test]
fn jiff_values_convert_both_ways() {
    let time = jiff::Timestamp::try_from(&read("20150226175957.000000+060")).unwrap();
    assert_eq!(time.to_string(), "2015-02-26T16:59:57Z");
    assert_eq!(DateTime::from(time), read("<cim:Datetime>2015-02-26T16:59:57Z</cim:Datetime>"));
    let minute = jiff::SignedDuration::from_mins(1);
    assert_eq!(jiff::SignedDuration::try_from(&DateTime::from(minute)), Ok(minute));
    assert_eq!(jiff::Timestamp::try_from(&read("TIME_NA")).unwrap_err().to_string(), r#""TIME_NA" is not a timestamp"#);
}
