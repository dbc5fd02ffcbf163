//! Consumers that know WS-Enumeration and nothing of WS-Management.

use wsman::management::{Fault, FaultKind};
use wsman::service::{Handler, Items, MemoryStore, Query, Request, Route};

use crate::fixtures::*;
use crate::message::*;
use crate::storage::Disk;

#[tokio::test]
async fn a_plain_consumer_enumerates_in_either_soap_version_with_or_without_headers() {
    let styles: [fn(Message) -> Message; 4] =
        [Message::plain, |it| it.plain().soap11(), |it| it.plain().addressing10(), |it| it.without("ws").soap11()];
    for style in styles {
        let service = disks(3);
        let context = style(enumerate("<wsen:Filter>d:Lun > 1</wsen:Filter>")).send(&service).await.context();
        assert_eq!(style(next("Pull", &context, "")).send(&service).await.luns(), [2]);
        let renewed = style(next("Renew", &context, "<wsen:Expires>PT9S</wsen:Expires>")).send(&service).await;
        assert_eq!(renewed.text("wsen:Expires"), "PT9S");
        assert!(style(next("GetStatus", &context, "")).send(&service).await.has("wsen:Expires"));
        style(next("Release", &context, "")).send(&service).await.ok();
        assert_ne!(style(pull(&context, 1)).send(&service).await.fault(), "ok");
    }
}

#[tokio::test]
async fn a_plain_consumer_names_one_of_several_resources_in_its_address_or_gets_the_default() {
    let several = || builder().resource(store(1)).route(Route::new(store(2)).at("urn:more"));
    let service = several().build().unwrap();
    for to in ["urn:more", &format!("{ADDRESS}?ResourceURI=urn:more"), &format!("{ADDRESS}?ResourceURI=urn%3Amore")] {
        assert_eq!(list("").plain().set("wsa:To", to).send(&service).await.luns(), [1, 2]);
    }
    assert_eq!(list("").plain().send(&service).await.fault(), "wsa:DestinationUnreachable InvalidResourceURI");
    assert_eq!(list("").plain().send(&several().default_resource(DISK).build().unwrap()).await.luns(), [1]);
}

#[tokio::test(start_paused = true)]
async fn max_time_gives_a_plain_consumer_the_timed_out_fault_of_enumeration() {
    let service = serving(slow(&[15]));
    let context = enumerate("").plain().send(&service).await.context();
    let request = next("Pull", &context, "<wsen:MaxTime>PT10S</wsen:MaxTime>").plain();
    let answer = request.send(&service).await;
    assert_eq!((answer.fault(), answer.text("wsa:Action")), ("wsen:TimedOut".into(), format!("{WSEN}/fault")));
    assert_eq!(request.send(&service).await.luns(), [1]);
}

#[tokio::test]
async fn soap_11_faults_have_the_codes_that_enumeration_gives_them() {
    struct Unfiltered;
    impl Handler<Disk> for Unfiltered {
        async fn query(&self, _: &Request, _: &Query) -> Result<Items<Disk>, Fault> {
            Err(Fault::new(FaultKind::FilteringNotSupported, "no filters"))
        }
    }
    let cases = [
        (disks(1), enumerate("<wsen:Expires>PT0S</wsen:Expires>"), "s11:Client", "wsen:InvalidExpirationTime"),
        (disks(1), enumerate("<wsen:Filter>(</wsen:Filter>"), "s11:Client", "wsen:CannotProcessFilter"),
        (disks(1), enumerate("<wsen:Filter Dialect='urn:a'/>"), "s11:Client", "wsen:SupportedDialect"),
        (serving(Unfiltered), enumerate("<wsen:Filter Dialect='urn:a'/>"), "s11:Client", "wsen:FilteringNotSupported"),
        (disks(1), pull("gone", 1), "s11:Server", "wsen:InvalidEnumerationContext"),
    ];
    for (service, request, code, detail) in cases {
        let answer = request.plain().soap11().send(&service).await;
        assert_eq!((answer.status, answer.fault()), (500, code.into()));
        assert!(answer.has(&format!("s11:Fault/detail/{detail}")), "{answer:?}");
    }
}

#[tokio::test]
async fn the_soap_action_must_be_the_action_of_the_message() {
    let (service, request) = (disks(1), enumerate("").plain().soap11());
    request.clone().soap_action(&format!("{WSEN}/Enumerate")).send(&service).await.ok();
    let answer = request.soap_action(&format!("{WSEN}/Pull")).send(&service).await;
    assert_eq!(answer.fault(), "wsa:InvalidMessageInformationHeader");
}

#[tokio::test]
async fn a_plain_consumer_gets_a_large_item_although_it_cannot_ask_for_a_large_envelope() {
    let service = serving(MemoryStore::from_iter([large_disk(1, 40_000), large_disk(2, 40_000)]));
    let context = enumerate("").plain().send(&service).await.context();
    assert_eq!(pull(&context, 9).plain().send(&service).await.luns(), [1]);
}
