//! The W3C's WS-Transfer on whole instances.

use wsman::auth::Authentication;
use wsman::cim::Instance;
use wsman::management::Fault;
use wsman::service::{Handler, Request, Route, Service};

use crate::support::{DRIVE, ORIGINAL, drive, send, send_in, service};

const BASE: &str = "http://www.w3.org/2009/02/ws-tra";
const EXTENSION: &str = "<e:Hint xmlns:e='urn:example:extension'/>";

#[tokio::test]
async fn get_wraps_the_representation_and_ignores_extensions() {
    let reply = send(&service(), "t:Get", DRIVE, &format!("<t:Get>{EXTENSION}</t:Get>")).await;
    assert_eq!(reply.action(), format!("{BASE}/GetResponse"));
    assert_eq!(reply.body(), format!("t:GetResponse({ORIGINAL})"));
}

#[tokio::test]
async fn a_body_without_its_wrapper_is_refused() {
    let service = service();
    for (operation, body) in [("t:Delete", "<t:Get/>"), ("t:Put", "<d:Drive/>"), ("t:Create", "<d:Drive/>")] {
        assert_eq!(send(&service, operation, DRIVE, body).await.content("Value").unwrap(), "s:Sender", "{operation}");
    }
    assert_eq!(drive(&service).await, ORIGINAL);
}

#[tokio::test]
async fn put_replaces_with_the_first_child_and_returns_only_a_difference() {
    let put = |serial| {
        format!(
            "<t:Put><d:Drive><d:Bay>2</d:Bay><d:Serial>{serial}</d:Serial><d:Label>x</d:Label></d:Drive>{EXTENSION}</t:Put>"
        )
    };
    let (service, stored) = (service(), "d:Drive(d:Bay(2) d:Serial(S1) d:Label(x))");
    let reply = send(&service, "t:Put", DRIVE, &put("S1")).await;
    assert_eq!((reply.action(), reply.body()), (format!("{BASE}/PutResponse"), "t:PutResponse()".into()));
    assert_eq!(drive(&service).await, stored);
    assert_eq!(send(&service, "t:Put", DRIVE, &put("forged")).await.body(), format!("t:PutResponse({stored})"));
}

#[tokio::test]
async fn delete_invalidates_the_resource() {
    let service = service();
    let reply = send(&service, "t:Delete", DRIVE, "<t:Delete/>").await;
    assert_eq!((reply.action(), reply.body()), (format!("{BASE}/DeleteResponse"), "t:DeleteResponse()".into()));
    assert_eq!(send(&service, "t:Get", DRIVE, "<t:Get/>").await.fault(), "a10:DestinationUnreachable");
}

#[tokio::test]
async fn create_returns_a_reference_that_get_accepts() {
    let (service, factory) = (service(), "<w:ResourceURI>urn:example:drive</w:ResourceURI>");
    let create = format!("<t:Create><d:Drive><d:Bay>5</d:Bay><d:Label>x</d:Label></d:Drive>{EXTENSION}</t:Create>");
    let reply = send(&service, "t:Create", factory, &create).await;
    assert_eq!(reply.action(), format!("{BASE}/CreateResponse"));
    let parameters = "w:ResourceURI(urn:example:drive) w:SelectorSet(w:Selector(@Name=Bay 5))";
    let reference = format!("a10:Address(http://127.0.0.1/wsman) a10:ReferenceParameters({parameters})");
    assert_eq!(reply.body(), format!("t:CreateResponse(t:ResourceCreated({reference}))"));
    let headers =
        DRIVE.replace(">2<", ">5<").replace("<w:SelectorSet", "<w:SelectorSet a10:IsReferenceParameter='true'");
    assert_eq!(
        send(&service, "t:Get", &headers, "<t:Get/>").await.body(),
        "t:GetResponse(d:Drive(d:Bay(5) d:Label(x)))"
    );
}

/// Numbers what it creates, whatever it is told.
struct Tickets;

impl Handler<Instance> for Tickets {
    async fn create(&self, _: &Request, value: Instance) -> Result<Instance, Fault> {
        Ok(value.with("Number", 7))
    }
}

#[tokio::test]
async fn create_takes_defaults_and_returns_what_it_overrode() {
    let route = Route::new(Tickets).at("urn:example:drives").element("{urn:example:drives}Ticket");
    let service = Service::builder().route(route).auth(Authentication::none()).build().unwrap();
    for body in ["<t:Create/>", "<t:Create><d:Ticket><d:Number>1</d:Number></d:Ticket></t:Create>"] {
        let reply = send(&service, "t:Create", "", body).await.body();
        assert!(
            reply.starts_with("t:CreateResponse(t:ResourceCreated(") && reply.ends_with(") d:Ticket(d:Number(7)))"),
            "{reply}"
        );
    }
    assert_eq!(send(&service, "t:Delete", "", "<t:Delete/>").await.fault(), "a10:ActionNotSupported ActionMismatch");
}

#[tokio::test]
async fn an_invalid_representation_has_the_specified_fault_in_both_soap_versions() {
    let invalid = "<d:Drive><d:Bay>2</d:Bay><d:Label>much too long</d:Label></d:Drive>";
    for soap in ["http://www.w3.org/2003/05/soap-envelope", "http://schemas.xmlsoap.org/soap/envelope/"] {
        for (verb, content) in [("Put", invalid), ("Put", ""), ("Create", invalid), ("Create", "")] {
            let reply =
                send_in(soap, &service(), &format!("t:{verb}"), DRIVE, &format!("<t:{verb}>{content}</t:{verb}>"))
                    .await;
            assert_eq!((reply.fault(), reply.action()), ("t:InvalidRepresentation".into(), format!("{BASE}/fault")));
            assert!(reply.0.contains(soap));
        }
    }
}

#[tokio::test]
async fn an_unknown_dialect_changes_nothing() {
    let service = service();
    assert_eq!(
        send(&service, "t:Delete", DRIVE, "<t:Delete Dialect='urn:other'/>").await.fault(),
        "t:UnknownDialect urn:other"
    );
    assert_eq!(drive(&service).await, ORIGINAL);
}
