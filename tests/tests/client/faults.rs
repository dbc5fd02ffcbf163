//! Faults and other failures, as the caller sees them.

use wsman::Client;
use wsman::client::{Error, ErrorKind};
use wsman::management::{FaultDetail, FaultKind};
use wsman::soap;

use crate::script::*;

async fn error(step: Step) -> Error {
    Script::new([step]).fans().get("a").await.unwrap_err()
}

#[tokio::test]
async fn a_fault_is_typed_with_its_detail() {
    let detail = "<w:FaultDetail>http://schemas.dmtf.org/wbem/wsman/1/wsman/faultDetail/TypeMismatch</w:FaultDetail>";
    let error = error(reply(&fault("\n w:InvalidSelectors\n", detail))).await;
    assert!(error.kind() == ErrorKind::Fault && error.is_fault(FaultKind::InvalidSelectors));
    assert_eq!(error.fault().unwrap().detail(), Some(FaultDetail::TypeMismatch));
    assert_eq!(format!("{error:?}"), "Fault: It failed. (InvalidSelectors, TypeMismatch)");
}

#[tokio::test]
async fn a_fault_outranks_its_headers() {
    for headers in ["", "<a:RelatesTo>uuid:other</a:RelatesTo><a:Action>urn:anything</a:Action>"] {
        let error = error(Step::Reply(envelope(headers, &fault("w:AccessDenied", "")))).await;
        assert!(error.is_fault(FaultKind::AccessDenied), "{error}");
    }
}

#[tokio::test]
async fn the_message_inside_a_windows_fault_is_shown() {
    let nested = "<WSManFault xmlns='http://schemas.microsoft.com/wbem/wsman/1/wsmanfault' Code='2150858843'><Message>\
        <ProviderFault><WSManFault Code='2150858843'><Message>No such fan. </Message></WSManFault></ProviderFault>\
        </Message></WSManFault>";
    let shown = error(reply(&fault("w:InternalError", nested))).await.to_string();
    assert_eq!(shown, "No such fan. (InternalError, 0x8033805b)");
    let wmi = "<MSFT_WmiError xmlns='http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/MSFT_WmiError'>\
        <Message>Bad class.</Message></MSFT_WmiError>";
    assert!(error(reply(&fault("w:InternalError", wmi))).await.to_string().starts_with("Bad class."));
}

#[tokio::test]
async fn a_method_can_fault() {
    let script = Script::of([&fault("a:ActionNotSupported", "")]);
    let error = script.fans().invoke_static(&wsman::cim::Instance::input("Fly")).await.unwrap_err();
    assert!(error.is_fault(FaultKind::ActionNotSupported));
}

#[tokio::test]
async fn an_http_error_keeps_its_status_and_page() {
    let error = error(Step::Fail(soap::Error::Http { status: 503, body: b"<h1>Busy</h1>".to_vec() })).await;
    assert_eq!(
        (error.kind(), error.status(), error.reply()),
        (ErrorKind::Http, Some(503), Some(&b"<h1>Busy</h1>"[..]))
    );
}

#[test]
fn a_bad_url_fails_at_once_and_no_password_is_shown() {
    let builder = Client::builder("ftp://device.test").basic("admin", "hunter2").option("Token", "hunter2");
    assert!(!format!("{builder:?}").contains("hunter2"));
    assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::Usage);
}

#[tokio::test]
async fn an_error_cannot_steer_the_terminal_that_it_is_printed_on() {
    let hostile = "a\u{9b}2J\n\u{202e}b";
    let error = error(reply(&fault("w:InternalError", "").replace("It failed.", hostile))).await;
    assert_eq!(format!("{error:?}"), "Fault: a 2J  b (InternalError)");
    assert_eq!(error.fault().unwrap().message(), hostile);
}
