//! Owners, limits, and authentication towards the sink.

use std::net::Ipv4Addr;

use tokio::time::sleep;
use wsman::Client;
use wsman::auth::{Authentication, Credentials, Profile, Users};
use wsman::eventing::{EventSource, Sink, Subscribe};
use wsman::management::FaultKind;
use wsman::service::{AddressPolicy, Limits, Operation, Service};
use wsman::transport::{ClientOptions, ServerOptions};

use crate::support::certificates::Authority;
use crate::support::doc::envelope;
use crate::support::rig::Rig;
use crate::support::wire::post;
use crate::support::{Alarm, alarm, event, next, seconds};

#[tokio::test(start_paused = true)]
async fn one_caller_cannot_use_anothers_subscription() {
    let mut rig = Rig::new();
    let subscription = rig.subscribe("Pull", "", "").await;
    rig.publish([1]);
    rig.user = "bob";
    for verb in ["Renew", "GetStatus", "Unsubscribe"] {
        assert_eq!(rig.manage(&subscription, verb, "").await.outcome(), "wsa:DestinationUnreachable");
    }
    assert_eq!(rig.pull(&subscription).await.outcome(), "wsen:InvalidEnumerationContext");
    rig.user = "alice";
    assert_eq!(rig.pull(&subscription).await.serials(), [1]);
}

#[tokio::test(start_paused = true)]
async fn the_authorisation_hook_sees_subscribe() {
    let rig = Rig::with(EventSource::new(), |builder| builder.authorize(|it| it.operation() != Operation::Subscribe));
    assert_eq!(rig.try_subscribe("Pull", "", "").await.outcome(), "wsman:AccessDenied");
}

#[tokio::test(start_paused = true)]
async fn subscriptions_are_capped_and_an_ended_one_frees_its_place() {
    let limits = Limits::default().max_subscriptions(3).max_subscriptions_per_caller(2);
    let mut rig = Rig::with(EventSource::new(), |builder| builder.limits(limits));
    let refusal = async |rig: &Rig| {
        let refused = rig.try_subscribe("Pull", "", "").await;
        assert_eq!(refused.outcome(), "wsman:QuotaLimit");
        refused.text("s:Reason/s:Text")
    };
    rig.subscribe("Pull", "", "<wse:Expires>PT5S</wse:Expires>").await;
    rig.subscribe("Push", "", "").await;
    assert!(refusal(&rig).await.contains("limit of 2"));
    rig.user = "bob";
    let cancelled = rig.subscribe("Pull", "", "").await;
    assert!(refusal(&rig).await.contains("limit of 3"));

    sleep(seconds(5)).await;
    rig.manage(&cancelled, "Unsubscribe", "").await;
    rig.publish([1]);
    drop(rig.delivery().await);
    assert_eq!(rig.end().await, "DeliveryFailure");
    for user in ["alice", "bob", "carol"] {
        rig.user = user;
        rig.subscribe("Pull", "", "").await;
    }
}

fn serve(policy: AddressPolicy) -> (EventSource<Alarm>, Client) {
    let source = EventSource::new();
    let service = Service::builder().auth(Authentication::none()).events(&source).address_policy(policy);
    (source, Client::new(service.build().unwrap().in_process()))
}

#[tokio::test]
async fn delivery_authenticates_with_the_profile_in_wsman_auth() {
    let (authority, users) = (Authority::new("lab"), Users::new().with("source", "secret"));
    let secure = ClientOptions::new().tls(authority.trusted());
    let policy = AddressPolicy::default()
        .offer(secure.clone().credentials(Credentials::basic("source", "secret")))
        .offer(secure.credentials(Credentials::digest("source", "secret")))
        .offer(ClientOptions::new().tls(authority.trusted().identity(authority.issue("source", "s.test").identity())));
    let (source, client) = serve(policy);
    let mutual = authority.server().require_client_certificate(authority.pem()).unwrap();
    for (profile, options) in [
        (Profile::HTTP_DIGEST, ServerOptions::new(Authentication::digest(users.clone()))),
        (Profile::HTTPS_BASIC, ServerOptions::new(Authentication::basic(users)).tls(authority.server())),
        (Profile::HTTPS_MUTUAL, ServerOptions::new(Authentication::client_certificate()).tls(mutual)),
    ] {
        let sink = Sink::bind((Ipv4Addr::LOCALHOST, 0), options).await.unwrap();
        let mut alarms = client.resource().subscribe(Subscribe::push_with_ack(&sink).auth(profile)).await.unwrap();
        source.publish(&alarm(1)).unwrap();
        assert_eq!(next(&mut alarms).await, event(1), "{profile:?}");
        alarms.unsubscribe().await.unwrap();
    }
}

#[tokio::test]
async fn a_profile_that_the_service_cannot_meet_is_refused() {
    let digest = ClientOptions::new().credentials(Credentials::digest("source", "secret"));
    let (_source, client) = serve(AddressPolicy::default().http(|_| digest));
    let sink = Sink::bind((Ipv4Addr::LOCALHOST, 0), crate::support::open()).await.unwrap();
    for profile in [Profile::HTTP_BASIC, Profile::HTTPS_DIGEST, Profile::HTTPS_MUTUAL] {
        let refused = client.resource::<Alarm>().subscribe(Subscribe::push(&sink).auth(profile)).await.unwrap_err();
        assert!(refused.is_fault(FaultKind::EventDeliverToUnusable), "{refused}");
    }
    let unknown = Rig::new().try_subscribe("Push", "<wsman:Auth Profile='urn:handshake'/>", "").await;
    assert_eq!(unknown.outcome(), "wsman:EventDeliverToUnusable");
}

#[tokio::test]
async fn a_sink_with_authentication_turns_away_a_source_without_it() {
    let sink = Sink::new("http://127.0.0.1/events", ServerOptions::new(Users::new().with("source", "secret")));
    assert_eq!(post(sink, envelope("", "")).await.0, 401);
}
