//! Events that are too large, or that a sink is too slow for.

use wsman::eventing::{EventSource, MemoryLog};
use wsman::service::Limits;

use crate::support::rig::Rig;
use crate::support::{Alarm, WSMAN, seconds, sized};

fn limit(policy: &str) -> String {
    format!("<wsman:MaxEnvelopeSize {policy}>8192</wsman:MaxEnvelopeSize>")
}

fn publish_with_a_large_one(rig: &Rig) {
    rig.publish([1]);
    rig.source.publish_as("urn:large", &sized(2, 8000)).unwrap();
    rig.publish([3]);
}

#[tokio::test(start_paused = true)]
async fn an_oversize_event_is_announced_skipped_or_fatal_as_the_policy_says() {
    for (policy, second) in [
        ("", "wsman:DroppedEvents"),
        ("Policy='Notify'", "wsman:DroppedEvents"),
        ("Policy='Skip'", "a:Alarm"),
        ("Policy='CancelSubscription'", "wse:SubscriptionEnd"),
    ] {
        let mut rig = Rig::new();
        rig.subscribe("Push", &limit(policy), "").await;
        publish_with_a_large_one(&rig);
        assert_eq!(rig.take().await.serials(), [1]);
        let next = rig.take().await;
        assert!(next.names("s:Body/*") == [second] && !next.serials().contains(&2), "{policy}: {next:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn no_delivery_exceeds_max_envelope_size() {
    let too_large = "<wsman:MaxEnvelopeSize>999999999</wsman:MaxEnvelopeSize>";
    assert_eq!(Rig::new().try_subscribe("Push", too_large, "").await.outcome(), "wsman:EncodingLimit MaxEnvelopeSize");
    let utf16 = "<wsman:ContentEncoding>UTF-16</wsman:ContentEncoding>";
    for (mode, encoding) in [("Push", ""), ("Events", ""), ("PushWithAck", utf16), ("Events", utf16)] {
        let mut rig = Rig::new();
        rig.subscribe(mode, &(limit("") + encoding), "<wsman:SendBookmarks/>").await;
        (0..170).for_each(|serial| rig.source.publish(&sized(serial, 50 * serial as usize)).unwrap());
        let (mut delivered, mut dropped, mut largest) = (0, 0, 0);
        while delivered + dropped < 170 {
            let delivery = rig.delivery().await;
            largest = largest.max(delivery.bytes.len());
            let doc = delivery.accept();
            (delivered, dropped) = (delivered + doc.serials().len(), dropped + doc.texts("wsman:DroppedEvents").len());
        }
        assert!((7000..=8192).contains(&largest) && dropped > 0, "{mode} {encoding}: {largest} bytes");
    }
}

#[tokio::test(start_paused = true)]
async fn a_dropped_event_keeps_its_place_in_a_batch() {
    let mut rig = Rig::new();
    rig.subscribe("Events", &limit(""), "").await;
    publish_with_a_large_one(&rig);
    let batch = rig.take().await;
    assert_eq!(batch.names("wsman:Event/*"), ["a:Alarm", "wsman:DroppedEvents", "a:Alarm"]);
    assert_eq!(batch.attributes("wsman:Event", "Action")[1], format!("{WSMAN}/DroppedEvents"));
    assert_eq!(batch.attributes("wsman:DroppedEvents", "Action"), ["urn:large"]);
}

#[tokio::test(start_paused = true)]
async fn what_a_slow_sink_misses_is_announced_with_a_running_total() {
    let mut rig = Rig::with(EventSource::new().with_log(MemoryLog::new(2)), |builder| builder);
    let subscription = rig.subscribe("PushWithAck", "", "<wsman:SendBookmarks/>").await;
    for (first, total) in [(10, "5"), (20, "10")] {
        rig.publish([first]);
        let held = rig.delivery().await;
        rig.publish(first + 1..first + 8);
        held.accept();
        let notice = rig.take().await;
        assert_eq!(notice.action(), format!("{WSMAN}/DroppedEvents"));
        assert_eq!(
            (notice.text("s:Body/wsman:DroppedEvents"), notice.text("x:Tag")),
            (total.into(), "NotifyTo".into())
        );
        assert!(notice.has("wsman:AckRequested") && notice.has("wsman:Bookmark"));
        assert_eq!([rig.take().await.serials(), rig.take().await.serials()], [[first + 6], [first + 7]]);
        rig.manage(&subscription, "Renew", "").await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_stuck_sink_holds_up_neither_the_publisher_nor_another_subscriber() {
    let mut rig = Rig::with(EventSource::new().with_log(MemoryLog::new(10)), |builder| builder);
    rig.subscribe("PushWithAck", "", "").await;
    rig.publish([0]);
    let (_stuck, mut last) = (rig.delivery().await, rig.subscribe("Pull", "", "").await);
    for first in (1..100).step_by(10) {
        rig.publish(first..first + 10);
        last = rig.pull(&last).await;
        assert_eq!(last.serials(), Vec::from_iter(first..first + 10));
    }
    assert!(rig.is_silent_for(seconds(1)).await);
}

#[tokio::test(start_paused = true)]
async fn an_event_that_a_filter_cannot_finish_on_is_announced() {
    let rig = Rig::with(EventSource::new(), |builder| builder.limits(Limits::default().max_xpath_steps(5)));
    let subscription = rig.subscribe("Pull", "", "<wse:Filter>count(//*[//*]) > 0</wse:Filter>").await;
    rig.publish([1]);
    assert_eq!(rig.pull(&subscription).await.text("wsen:Items/wsman:DroppedEvents"), "1");
}

#[tokio::test(start_paused = true)]
async fn a_panic_in_the_users_code_ends_the_subscription_aloud() {
    let mut rig = Rig::with(EventSource::new().localized(|_: Alarm, _| panic!("on purpose")), |builder| builder);
    rig.subscribe("Push", "<wsman:Locale xml:lang='de'/>", "").await;
    rig.publish([1]);
    assert_eq!(rig.end().await, "SourceCancelling");
}

#[test]
fn an_event_that_xml_cannot_hold_is_the_publishers_error() {
    let event = Alarm { text: "\0".to_owned().into(), ..Alarm::default() };
    assert_eq!(EventSource::new().publish(&event).unwrap_err().kind(), std::io::ErrorKind::InvalidInput);
    for action in ["", "urn:a\0", "urn:a b"] {
        assert!(EventSource::new().publish_as(action, &sized(1, 1)).unwrap_err().to_string().contains("not a URI"));
    }
}
