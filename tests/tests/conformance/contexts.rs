//! The life of enumeration contexts: expiry, Renew, GetStatus, Release, quotas and EnumerationEnd.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use futures_util::future::join;
use futures_util::stream;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;
use tokio::time::sleep;
use wsman::service::{AddressPolicy, Limits, Request, Service};
use wsman::xsd::DateTime;

use crate::answer::Answer;
use crate::fixtures::*;
use crate::message::*;

const INVALID: &str = "wsen:InvalidEnumerationContext";

fn expires(when: impl std::fmt::Display) -> String {
    format!("<wsen:Expires>{when}</wsen:Expires>")
}

fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

/// A service whose streams each hold a clone of the token.
fn holding(token: &Arc<()>) -> Service {
    let token = Arc::downgrade(token);
    serving(Lister(move |_: &Request| {
        let held = token.upgrade();
        stream::repeat_with(move || Ok(disk(u8::from(held.is_some()))))
    }))
}

/// R8.2.1-2 R8.1-4
#[tokio::test(start_paused = true)]
async fn an_enumeration_lasts_as_long_as_was_granted_and_can_be_renewed() {
    let token = Arc::new(());
    let service = holding(&token);
    let opened = enumerate(&expires("PT10M")).send(&service).await;
    assert_eq!(opened.text("wsen:EnumerateResponse/wsen:Expires"), "PT600S");
    sleep(seconds(590)).await;
    let status = next("GetStatus", &opened.context(), "").send(&service).await;
    assert_eq!(status.text("wsa:Action"), format!("{WSEN}/GetStatusResponse"));
    assert_eq!(status.text("wsen:GetStatusResponse/wsen:Expires"), "PT10S");
    let renewed = next("Renew", &opened.context(), &expires("P1Y")).send(&service).await;
    assert_eq!(renewed.text("wsa:Action"), format!("{WSEN}/RenewResponse"));
    assert_eq!(renewed.text("wsen:RenewResponse/wsen:Expires"), "PT3600S");
    sleep(seconds(3000)).await;
    next("Renew", &opened.context(), &expires("PT5S")).send(&service).await.ok();
    assert_eq!(pull(&opened.context(), 1).send(&service).await.luns(), [1]);
    sleep(seconds(6)).await;
    assert_eq!(Arc::strong_count(&token), 1);
    for verb in ["Pull", "Renew", "GetStatus", "Release"] {
        assert_eq!(next(verb, &opened.context(), "").send(&service).await.fault(), INVALID);
    }
}

#[tokio::test]
async fn an_expiry_may_be_a_time_but_must_lie_in_the_future() {
    let service = disks(1);
    let asked = DateTime::from(SystemTime::now() + seconds(100));
    let opened = enumerate(&expires(&asked)).send(&service).await;
    assert_eq!(opened.text("wsen:Expires").parse::<DateTime>().unwrap(), asked);
    for past in ["PT0S", "-PT1S", "2001-01-01T00:00:00Z", "2001-01-01T00:00:00"] {
        for request in [enumerate(&expires(past)), next("Renew", &opened.context(), &expires(past))] {
            assert_eq!(request.send(&service).await.fault(), "wsen:InvalidExpirationTime", "{past}");
        }
    }
    assert_eq!(pull(&opened.context(), 1).send(&service).await.luns(), [1]);
}

/// R8.5-2
#[tokio::test(start_paused = true)]
async fn an_idle_enumeration_is_closed_and_its_stream_dropped() {
    let token = Arc::new(());
    let service = holding(&token);
    let context = enumerate("").send(&service).await.context();
    for _ in 0..3 {
        sleep(seconds(299)).await;
        pull(&context, 1).send(&service).await.ok();
    }
    sleep(seconds(301)).await;
    assert_eq!(Arc::strong_count(&token), 1);
    assert_eq!(pull(&context, 1).send(&service).await.fault(), INVALID);
}

/// R8.5-1
#[tokio::test]
async fn release_closes_one_enumeration_and_drops_its_stream() {
    let token = Arc::new(());
    let service = holding(&token);
    let (released, kept) = (enumerate("").send(&service).await, enumerate("").send(&service).await);
    let answer = next("Release", &released.context(), "").send(&service).await.ok();
    assert_eq!(answer.text("wsa:Action"), format!("{WSEN}/ReleaseResponse"));
    assert_eq!((answer.children("s:Body").len(), Arc::strong_count(&token)), (0, 2));
    assert_eq!(pull(&released.context(), 1).send(&service).await.fault(), INVALID);
    pull(&kept.context(), 1).send(&service).await.ok();
}

/// R8.5-4
#[tokio::test(start_paused = true)]
async fn release_cancels_a_pull_that_is_waiting() {
    let service = serving(slow(&[30]));
    let context = enumerate("").send(&service).await.context();
    let release = async {
        sleep(seconds(1)).await;
        next("Release", &context, "").send(&service).await
    };
    let (pulled, released) = join(pull(&context, 1).send(&service), release).await;
    assert_eq!((pulled.fault(), released.fault()), (INVALID.into(), "ok".into()));
}

#[tokio::test(start_paused = true)]
async fn two_pulls_at_once_share_no_item() {
    let service = serving(slow(&[1, 1, 1]));
    let request = pull(&enumerate("").send(&service).await.context(), 1);
    let (first, second) = join(request.send(&service), request.send(&service)).await;
    assert_eq!([first.luns(), second.luns(), request.send(&service).await.luns()], [[1], [2], [3]]);
}

