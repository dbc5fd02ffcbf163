//! The sink, given literal deliveries.

use std::net::Ipv4Addr;

use futures_util::FutureExt;
use tokio::time::{Instant, sleep};
use wsman::client::ErrorKind;
use wsman::eventing::{EndStatus, Notification, Sink, Subscribe};

use crate::support::device::{Device, alarm_xml, deliver, subscribed};
use crate::support::doc::{Doc, WSE, envelope};
use crate::support::rig::SINK;
use crate::support::wire::post;
use crate::support::{Alarm, WSMAN, event, next, open, seconds};

const ACK: &str = "<wsman:AckRequested s:mustUnderstand='true'/>";
const REFUSED: &str = "wsman:DeliveryRefused";

fn batch(bodies: &[String]) -> String {
    let events = bodies.iter().map(|body| format!("<wsman:Event Action='urn:inner'>{body}</wsman:Event>"));
    format!("<wsman:Events>{}</wsman:Events>", events.collect::<String>())
}

fn dropped(total: u32) -> String {
    format!("<wsman:DroppedEvents Action='urn:a'> {total} </wsman:DroppedEvents>")
}

#[tokio::test(start_paused = true)]
async fn a_batch_is_acknowledged_and_bookmarked_only_when_all_of_it_is_taken() {
    let (sink, mut device) = (Sink::new(SINK, open()), Device::new());
    let (mut alarms, request) = device.grant(Subscribe::batched(&sink).resume_from(None), "").await;
    let (headers, body) = (format!("{ACK}<wsman:Bookmark>2</wsman:Bookmark>"), batch(&[alarm_xml(1), alarm_xml(2)]));
    let answer = tokio::spawn(deliver(&sink, &request, &format!("{WSMAN}/Events"), &headers, &body));
    for serial in [1, 2] {
        sleep(seconds(10)).await;
        assert!(!answer.is_finished() && alarms.bookmark().is_none());
        assert_eq!((next(&mut alarms).await, alarms.action()), (event(serial), Some("urn:inner")));
    }
    let ack = Doc(answer.await.unwrap().1);
    assert_eq!([ack.action(), ack.text("wsa:RelatesTo")], [format!("{WSMAN}/Ack"), "uuid:9".to_owned()]);
    assert!(alarms.bookmark().is_some() && !ack.has("s:Body/*"));
}

#[tokio::test(start_paused = true)]
async fn each_subscription_has_its_own_secret_and_other_deliveries_are_refused() {
    let (sink, mut device) = (Sink::new(SINK, open()), Device::new());
    let (mut first, first_request) = device.grant(Subscribe::push(&sink), "").await;
    let (mut second, request) = device.grant(Subscribe::batched(&sink), "").await;
    let secret = "wse:NotifyTo/*/wse:Identifier";
    assert_ne!(first_request.text(secret), request.text(secret));
    for headers in ["", "<wse:Identifier>uuid:00000000-0000-4000-8000-000000000000</wse:Identifier>"] {
        assert_eq!(Doc(post(sink.clone(), envelope(headers, &alarm_xml(0))).await.1).outcome(), REFUSED);
    }
    assert_eq!(deliver(&sink, &request, "urn:a", "", &alarm_xml(1)).await, (202, String::new()));
    assert_eq!(next(&mut second).await, event(1));
    assert!(first.try_next().now_or_never().is_none());

    let waiting = tokio::spawn(deliver(&sink, &request, "urn:a", ACK, &alarm_xml(2)));
    sleep(seconds(1)).await;
    drop(second);
    assert_eq!(Doc(waiting.await.unwrap().1).outcome(), REFUSED);
    assert_eq!(Doc(deliver(&sink, &request, "urn:a", "", &alarm_xml(3)).await.1).outcome(), REFUSED);
}

#[tokio::test(start_paused = true)]
async fn an_event_may_come_before_the_subscribe_response() {
    let (sink, mut device) = (Sink::new(SINK, open()), Device::new());
    let alarms = device.client.resource::<Alarm>();
    let (subscription, _) = tokio::join!(alarms.subscribe(Subscribe::push(&sink)), async {
        let call = device.call().await;
        assert_eq!(deliver(&sink, &call.doc, "urn:a", "", &alarm_xml(1)).await.0, 202);
        call.answer(subscribed(""))
    });
    assert_eq!(next(&mut subscription.unwrap()).await, event(1));
}

