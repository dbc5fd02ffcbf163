//! Subscribe, Renew, GetStatus, Unsubscribe and SubscriptionEnd.

use jiff::{SignedDuration, Timestamp};
use tokio::time::sleep;
use wsman::auth::Authentication;
use wsman::eventing::EventSource;
use wsman::service::{MemoryStore, Service};

use crate::support::doc::{WSE, WSEN};
use crate::support::rig::{ADDRESS, Rig, delivery};
use crate::support::{ALARM, Alarm, alarm, seconds};

fn expires(text: &str) -> String {
    format!("<wse:Expires>{text}</wse:Expires>")
}

fn granted(reply: &crate::support::doc::Doc) -> u64 {
    let duration: wsman::xsd::Duration = reply.text("wse:Expires").parse().unwrap();
    std::time::Duration::try_from(&duration).unwrap().as_secs()
}

#[tokio::test(start_paused = true)]
async fn a_subscription_is_opened_renewed_asked_about_and_closed() {
    let mut rig = Rig::new();
    let subscription = rig.subscribe("Push", "", &expires("PT60S")).await;
    assert_eq!(granted(&subscription), 60);
    sleep(seconds(50)).await;
    assert_eq!(granted(&rig.manage(&subscription, "GetStatus", "").await), 10);
    let renewed = rig.manage(&subscription, "Renew", &expires("PT100S")).await;
    assert_eq!((renewed.action(), granted(&renewed)), (format!("{WSE}/RenewResponse"), 100));
    sleep(seconds(90)).await;
    rig.publish([1]);
    assert_eq!(rig.take().await.serials(), [1]);

    let closed = rig.manage(&subscription, "Unsubscribe", "").await;
    assert_eq!((closed.action(), closed.has("s:Body/*")), (format!("{WSE}/UnsubscribeResponse"), false));
    rig.publish([2]);
    assert!(!rig.is_live(&subscription).await && rig.is_silent_for(seconds(600)).await);
}

#[tokio::test(start_paused = true)]
async fn a_subscription_expires_without_a_word() {
    let mut rig = Rig::new();
    let subscription = rig.subscribe("Push", "", &expires("PT60S")).await;
    sleep(seconds(60)).await;
    rig.publish([1]);
    for verb in ["Renew", "GetStatus", "Unsubscribe"] {
        assert_eq!(rig.manage(&subscription, verb, "").await.outcome(), "wsa:DestinationUnreachable");
    }
    assert!(rig.is_silent_for(seconds(600)).await);
}

#[tokio::test(start_paused = true)]
async fn the_expiry_is_always_stated_in_the_form_asked_for_and_is_capped() {
    let rig = Rig::new();
    for asked in [String::new(), expires("P10Y")] {
        assert_eq!(granted(&rig.subscribe("Pull", "", &asked).await), 24 * 3600);
    }
    let time = Timestamp::now() + SignedDuration::from_mins(10);
    let subscription = rig.subscribe("Pull", "", &expires(&time.to_string())).await;
    assert_eq!(subscription.text("wse:Expires").parse::<Timestamp>().unwrap().as_second(), time.as_second());
    sleep(seconds(601)).await;
    assert!(!rig.is_live(&subscription).await);
    for past in ["PT0S", "-PT1S", "2001-01-01T00:00:00Z"] {
        assert_eq!(rig.try_subscribe("Pull", "", &expires(past)).await.outcome(), "wse:InvalidExpirationTime");
    }
}

#[tokio::test(start_paused = true)]
async fn the_manager_is_at_the_same_address_with_an_identifier_of_its_own() {
    let rig = Rig::new();
    let (one, other) = (rig.subscribe("Pull", "", "").await, rig.subscribe("Pull", "", "").await);
    assert_eq!(one.text("wse:SubscriptionManager/wsa:Address"), ADDRESS);
    assert_eq!(one.text("wsa:ReferenceParameters/wsman:ResourceURI"), ALARM);
    assert_ne!(one.text("wse:Identifier"), other.text("wse:Identifier"));
}

#[tokio::test(start_paused = true)]
async fn the_resource_uri_chooses_the_source() {
    let other = EventSource::<Alarm>::at("urn:other");
    let rig = Rig::with(EventSource::new(), |builder| builder.events(&other));
    let (action, body) =
        (format!("{WSE}/Subscribe"), format!("<wse:Subscribe>{}</wse:Subscribe>", delivery("Pull", "")));
    let unknown = rig.send_to("urn:nothing", &action, "", &body).await;
    assert_eq!(unknown.outcome(), "wsa:DestinationUnreachable InvalidResourceURI");
    assert_eq!(rig.send_to("urn:other", &action, "", &body).await.text("wsman:ResourceURI"), "urn:other");
    let subscription = rig.subscribe("Pull", "", "").await;
    other.publish(&alarm(1)).unwrap();
    rig.publish([2]);
    assert_eq!(rig.pull(&subscription).await.serials(), [2]);

    let twice = Service::builder().auth(Authentication::none()).events(&other).events(&other).build();
    assert!(twice.unwrap_err().to_string().contains("urn:other"));
}

#[tokio::test(start_paused = true)]
async fn a_resource_and_a_source_share_a_uri() {
    let rig = Rig::with(EventSource::new(), |builder| builder.resource(MemoryStore::from_iter([alarm(7)])));
    let enumeration = rig.send_to(ALARM, &format!("{WSEN}/Enumerate"), "", "<wsen:Enumerate/>").await;
    let subscription = rig.subscribe("Pull", "", "").await;
    rig.publish([8]);
    assert_eq!([rig.pull(&enumeration).await.serials(), rig.pull(&subscription).await.serials()], [[7], [8]]);
}

#[tokio::test(start_paused = true)]
async fn a_shutdown_is_announced_to_end_to_and_takes_no_more_subscriptions() {
    let mut rig = Rig::new();
    let (subscription, service) = (rig.subscribe("Events", "", "").await, rig.service.clone());
    let (end, ()) = tokio::join!(rig.take(), service.shut_down());
    assert_eq!(end.text("wse:Status"), format!("{WSE}/SourceShuttingDown"));
    assert_eq!(end.text("wse:SubscriptionEnd/*/*/wse:Identifier"), subscription.text("wse:Identifier"));
    assert_eq!(rig.try_subscribe("Pull", "", "").await.outcome(), "wse:EventSourceUnableToProcess");
}