#[tokio::test]
async fn contexts_are_capped_for_each_caller_and_for_all() {
    let limits = Limits::default().max_contexts(3).max_contexts_per_caller(2);
    let service = builder().resource(store(2)).limits(limits).build().unwrap();
    for _ in 0..5 {
        list("").send(&service).await.ok();
    }
    let first = enumerate("").send(&service).await.context();
    for (user, expected) in [("alice", "ok"), ("alice", "wsman:QuotaLimit"), ("bob", "ok"), ("bob", "wsman:QuotaLimit")]
    {
        assert_eq!(enumerate("").user(user).send(&service).await.fault(), expected);
    }
    next("Release", &first, "").send(&service).await.ok();
    enumerate("").send(&service).await.ok();
}

#[tokio::test]
async fn every_digit_of_a_context_is_random() {
    let (service, mut seen) = (disks(1), HashSet::new());
    for _ in 0..40 {
        seen.extend(enumerate("").send(&service).await.context().replace('-', "").chars().enumerate());
    }
    assert!((5..37).all(|place| seen.iter().filter(|(at, _)| *at == place).count() > 4));
}

fn end_to(sink: &TcpListener, wsa: &str) -> String {
    let address = format!("<{wsa}:Address>http://{}/end</{wsa}:Address>", sink.local_addr().unwrap());
    format!(
        "<wsen:EndTo>{address}<{wsa}:ReferenceParameters><x:Tag>mine</x:Tag></{wsa}:ReferenceParameters></wsen:EndTo>"
    )
}

async fn receive(sink: &TcpListener) -> Answer {
    let (mut connection, mut received) = (sink.accept().await.unwrap().0, Vec::new());
    while !received.ends_with(b"Envelope>") {
        assert_ne!(connection.read_buf(&mut received).await.unwrap(), 0);
    }
    connection.write_all(b"HTTP/1.1 202 Accepted\r\nContent-Length: 0\r\n\r\n").await.unwrap();
    let xml = String::from_utf8(received).unwrap().split_once("\r\n\r\n").unwrap().1.to_owned();
    Answer { status: 200, size: xml.len(), xml }
}

/// R8.2.1-1 R5.3.4-3
#[tokio::test]
async fn a_shutdown_is_announced_in_the_addressing_version_of_end_to() {
    for wsa in ["wsa", "wsa10"] {
        let (service, sink) = (disks(2), TcpListener::bind("127.0.0.1:0").await.unwrap());
        let context = enumerate(&end_to(&sink, wsa)).send(&service).await.context();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (end, served) = join(receive(&sink), service.clone().serve_until(listener, async {})).await;
        served.unwrap();
        assert_eq!(end.text(&format!("{wsa}:Action")), format!("{WSEN}/EnumerationEnd"));
        assert_eq!(end.text(&format!("{wsa}:To")), format!("http://{}/end", sink.local_addr().unwrap()));
        assert_eq!((end.text("s:Header/x:Tag"), end.context()), ("mine".into(), context.clone()));
        assert_eq!(end.text("wsen:EnumerationEnd/wsen:Code"), format!("{WSEN}/SourceShuttingDown"));
        assert_eq!(pull(&context, 1).send(&service).await.fault(), INVALID);
    }
}

#[tokio::test]
async fn a_cancellation_is_announced_in_the_soap_version_of_the_request() {
    let sink = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let limits = Limits::default().context_idle_timeout(Duration::from_millis(1));
    let service = builder().resource(store(2)).limits(limits).build().unwrap();
    enumerate(&end_to(&sink, "wsa")).plain().soap11().send(&service).await.ok();
    let end = receive(&sink).await;
    assert_eq!(end.text("s11:Body/wsen:EnumerationEnd/wsen:Code"), format!("{WSEN}/SourceCancelling"));
    assert_eq!(end.attributes("wsen:Reason", "lang"), ["en"]);
}

#[tokio::test]
async fn end_to_cannot_choose_the_action_or_be_of_any_size() {
    let large = format!("<x:Tag>{}</x:Tag>", "x".repeat(17_000));
    for (parameter, fault) in [
        (&*format!("<wsa:Action>{TRANSFER}/Delete</wsa:Action>"), "wsman:UnsupportedFeature AddressingMode"),
        (&large, "wsman:EncodingLimit"),
    ] {
        let parameters = format!("<wsa:ReferenceParameters>{parameter}</wsa:ReferenceParameters>");
        let end_to = format!("<wsen:EndTo><wsa:Address>{ADDRESS}</wsa:Address>{parameters}</wsen:EndTo>");
        assert_eq!(enumerate(&end_to).send(&disks(1)).await.fault(), fault);
    }
}

#[tokio::test]
async fn end_to_must_be_usable_and_pass_the_address_policy() {
    let sink = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let service = builder().resource(store(2)).address_policy(AddressPolicy::custom(|_, _| false)).build().unwrap();
    enumerate(&end_to(&sink, "wsa")).send(&service).await;
    service.shut_down().await;
    assert_eq!(sink.into_std().unwrap().accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
    for address in [ANONYMOUS, "mailto:nobody"] {
        let request = enumerate(&format!("<wsen:EndTo><wsa:Address>{address}</wsa:Address></wsen:EndTo>"));
        assert_eq!(request.send(&disks(1)).await.fault(), "wsman:UnsupportedFeature AddressingMode");
    }
    assert_eq!(enumerate("<wsen:EndTo/>").send(&disks(1)).await.fault(), "wsman:SchemaValidationError");
}
