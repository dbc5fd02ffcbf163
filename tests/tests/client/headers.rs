//! The headers that the client sends, and those that it reads.

use std::time::Duration;

use wsman::cim::Reference;
use wsman::client::{CurrentReference, ErrorKind};
use wsman::soap::Addressing;
use wsman::xml::Element;

use crate::lab::{LabJob, LabRuns, LabRunsKey};
use crate::script::*;

#[tokio::test]
async fn a_request_has_the_addressing_headers_and_a_mandatory_resource_uri() {
    let script = Script::of([&fan("a"), &fan("a")]);
    script.fans().get("a").await.unwrap();
    script.fans().get("a").await.unwrap();
    let sent = script.sent(0);
    assert_eq!(sent.header("To").unwrap(), format!("<a:To s:mustUnderstand='true'>{URL}</a:To>"));
    assert_eq!(sent.text("Action"), "http://schemas.xmlsoap.org/ws/2004/09/transfer/Get");
    assert_eq!(sent.text("Address"), "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous");
    let resource_uri = format!("<w:ResourceURI s:mustUnderstand='true'>{FAN}</w:ResourceURI>");
    assert_eq!(sent.header("ResourceURI").unwrap(), resource_uri);
    assert_eq!(
        sent.header("SelectorSet").unwrap(),
        "<w:SelectorSet><w:Selector Name='Name'>a</w:Selector></w:SelectorSet>"
    );
    assert_eq!(sent.header("MaxEnvelopeSize").unwrap(), "<w:MaxEnvelopeSize>512000</w:MaxEnvelopeSize>");
    assert_eq!(["OperationTimeout", "Locale", "OptionSet"].map(|name| sent.header(name)), [None, None, None]);
    assert_ne!(sent.text("MessageID"), script.sent(1).text("MessageID"));
}

#[tokio::test]
async fn settings_become_control_headers() {
    let script = Script::of([&fan("a")]);
    let client = script.client().timeout(Duration::from_millis(2500)).max_envelope_size(9000).locale("de-DE");
    let fans =
        client.option("Fast", 1).resource::<crate::lab::LabFan>().option("Fast", 2).required_option("Safe", "<&>");
    fans.header(Element::new("{urn:x}Trace").with_text("on")).get("a").await.unwrap();
    let sent = script.sent(0);
    assert_eq!(sent.header("OperationTimeout").unwrap(), "<w:OperationTimeout>PT2.5S</w:OperationTimeout>");
    assert_eq!(sent.wait, Duration::from_millis(2500));
    let size = "<w:MaxEnvelopeSize s:mustUnderstand='true'>9000</w:MaxEnvelopeSize>";
    assert_eq!(sent.header("MaxEnvelopeSize").unwrap(), size);
    assert_eq!(sent.header("Locale").unwrap(), "<w:Locale xml:lang='de-DE'/>");
    assert_eq!(
        sent.header("OptionSet").unwrap(),
        "<w:OptionSet s:mustUnderstand='true'><w:Option Name='Fast'>2</w:Option>\
         <w:Option Name='Safe' MustComply='true'><&></w:Option></w:OptionSet>"
    );
    assert_eq!(sent.header("Trace").unwrap(), "<{urn:x}Trace>on</{urn:x}Trace>");
}

#[tokio::test]
async fn options_go_only_in_the_first_message_of_an_enumeration() {
    let script = Script::of([&opened("c", ""), &pulled(None, "a")]);
    script.fans().option("Fast", true).locale("fr").enumerate().into_vec().await.unwrap();
    assert_eq!(
        script.sent(0).header("OptionSet").unwrap(),
        "<w:OptionSet><w:Option Name='Fast'>true</w:Option></w:OptionSet>"
    );
    assert_eq!(script.sent(1).header("OptionSet"), None);
    assert_eq!(script.sent(1).header("Locale").unwrap(), "<w:Locale xml:lang='fr'/>");
    assert_eq!(script.sent(1).text("ResourceURI"), FAN);
}

#[tokio::test]
async fn the_cim_namespace_is_added_unless_the_selectors_have_one() {
    let script = Script::of([&fan("a"), &fan("a")]);
    let fans = script.fans().cim_namespace("root/lab");
    fans.get("a").await.unwrap();
    fans.select([("__CIMNamespace", "root/own")]).get().await.unwrap();
    assert_eq!(
        script.sent(0).header("SelectorSet").unwrap(),
        "<w:SelectorSet><w:Selector Name='Name'>a</w:Selector>\
         <w:Selector Name='__cimnamespace'>root/lab</w:Selector></w:SelectorSet>"
    );
    let own = "<w:SelectorSet><w:Selector Name='__CIMNamespace'>root/own</w:Selector></w:SelectorSet>";
    assert_eq!(script.sent(1).header("SelectorSet").unwrap(), own);
}

