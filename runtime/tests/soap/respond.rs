use std::pin::pin;
use std::task::{Poll, Waker};

use wsman_runtime::soap::{Context, Dispatcher, Envelope, Fault, FaultCode, Reply, Version, respond};
use wsman_runtime::xml::{Element, QName};

use crate::{WSA04, WSA10, envelope, sent};

/// Does what the action says.
struct Obliging;

impl Dispatcher for Obliging {
    async fn dispatch(&self, context: &mut Context) -> Result<Option<Reply>, Fault> {
        context.add_reply_header(Element::new("{urn:x}Seen"));
        context.set_reply_language("de");
        match context.action() {
            Some("urn:reply") => Ok(Some(Reply::new("urn:replied", vec![Element::new("Done")]))),
            Some("urn:listen") => Ok(None),
            Some("urn:fail") => Err(Fault::receiver("failed")),
            _ => Err(context.not_supported()),
        }
    }
}

fn serve(version: Version, headers: &str, action: &str) -> (u16, Envelope) {
    let dispatcher = Obliging.understanding("{urn:x}Known");
    let future = respond(&dispatcher, Context::new(envelope(version, headers, ""), Some(action)));
    let Poll::Ready(response) = pin!(future).poll(&mut std::task::Context::from_waker(Waker::noop())) else {
        panic!("it waits")
    };
    let written = Envelope::from_xml(response.to_xml().unwrap().as_bytes()).ok();
    assert_eq!(written, response.clone().into_envelope().as_ref().map(sent));
    (response.status(), written.unwrap_or_default())
}

#[test]
fn statuses_follow_the_http_binding() {
    let statuses =
        |version| ["urn:reply", "urn:listen", "urn:other", "urn:fail"].map(|action| serve(version, "", action).0);
    assert_eq!(statuses(Version::Soap12), [200, 202, 400, 500]);
    assert_eq!(statuses(Version::Soap11), [200, 202, 500, 500]);
}

#[test]
fn a_reply_is_addressed_like_its_request() {
    let headers = "<w:Action>urn:reply</w:Action><w:MessageID>7</w:MessageID>
        <w:ReplyTo><w:Address>urn:me</w:Address><w:ReferenceParameters><x:Mine/></w:ReferenceParameters></w:ReplyTo>";
    let (_, reply) = serve(Version::Soap11, headers, "");
    assert_eq!((reply.version, reply.header(WSA10, "Action").unwrap().text()), (Version::Soap11, "urn:replied".into()));
    assert_eq!((reply.relates_to().unwrap(), reply.language()), ("7".into(), Some("de")));
    assert!(reply.header("urn:x", "Mine").is_some() && reply.header("urn:x", "Seen").is_some());
    assert_eq!(serve(Version::Soap12, "", "urn:reply").1.addressing(), None);
}

#[test]
fn an_unknown_action_is_named_in_the_fault() {
    let fault = serve(Version::Soap12, "<a:Action>urn:other</a:Action>", "").1.fault().unwrap();
    assert!(fault.is(WSA04, "ActionNotSupported"));
    assert_eq!(fault.detail(WSA04, "Action").unwrap().text(), "urn:other");
    assert_eq!(fault.action(), Some("http://schemas.xmlsoap.org/ws/2004/08/addressing/fault"));
}

#[test]
fn the_two_actions_must_agree() {
    assert_eq!(serve(Version::Soap12, "<w:Action>urn:reply</w:Action>", "urn:reply").0, 200);
    let (_, reply) = serve(Version::Soap12, "<w:Action>urn:reply</w:Action>", "urn:listen");
    assert!(reply.fault().unwrap().is(WSA10, "ActionMismatch"));
}

#[test]
fn a_mandatory_header_must_be_understood_before_anything_runs() {
    let (status, reply) = serve(Version::Soap12, "<x:Odd s:mustUnderstand='true'/>", "urn:reply");
    assert_eq!((status, reply.fault().unwrap().code()), (500, FaultCode::MustUnderstand));
    let [named] = &reply.headers[..] else { panic!("{reply:?}") };
    assert_eq!(named.attributes().get_qname("", "qname"), Some(QName::new("urn:x", "Odd")));
    assert_eq!(serve(Version::Soap11, "<x:Odd s:mustUnderstand='1'/>", "urn:reply").0, 500);

    let harmless = "<x:Known s:mustUnderstand='1'/><a:To s:mustUnderstand='1'>urn:me</a:To><x:A s:mustUnderstand='false'/>
        <x:B mustUnderstand='true'/><x:C s:mustUnderstand='1' s:role='http://www.w3.org/2003/05/soap-envelope/role/none'/>";
    assert_eq!(serve(Version::Soap12, harmless, "urn:reply").0, 200);
}
