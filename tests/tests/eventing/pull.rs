//! Pull mode, as the source serves it.

use tokio::time::{Instant, sleep};

use crate::support::rig::{Rig, identifier};
use crate::support::{seconds, sized};

#[tokio::test(start_paused = true)]
async fn the_manager_is_pulled_with_the_context_of_the_response_one_event_by_default() {
    let rig = Rig::new();
    let subscription = rig.subscribe("Pull", "", "").await;
    assert!(subscription.has("wse:SubscribeResponse/wsen:EnumerationContext"));
    rig.publish(1..=3);
    let first = rig.pull_with(&subscription, &identifier(&subscription), "").await;
    assert_eq!((first.serials(), rig.pull(&first).await.serials()), (vec![1], vec![2, 3]));
}

#[tokio::test(start_paused = true)]
async fn terms_of_batching_do_not_belong_in_a_pull_subscription() {
    for (name, value) in [("MaxElements", "5"), ("MaxTime", "PT1S"), ("MaxEnvelopeSize", "9000")] {
        let refused = Rig::new().try_subscribe("Pull", &format!("<wsman:{name}>{value}</wsman:{name}>"), "").await;
        assert_eq!(refused.outcome(), "wsman:UnsupportedFeature FormatMismatch");
    }
}

#[tokio::test(start_paused = true)]
async fn an_idle_pull_times_out_and_its_context_stays_good() {
    let rig = Rig::new();
    let (subscription, start) = (rig.subscribe("Pull", "", "").await, Instant::now());
    let idle = rig.pull_with(&subscription, "", "<wsen:MaxTime>PT5S</wsen:MaxTime>").await;
    assert_eq!((idle.outcome(), start.elapsed()), ("wsman:TimedOut".to_owned(), seconds(5)));
    let (pulled, ()) = tokio::join!(rig.pull(&subscription), async {
        sleep(seconds(2)).await;
        rig.publish([1]);
    });
    assert_eq!((pulled.serials(), start.elapsed()), (vec![1], seconds(7)));
}

#[tokio::test(start_paused = true)]
async fn a_new_context_acknowledges_a_batch_and_the_old_one_repeats_it() {
    let rig = Rig::new();
    let subscription = rig.subscribe("Pull", "", "<wsman:SendBookmarks/>").await;
    rig.publish([1]);
    let lost = rig.pull(&subscription).await;
    rig.publish([2]);
    let repeated = rig.pull(&subscription).await;
    assert_eq!(repeated.serials(), [1, 2]);
    assert_ne!(repeated.bookmark(), lost.bookmark());
    rig.publish([3]);
    assert_eq!(rig.pull(&lost).await.outcome(), "wsen:InvalidEnumerationContext");
    assert_eq!(rig.pull(&repeated).await.serials(), [3]);
    assert_eq!(rig.pull(&subscription).await.outcome(), "wsen:InvalidEnumerationContext");
}

#[tokio::test(start_paused = true)]
async fn the_sequence_has_no_end_but_its_context_dies_with_the_subscription() {
    let rig = Rig::new();
    let expiring = rig.subscribe("Pull", "", "<wse:Expires>PT10S</wse:Expires>").await;
    rig.publish([1]);
    let (drained, start) = (rig.pull(&expiring).await, Instant::now());
    assert!(!drained.has("wsen:EndOfSequence"));
    let outcome = rig.pull(&drained).await.outcome();
    assert_eq!((outcome.as_str(), start.elapsed()), ("wsen:InvalidEnumerationContext", seconds(10)));

    let cancelled = rig.subscribe("Pull", "", "").await;
    let (waiting, _) = tokio::join!(biased; rig.pull(&cancelled), rig.manage(&cancelled, "Unsubscribe", ""));
    assert_eq!(waiting.outcome(), "wsen:InvalidEnumerationContext");
}

#[tokio::test(start_paused = true)]
async fn the_envelope_size_of_a_pull_bounds_its_events() {
    let rig = Rig::new();
    let mut last = rig.subscribe("Pull", "", "<wsman:SendBookmarks/>").await;
    (0..90).for_each(|serial| rig.source.publish(&sized(serial, 100 * serial as usize)).unwrap());
    let (mut serials, mut dropped) = (Vec::new(), 0);
    while serials.len() + dropped < 90 {
        let header = "<wsman:MaxEnvelopeSize>8192</wsman:MaxEnvelopeSize>";
        last = rig.pull_with(&last, header, "<wsen:MaxElements>50</wsen:MaxElements>").await;
        assert!(last.0.len() <= 8192 && last.outcome() == "ok");
        serials.extend(last.serials());
        dropped += last.texts("wsen:Items/wsman:DroppedEvents").len();
    }
    assert!(dropped > 0 && serials.len() > 55);
    assert_eq!(serials, Vec::from_iter(0..90 - dropped as u32));
}

#[tokio::test(start_paused = true)]
async fn a_pull_subscription_gets_no_subscription_end() {
    let mut rig = Rig::new();
    rig.subscribe("Pull", "", "").await;
    rig.service.shut_down().await;
    assert!(rig.is_silent_for(seconds(600)).await);
}
