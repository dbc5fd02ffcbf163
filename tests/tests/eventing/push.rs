//! The three push modes.

use std::sync::atomic::Ordering;

use tokio::time::{Instant, sleep};
use wsman::eventing::EventSource;

use crate::support::doc::{ANONYMOUS, WSE, envelope, fault};
use crate::support::rig::{Rig, SINK, ack, endpoint};
use crate::support::{Alarm, WSMAN, alarm, seconds};

#[tokio::test(start_paused = true)]
async fn push_is_the_default_mode_and_sends_each_event_alone_under_its_action() {
    let mut rig = Rig::with(EventSource::new().with_action("urn:raised"), |builder| builder);
    rig.publish([0]);
    rig.send("Subscribe", "", &format!("<wse:Delivery>{}</wse:Delivery>", endpoint("NotifyTo", SINK))).await;
    rig.publish([1]);
    rig.source.publish_as("urn:cleared", &alarm(2)).unwrap();
    for (serial, action) in [(1, "urn:raised"), (2, "urn:cleared")] {
        let pushed = rig.take().await;
        assert_eq!((pushed.serials(), pushed.action()), (vec![serial], action.to_owned()));
        assert_eq!(pushed.names("s:Body/*"), ["a:Alarm"]);
        assert_eq!(pushed.text("wsa:To"), SINK);
        assert!(!pushed.has("wsman:AckRequested") && !pushed.has("wsman:Bookmark"));
    }
}

#[tokio::test(start_paused = true)]
async fn each_message_repeats_the_reference_parameters_of_its_endpoint() {
    for mode in ["Push", "PushWithAck", "Events"] {
        let mut rig = Rig::new();
        rig.subscribe(mode, "<wsman:Heartbeats>PT9S</wsman:Heartbeats>", "").await;
        rig.publish([1]);
        for _event_then_heartbeat in 0..2 {
            assert_eq!(rig.take().await.text("s:Header/x:Tag"), "NotifyTo");
        }
        let service = rig.service.clone();
        let (end, ()) = tokio::join!(rig.take(), service.shut_down());
        assert_eq!((end.action(), end.text("s:Header/x:Tag")), (format!("{WSE}/SubscriptionEnd"), "EndTo".into()));
    }
}

#[tokio::test(start_paused = true)]
async fn deliveries_use_the_addressing_version_of_notify_to() {
    let mut rig = Rig::new();
    let notify_to = endpoint("NotifyTo", SINK).replace("wsa:", "wsa10:");
    rig.send("Subscribe", "", &format!("<wse:Delivery>{notify_to}</wse:Delivery>")).await;
    rig.publish([1]);
    assert_eq!(rig.take().await.text("wsa10:Action"), format!("{WSMAN}/Event"));
}

