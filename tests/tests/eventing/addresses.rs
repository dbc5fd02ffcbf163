//! Where a subscriber can make the service connect. Every address is on loopback, and every name has a fake resolver.

use std::io::ErrorKind;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::io::{AsyncWriteExt, BufReader};
use tokio::net::TcpListener;
use wsman::eventing::EventSource;
use wsman::service::AddressPolicy;
use wsman::transport::ClientOptions;

use crate::support::doc::{ANONYMOUS, Doc};
use crate::support::rig::{Rig, SINK, endpoint};
use crate::support::wire::{decode, read_request};

/// The caller's own address, as the in-process transport reports it.
const OWN: Ipv4Addr = Ipv4Addr::LOCALHOST;
const OTHER: Ipv4Addr = Ipv4Addr::new(127, 0, 0, 2);

/// `sink.test` has the address in the cell, and no other name has any.
fn resolving(policy: AddressPolicy, address: &Arc<Mutex<Ipv4Addr>>) -> Rig {
    let address = address.clone();
    let http = ClientOptions::new().resolver(move |host| {
        let found = (host == "sink.test").then(|| vec![IpAddr::from(*address.lock().unwrap())]);
        async move { found.ok_or_else(|| ErrorKind::NotFound.into()) }
    });
    Rig::with(EventSource::new(), |builder| builder.address_policy(policy.http(|_| http)))
}

async fn subscribe(rig: &Rig, notify_to: &str, end_to: &str) -> Doc {
    let (end_to, notify_to) = (endpoint("EndTo", end_to), endpoint("NotifyTo", notify_to));
    rig.send("Subscribe", "", &format!("{end_to}<wse:Delivery>{notify_to}</wse:Delivery>")).await
}

async fn listen() -> (TcpListener, SocketAddr) {
    let listener = TcpListener::bind((OWN, 0)).await.unwrap();
    let address = listener.local_addr().unwrap();
    (listener, address)
}

/// Takes one request, and answers with this status line and headers.
async fn receive(listener: &TcpListener, head: &str) -> Doc {
    let accepted = tokio::time::timeout(Duration::from_secs(60), listener.accept()).await.expect("nobody connected");
    let mut stream = BufReader::new(accepted.unwrap().0);
    let request = read_request(&mut stream).await.unwrap();
    let response = format!("HTTP/1.1 {head}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n");
    stream.write_all(response.as_bytes()).await.unwrap();
    decode(&request)
}

fn was_never_reached(listener: TcpListener) -> bool {
    listener.into_std().unwrap().accept().is_err_and(|error| error.kind() == ErrorKind::WouldBlock)
}

#[tokio::test]
async fn by_default_only_the_callers_own_address_is_taken() {
    let (rig, (_listener, own)) = (resolving(AddressPolicy::default(), &Arc::new(OTHER.into())), listen().await);
    let url = |host: &str| format!("http://{host}:{}/", own.port());
    let allowed = url("127.0.0.1");
    assert_eq!(subscribe(&rig, &allowed, &allowed).await.outcome(), "ok");
    let hosts = ["127.0.0.2", "[::1]", "[::ffff:127.0.0.2]", "sink.test", "unknown.test"];
    for refused in hosts.map(url).into_iter().chain(["mailto:a@sink.test".to_owned()]) {
        for (notify_to, end_to) in [(&refused, &allowed), (&allowed, &refused)] {
            let outcome = subscribe(&rig, notify_to, end_to).await.outcome();
            assert_eq!(outcome, "wsman:EventDeliverToUnusable UnusableAddress", "{refused}");
        }
    }
}

#[tokio::test]
async fn a_name_is_checked_again_at_each_connection() {
    let ((events, events_at), (ends, ends_at)) = (listen().await, listen().await);
    // The forbidden address is the one that listens, so that a connection would be seen.
    let policy = AddressPolicy::custom(move |_, to| to.ip() == OTHER || to == ends_at);
    let address = Arc::new(Mutex::new(OTHER));
    let rig = resolving(policy, &address);
    let notify_to = format!("http://sink.test:{}/", events_at.port());
    assert_eq!(subscribe(&rig, &notify_to, &format!("http://{ends_at}/")).await.outcome(), "ok");
    *address.lock().unwrap() = OWN;
    rig.publish([1]);
    assert!(receive(&ends, "202 Accepted").await.text("wse:Reason").contains("AddressRefused"));
    assert!(was_never_reached(events));
}

#[tokio::test]
async fn a_redirect_is_not_followed() {
    let ((sink, sink_at), (elsewhere, elsewhere_at)) = (listen().await, listen().await);
    let rig = resolving(AddressPolicy::default(), &Arc::new(OWN.into()));
    let url = format!("http://sink.test:{}/", sink_at.port());
    subscribe(&rig, &url, &url).await;
    rig.publish([1]);
    assert_eq!(receive(&sink, &format!("307 Moved\r\nLocation: http://{elsewhere_at}/")).await.serials(), [1]);
    assert!(receive(&sink, "202 Accepted").await.text("wse:Status").ends_with("/DeliveryFailure"));
    assert!(was_never_reached(elsewhere));
}

#[tokio::test(start_paused = true)]
async fn addressing_that_cannot_be_served_is_refused() {
    let rig = Rig::new();
    assert_eq!(subscribe(&rig, ANONYMOUS, SINK).await.outcome(), "wsman:UnsupportedFeature AddressingMode");
    for (parameter, outcome) in [
        ("<wsa:Action>urn:other</wsa:Action>".to_owned(), "wsman:UnsupportedFeature AddressingMode"),
        (format!("<x:Tag>{}</x:Tag>", "x".repeat(20_000)), "wsman:EncodingLimit"),
    ] {
        let notify_to = endpoint("NotifyTo", SINK).replace("<x:Tag>NotifyTo</x:Tag>", &parameter);
        let refused = rig.send("Subscribe", "", &format!("<wse:Delivery>{notify_to}</wse:Delivery>")).await;
        assert_eq!(refused.outcome(), outcome);
    }
}