#[tokio::test]
async fn one_message_has_one_version_of_addressing() {
    let script = Script::of([""]);
    let runs = script.client().addressing(Addressing::V10).resource::<LabRuns>();
    runs.delete(LabRunsKey { job: Reference::new(7u32) }).await.unwrap();
    let sent = script.sent(0);
    assert!(!sent.xml.contains(Addressing::V2004.namespace()), "{}", sent.xml);
    assert_eq!(sent.header("To").unwrap(), format!("<a10:To>{URL}</a10:To>"));
    assert_eq!(
        sent.header("SelectorSet").unwrap(),
        format!(
            "<w:SelectorSet a10:IsReferenceParameter='true'><w:Selector Name='Job'><a10:EndpointReference>\
             <a10:Address>http://www.w3.org/2005/08/addressing/anonymous</a10:Address><a10:ReferenceParameters>\
             <w:ResourceURI>{JOB}</w:ResourceURI><w:SelectorSet><w:Selector Name='Number'>7</w:Selector>\
             </w:SelectorSet></a10:ReferenceParameters></a10:EndpointReference></w:Selector></w:SelectorSet>"
        )
    );
}

#[tokio::test]
async fn a_reference_is_followed_in_its_own_version_of_addressing() {
    let script = Script::of([""]);
    let endpoint = Reference::<LabJob>::new(7u32).endpoint().clone().with_version(Addressing::V10);
    script.client().follow(&Reference::<LabJob>::from(endpoint)).delete().await.unwrap();
    assert!(script.sent(0).header("Action").unwrap().starts_with("<a10:Action"));
}

#[tokio::test]
async fn a_reference_cannot_choose_the_action_or_the_destination() {
    let script = Script::of(["<j:Lab_Job><j:Number>7</j:Number></j:Lab_Job>"]);
    let planted = |local, text| Element::new(Addressing::V2004.name(local)).with_text(text);
    let endpoint = Reference::<LabJob>::new(7u32).endpoint().clone();
    let endpoint = endpoint.with_parameter(planted("Action", "urn:wipe")).with_parameter(planted("To", "urn:other"));
    script.client().follow(&Reference::<LabJob>::from(endpoint)).get().await.unwrap();
    assert_eq!((script.actions(), script.sent(0).text("To")), (vec!["Get".to_owned()], URL.to_owned()));
}

#[tokio::test]
async fn request_epr_gives_each_of_its_answers() {
    let answer = |content: &str| reply_with(&format!("<w:RequestedEPR>{content}</w:RequestedEPR>"), &fan("a"));
    let known = format!("<a:EndpointReference>{}</a:EndpointReference>", job_reference("urn:x"));
    let script = Script::new([answer(&known), answer("<w:EPRInvalid/>"), answer("<w:EPRUnknown/>"), reply(&fan("a"))]);
    let instance = script.fans().at("a");
    let (value, reference) = instance.get_with_reference().await.unwrap();
    assert_eq!(reference.known().unwrap().uri().unwrap(), JOB);
    assert_eq!(script.sent(0).header("RequestEPR").unwrap(), "<w:RequestEPR/>");
    assert_eq!(instance.put_with_reference(&value).await.unwrap().1, CurrentReference::Invalid);
    assert_eq!(instance.get_with_reference().await.unwrap().1, CurrentReference::Unknown);
    assert_eq!(instance.get_with_reference().await.unwrap().1, CurrentReference::Unknown);
}

#[tokio::test]
async fn the_reply_to_another_request_is_refused() {
    let script = Script::new([Step::Reply(envelope("<a:RelatesTo>uuid:other</a:RelatesTo>", &fan("a")))]);
    let error = script.fans().get("a").await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Reply);
    assert!(error.to_string().contains("uuid:other"), "{error}");
}

#[tokio::test]
async fn identify_needs_no_headers_either_way() {
    let body = "<id:IdentifyResponse><id:ProtocolVersion>\n urn:p\n</id:ProtocolVersion>\
        <id:ProductVendor>Lab</id:ProductVendor><id:ProductVersion>1.2</id:ProductVersion>\
        <id:IntiativeSupport><id:InitiativeName>DASH</id:InitiativeName><id:InitiativeVersion>1.1.0</id:InitiativeVersion>\
        </id:IntiativeSupport><id:SecurityProfiles><id:SecurityProfileName>urn:digest</id:SecurityProfileName>\
        </id:SecurityProfiles><id:AddressingVersionURI>http://www.w3.org/2005/08/addressing</id:AddressingVersionURI>\
        </id:IdentifyResponse>";
    let script = Script::new([Step::Reply(envelope("", body))]);
    let identity = script.client().locale("fr").identify().await.unwrap();
    assert_eq!((identity.product_vendor(), identity.product_version()), (Some("Lab"), Some("1.2")));
    assert_eq!((identity.protocol_versions(), identity.security_profiles()), (vec!["urn:p"], vec!["urn:digest"]));
    assert_eq!(
        (identity.initiatives(), identity.addressing_versions()),
        (vec![("DASH", "1.1.0")], vec![Addressing::V10])
    );
    let sent = script.sent(0);
    assert_eq!(sent.body(), "<id:Identify/>");
    assert_eq!(["Action", "To", "Locale"].map(|name| sent.header(name)), [None, None, None]);
}