#[tokio::test(start_paused = true)]
async fn losses_bad_events_and_the_end_are_reported_in_their_places() {
    let (sink, mut device) = (Sink::new(SINK, open()), Device::new());
    let (mut alarms, request) = device.grant(Subscribe::batched(&sink), "").await;
    let bad = "<a:Alarm><a:Serial>many</a:Serial></a:Alarm>".to_owned();
    deliver(&sink, &request, "urn:a", "", &batch(&[dropped(3), bad, alarm_xml(1), dropped(5)])).await;
    let end = format!(
        "<wse:SubscriptionEnd><wse:SubscriptionManager><wsa:Address>urn:m</wsa:Address></wse:SubscriptionManager>
        <wse:Status> {WSE}/SourceShuttingDown </wse:Status><wse:Reason>bye</wse:Reason></wse:SubscriptionEnd>"
    );
    assert_eq!(deliver(&sink, &request, &format!("{WSE}/SubscriptionEnd"), "", &end).await.0, 202);

    assert_eq!(next(&mut alarms).await, Notification::Dropped(3));
    assert_eq!(alarms.try_next().await.unwrap_err().kind(), ErrorKind::Item);
    assert_eq!([next(&mut alarms).await, next(&mut alarms).await], [event(1), Notification::Dropped(2)]);
    let ended = next(&mut alarms).await;
    assert!(matches!(&ended, Notification::Ended { status: EndStatus::ShuttingDown, reason, .. } if reason == "bye"));
    assert!(alarms.try_next().await.unwrap().is_none());
    drop(alarms);
    assert!(device.is_left_alone_for(3600).await);
}

#[tokio::test(start_paused = true)]
async fn a_missed_heartbeat_is_reported_for_as_long_as_the_silence_lasts() {
    let (sink, mut device) = (Sink::new(SINK, open()), Device::new());
    let (mut alarms, request) = device.grant(Subscribe::push_with_ack(&sink).heartbeat(seconds(10)), "").await;
    let start = Instant::now();
    let (notification, ()) = tokio::join!(next(&mut alarms), async {
        for _ in 0..3 {
            sleep(seconds(10)).await;
            assert_eq!(deliver(&sink, &request, &format!("{WSMAN}/Heartbeat"), ACK, "").await.0, 200);
        }
    });
    assert_eq!((notification, start.elapsed()), (Notification::HeartbeatMissed, seconds(45)));
    assert_eq!((next(&mut alarms).await, start.elapsed()), (Notification::HeartbeatMissed, seconds(60)));
}

#[tokio::test(start_paused = true)]
async fn a_source_that_will_not_slow_down_overflows_the_sink_aloud() {
    let (sink, mut device) = (Sink::new(SINK, open()), Device::new());
    let (mut alarms, request) = device.grant(Subscribe::push(&sink), "").await;
    let mut answered = 0;
    for serial in 0..300 {
        let delivery = deliver(&sink, &request, "urn:a", "", &alarm_xml(serial));
        answered += u32::from(tokio::time::timeout(seconds(1), delivery).await.is_ok() && serial < 256);
    }
    assert_eq!(answered, 16);
    for serial in 0..256 {
        assert_eq!(next(&mut alarms).await, event(serial));
    }
    assert_eq!(next(&mut alarms).await, Notification::Dropped(44));
}

#[tokio::test]
async fn a_sink_must_have_an_address_that_can_be_told() {
    let refused = Sink::bind((Ipv4Addr::UNSPECIFIED, 0), open()).await.unwrap_err();
    assert!(refused.to_string().contains("Sink::new"));
}

#[tokio::test]
async fn a_sink_answers_on_a_listener_until_it_is_told_to_stop() {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/events", listener.local_addr().unwrap());
    let (stop, stopped) = tokio::sync::oneshot::channel::<()>();
    let serving = tokio::spawn(wsman::eventing::Sink::new(&url, crate::support::open()).serve_until(listener, stopped));
    let refusal = wsman::Client::builder(url).build().unwrap().identify().await.unwrap_err();
    assert!(refusal.is_fault(wsman::management::FaultKind::DeliveryRefused), "{refusal}");
    drop(stop);
    serving.await.unwrap().unwrap();
}
