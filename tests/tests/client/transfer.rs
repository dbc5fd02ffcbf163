//! Get, Put, Create, Delete and methods.

use wsman::Nillable;
use wsman::cim::Instance;
use wsman::client::{ErrorKind, TransferVersion};
use wsman::xml::Element;

use crate::lab::{LabFan, LabFanSpinInput};
use crate::script::*;

fn slow_fan() -> LabFan {
    LabFan { name: "a".into(), speed: 10.into(), label: Nillable::Nil, ..Default::default() }
}

const SLOW_FAN: &str = "<f:Lab_Fan><f:Label xsi:nil='true'/><f:Name>a</f:Name><f:Speed>10</f:Speed></f:Lab_Fan>";

#[tokio::test]
async fn put_returns_what_the_service_made_of_the_value() {
    let script = Script::of([&SLOW_FAN.replace("10", "12"), ""]);
    assert_eq!(script.fans().put(&slow_fan()).await.unwrap().speed.get(), Some(&12));
    assert_eq!(script.fans().put(&slow_fan()).await.unwrap(), slow_fan());
    assert_eq!((script.sent(0).body(), script.sent(0).text("Selector")), (SLOW_FAN.to_owned(), "a".to_owned()));
}

#[tokio::test]
async fn an_instance_of_a_subclass_is_put_under_its_own_uri() {
    let turbo = "<Lab_Turbo xmlns='http://example.org/lab/Lab_Turbo'><Name>a</Name><Boost>3</Boost></Lab_Turbo>";
    let script = Script::of([turbo, ""]);
    let fan = script.fans().get("a").await.unwrap();
    script.fans().put(&fan).await.unwrap();
    assert_eq!(script.sent(1).text("ResourceURI"), "http://example.org/lab/Lab_Turbo");
    assert_eq!(script.sent(1).text("Boost"), "3");
}

#[tokio::test]
async fn only_reading_may_be_sent_twice() {
    let created = format!("<t:ResourceCreated>{}</t:ResourceCreated>", job_reference("urn:x"));
    let script = Script::of([SLOW_FAN, "", &created, ""]);
    let fans = script.fans();
    fans.get("a").await.unwrap();
    fans.put(&slow_fan()).await.unwrap();
    assert_eq!(fans.create(&slow_fan()).await.unwrap().instance, None);
    fans.delete("a").await.unwrap();
    assert_eq!(script.actions(), ["Get", "Put", "Create", "Delete"]);
    assert_eq!([0, 1, 2, 3].map(|index| script.sent(index).is_idempotent), [true, false, false, false]);
    assert_eq!((script.sent(2).header("SelectorSet"), script.sent(3).body()), (None, String::new()));
}

#[tokio::test]
async fn methods_are_typed_or_untyped() {
    let output = "<f:Spin_OUTPUT><f:ReturnValue>0</f:ReturnValue></f:Spin_OUTPUT>";
    let script = Script::of([output, output]);
    let typed = script.fans().invoke("a", &LabFanSpinInput { speed: 5.into(), ..Default::default() }).await.unwrap();
    let input = Instance::input("Spin").with("Speed", 5);
    let untyped = script.client().untyped(FAN).invoke([("Name", "a")], &input).await.unwrap();
    assert_eq!((typed.return_value.get(), untyped.text("ReturnValue").as_deref()), (Some(&0), Some("0")));
    for sent in [script.sent(0), script.sent(1)] {
        assert_eq!(sent.text("Action"), format!("{FAN}/Spin"));
        assert_eq!(sent.body(), "<f:Spin_INPUT><f:Speed>5</f:Speed></f:Spin_INPUT>");
    }
}

#[tokio::test]
async fn an_empty_body_is_an_output_with_no_parameters() {
    let output = Script::of([""]).fans().invoke("a", &LabFanSpinInput::default()).await.unwrap();
    assert!(output.return_value.is_absent());
}

#[tokio::test]
async fn any_action_can_be_sent() {
    let script = Script::of(["<f:Pong/>"]);
    let reply = script.fans().at("a").send("urn:ping", vec![Element::new("Ping")]).await.unwrap();
    assert_eq!(reply[0].name().local(), "Pong");
    assert_eq!((script.sent(0).text("Action"), script.sent(0).body()), ("urn:ping".into(), "<Ping/>".into()));
}

#[tokio::test]
async fn a_reply_that_cannot_be_read_names_the_place_and_is_kept() {
    let script = Script::of([&SLOW_FAN.replace("10", "fast"), ""]);
    let error = script.fans().get("a").await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Reply);
    assert!(error.to_string().contains("/Lab_Fan/Speed"), "{error}");
    assert!(String::from_utf8_lossy(error.reply().unwrap()).contains(">fast<"));
    assert_eq!(script.fans().get("a").await.unwrap_err().to_string(), "cannot read the reply: it holds no instance");
}

#[tokio::test]
async fn text_that_xml_cannot_hold_is_the_callers_mistake() {
    let script = Script::default();
    assert_eq!(script.fans().get("a\u{0}").await.unwrap_err().kind(), ErrorKind::Usage);
    assert!(script.actions().is_empty());
}

#[tokio::test]
async fn the_transfer_of_2009_wraps_each_body() {
    let created = format!(
        "<t9:CreateResponse><t9:ResourceCreated>{}</t9:ResourceCreated></t9:CreateResponse>",
        job_reference("urn:x")
    );
    let got = format!("<t9:GetResponse>{SLOW_FAN}</t9:GetResponse>");
    let script = Script::of([&got, "<t9:PutResponse/>", &created, "<t9:DeleteResponse/>"]);
    let fans = script.fans().transfer(TransferVersion::V2009);
    assert_eq!(fans.get("a").await.unwrap(), slow_fan());
    assert_eq!(fans.put(&slow_fan()).await.unwrap(), slow_fan());
    assert_eq!(fans.create(&slow_fan()).await.unwrap().reference.uri().unwrap(), JOB);
    fans.delete("a").await.unwrap();
    let (put, create) = (format!("<t9:Put>{SLOW_FAN}</t9:Put>"), format!("<t9:Create>{SLOW_FAN}</t9:Create>"));
    assert_eq!([0, 1, 2, 3].map(|index| script.sent(index).body()), ["<t9:Get/>", &put, &create, "<t9:Delete/>"]);
    assert_eq!(
        script.sent(0).header("Action").unwrap(),
        "<a10:Action>http://www.w3.org/2009/02/ws-tra/Get</a10:Action>"
    );
}
