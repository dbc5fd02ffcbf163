use wsman_runtime::soap::{Envelope, Fault, FaultCode, Version};
use wsman_runtime::xml::{Element, QName};

use crate::{envelope, sent};

fn read(version: Version, content: &str) -> Fault {
    envelope(version, "", &format!("<s:Fault>{content}</s:Fault>")).fault().unwrap()
}

fn through(version: Version, fault: &Fault) -> Fault {
    sent(&Envelope::new(version).with_body(fault.to_element(version))).fault().unwrap()
}

#[test]
fn soap12_keeps_every_part() {
    let fault = read(
        Version::Soap12,
        "<s:Code><s:Value> s:Sender </s:Value><s:Subcode><s:Value>x:Outer</s:Value>
           <s:Subcode><s:Value xmlns:x='urn:y'>x:Inner</s:Value></s:Subcode></s:Subcode></s:Code>
         <s:Reason><s:Text xml:lang=''> No. </s:Text><s:Text xml:lang='de'>Nein.</s:Text></s:Reason>
         <s:Node>urn:node</s:Node><s:Role>urn:role</s:Role><s:Detail x:a='1'><x:Why>x:Because</x:Why></s:Detail>",
    );
    assert_eq!(fault.subcodes(), [QName::new("urn:x", "Outer"), QName::new("urn:y", "Inner")]);
    assert_eq!(fault.to_string(), "No. (Sender, Outer, Inner)");
    assert_eq!(
        (fault.reasons()[1].language(), fault.node(), fault.role()),
        (Some("de"), Some("urn:node"), Some("urn:role"))
    );
    let copy = through(Version::Soap12, &fault);
    assert_eq!(copy, fault);
    assert_eq!(copy.detail("urn:x", "Why").unwrap().resolve("x:Because"), Some(QName::new("urn:x", "Because")));
}

#[test]
fn soap11_codes_survive_in_each_form() {
    let forms = [
        ("s:Server", FaultCode::Receiver, 0),
        ("s:Client.Login", FaultCode::Sender, 1),
        ("x:Busy", FaultCode::Unstated, 1),
    ];
    for (spelled, code, subcodes) in forms {
        let content = format!("<faultcode>{spelled}</faultcode><faultstring>No</faultstring><detail>a trace</detail>");
        let fault = read(Version::Soap11, &content);
        assert_eq!((fault.code(), fault.subcodes().len(), &*fault.detail_text()), (code, subcodes, "a trace"));
        assert_eq!(through(Version::Soap11, &fault), fault);
    }
}

#[test]
fn soap11_carries_the_subcode_as_its_code() {
    let fault = Fault::sender("gone").with_subcode("{urn:x}Gone").with_detail(Element::new("{urn:x}Why"));
    let copy = through(Version::Soap11, &fault);
    assert!(copy.is("urn:x", "Gone") && copy.detail("urn:x", "Why").is_some());
    assert_eq!(copy.reason(), "gone");
}

#[test]
fn a_damaged_fault_is_still_a_fault() {
    assert_eq!(read(Version::Soap12, "").to_string(), "a SOAP fault with no reason");
    let fault = read(Version::Soap12, "<s:Code><s:Value>env:Receiver</s:Value></s:Code><s:Reason>bare</s:Reason>");
    assert_eq!(fault.to_string(), "bare (Receiver)");
}

#[test]
fn any_reason_can_be_sent() {
    assert_eq!(through(Version::Soap12, &Fault::receiver("a\0<b>")).reason(), "a\u{FFFD}<b>");
}

#[test]
fn a_reason_cannot_steer_a_terminal() {
    assert_eq!(Fault::sender("a\u{9b}2J\rb\u{202e}c").to_string(), "a 2J b c (Sender)");
}