#[tokio::test(start_paused = true)]
async fn an_acknowledged_delivery_holds_back_the_next() {
    for (mode, terms) in [("PushWithAck", ""), ("Events", "<wsman:MaxElements>1</wsman:MaxElements>")] {
        let mut rig = Rig::new();
        rig.subscribe(mode, terms, "").await;
        rig.publish([1, 2]);
        let first = rig.delivery().await;
        assert!(first.doc.has("s:Header/wsman:AckRequested"));
        assert_eq!(first.doc.text("s:Header/wsa:ReplyTo/wsa:Address"), ANONYMOUS);
        assert!(rig.is_silent_for(seconds(60)).await);
        assert_eq!(first.accept().serials(), [1]);
        assert_eq!(rig.take().await.serials(), [2]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_delivery_that_is_not_acknowledged_ends_the_subscription() {
    let other_action = envelope("<wsa:Action>urn:other</wsa:Action>", "");
    let no_acks = fault("Sender", "wsman:UnsupportedFeature");
    let answers = [(202, String::new()), (200, ack("uuid:other")), (200, other_action), (400, no_acks)];
    for answer in answers.map(Some).into_iter().chain([None]) {
        let mut rig = Rig::new();
        let subscription = rig.subscribe("PushWithAck", "", "").await;
        rig.publish([1, 2]);
        let delivery = rig.delivery().await;
        answer.map(|(status, body)| delivery.answer(status, body));
        assert_eq!(rig.end().await, "DeliveryFailure");
        assert!(!rig.is_live(&subscription).await && rig.is_silent_for(seconds(600)).await);
    }
}

#[tokio::test(start_paused = true)]
async fn a_refused_delivery_cancels_the_subscription_at_once() {
    let mut rig = Rig::new();
    let (subscription, start) = (rig.subscribe("Events", "", "").await, Instant::now());
    rig.publish([1]);
    rig.delivery().await.answer(500, fault("Receiver", "wsman:DeliveryRefused"));
    rig.publish([2]);
    assert_eq!(rig.end().await, "DeliveryFailure");
    assert_eq!((rig.is_live(&subscription).await, start.elapsed()), (false, seconds(0)));
}

#[tokio::test(start_paused = true)]
async fn a_batch_closes_at_max_elements_or_at_max_time_after_its_first_event() {
    let mut rig = Rig::new();
    rig.subscribe("Events", "<wsman:MaxElements>3</wsman:MaxElements><wsman:MaxTime>PT20S</wsman:MaxTime>", "").await;
    sleep(seconds(100)).await;
    let start = Instant::now();
    rig.publish(1..=4);
    let full = rig.take().await;
    assert_eq!(
        (full.serials(), full.action(), start.elapsed()),
        (vec![1, 2, 3], format!("{WSMAN}/Events"), seconds(0))
    );
    assert_eq!(full.attributes("s:Body/wsman:Events/wsman:Event", "Action"), vec![format!("{WSMAN}/Event"); 3]);
    assert!(rig.is_silent_for(seconds(15)).await);
    rig.publish([5]);
    assert_eq!((rig.take().await.serials(), start.elapsed()), (vec![4, 5], seconds(20)));
}

#[tokio::test(start_paused = true)]
async fn a_batch_with_no_terms_leaves_at_once_and_stays_small() {
    let mut rig = Rig::new();
    rig.subscribe("Events", "", "").await;
    rig.publish(0..500);
    let (mut serials, start) = (Vec::new(), Instant::now());
    while serials.len() < 500 {
        let batch = rig.delivery().await;
        assert!(batch.bytes.len() <= 32_767 && (batch.bytes.len() > 16_000 || batch.doc.serials().contains(&499)));
        serials.extend(batch.accept().serials());
    }
    assert_eq!((serials, start.elapsed()), (Vec::from_iter(0..500), seconds(0)));
}

#[tokio::test(start_paused = true)]
async fn a_mode_or_term_that_cannot_be_served_is_refused() {
    let rig = Rig::new();
    let unknown = rig.try_subscribe("Pigeon", "", "").await;
    assert_eq!(unknown.outcome(), "wse:DeliveryModeRequestedUnavailable");
    assert_eq!(unknown.texts("wse:SupportedDeliveryMode").len(), 4);
    assert_eq!(rig.send("Subscribe", "", "<wse:Delivery/>").await.outcome(), "wse:InvalidMessage");
    for (terms, outcome) in [
        ("<wsman:MaxElements>0</wsman:MaxElements>", "wsman:SchemaValidationError"),
        ("<wsman:MaxTime>-PT1S</wsman:MaxTime>", "wsman:SchemaValidationError"),
        ("<wsman:Heartbeats>soon</wsman:Heartbeats>", "wsman:SchemaValidationError"),
        ("<wsman:Heartbeats>PT0.001S</wsman:Heartbeats>", "wsman:UnsupportedFeature Heartbeats"),
        ("<wsman:ConnectionRetry>PT0S</wsman:ConnectionRetry>", "wsman:UnsupportedFeature DeliveryRetries"),
        ("<wsman:MaxEnvelopeSize>8191</wsman:MaxEnvelopeSize>", "wsman:EncodingLimit MinimumEnvelopeLimit"),
        ("<wsman:MaxEnvelopeSize Policy='Shrug'>9000</wsman:MaxEnvelopeSize>", "wsman:SchemaValidationError"),
        ("<wsman:Heartbeats>P9999Y</wsman:Heartbeats><wsman:MaxTime>P9999Y</wsman:MaxTime>", "ok"),
    ] {
        assert_eq!(rig.try_subscribe("Events", terms, "").await.outcome(), outcome, "{terms}");
    }
}

const RETRY: &str = "<wsman:ConnectionRetry Total='3'>PT7S</wsman:ConnectionRetry>";

#[tokio::test(start_paused = true)]
async fn connecting_is_retried_as_the_subscriber_asks() {
    let mut rig = Rig::new();
    rig.subscribe("Push", RETRY, "").await;
    rig.is_sink_up.store(false, Ordering::SeqCst);
    let start = Instant::now();
    rig.publish([1]);
    sleep(seconds(20)).await;
    rig.is_sink_up.store(true, Ordering::SeqCst);
    assert_eq!(rig.take().await.serials(), [1]);
    assert_eq!(*rig.connection_attempts.lock().unwrap(), [0, 7, 14, 21].map(|after| start + seconds(after)));
}

#[tokio::test(start_paused = true)]
async fn a_subscription_ends_when_its_retries_are_used_up() {
    let rig = Rig::new();
    let subscription = rig.subscribe("Push", RETRY, "").await;
    rig.is_sink_up.store(false, Ordering::SeqCst);
    rig.publish([1]);
    sleep(seconds(20)).await;
    assert!(rig.is_live(&subscription).await);
    sleep(seconds(2)).await;
    assert!(!rig.is_live(&subscription).await);
}

#[tokio::test(start_paused = true)]
async fn events_are_localized_for_the_locale_in_the_delivery() {
    let source = EventSource::new().localized(|it: Alarm, locale| Alarm { text: locale.to_owned().into(), ..it });
    for (terms, text) in [("<wsman:Locale xml:lang='de-DE'/>", "de-DE"), ("", "xxxx")] {
        let mut rig = Rig::with(source.clone(), |builder| builder);
        rig.subscribe("Push", terms, "").await;
        rig.publish([1]);
        assert_eq!(rig.take().await.text("a:Text"), text);
    }
}

#[tokio::test(start_paused = true)]
async fn events_are_sent_in_the_content_encoding() {
    for (name, start) in [(" UTF-16 ", &b"\xff\xfe<\0"[..]), ("UTF-8", b"<"), ("EBCDIC", b"<")] {
        let mut rig = Rig::new();
        rig.subscribe("Push", &format!("<wsman:ContentEncoding>{name}</wsman:ContentEncoding>"), "").await;
        rig.publish([1]);
        let delivery = rig.delivery().await;
        assert!(delivery.bytes.starts_with(start) && delivery.doc.serials() == [1], "{name}");
    }
}
