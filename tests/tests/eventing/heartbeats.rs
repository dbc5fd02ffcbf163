//! Heartbeats, as the source sends them.

use tokio::time::{Instant, sleep};

use crate::support::rig::Rig;
use crate::support::{WSMAN, seconds};

const TEN_SECONDS: &str = "<wsman:Heartbeats>PT10S</wsman:Heartbeats>";

#[tokio::test(start_paused = true)]
async fn a_quiet_source_sends_a_bare_heartbeat_within_each_interval() {
    for mode in ["Push", "PushWithAck", "Events"] {
        let mut rig = Rig::new();
        rig.subscribe(mode, TEN_SECONDS, "").await;
        for _ in 0..3 {
            let (start, heartbeat) = (Instant::now(), rig.take().await);
            assert_eq!((heartbeat.action(), start.elapsed()), (format!("{WSMAN}/Heartbeat"), seconds(9)));
            assert!(!heartbeat.has("s:Body/*"));
            assert_eq!(heartbeat.has("wsman:AckRequested"), mode != "Push");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_event_takes_the_place_of_a_heartbeat_even_if_its_batch_could_wait() {
    let mut rig = Rig::new();
    rig.subscribe("Events", &format!("{TEN_SECONDS}<wsman:MaxTime>PT1H</wsman:MaxTime>"), "").await;
    let start = Instant::now();
    sleep(seconds(5)).await;
    rig.publish([1]);
    let batch = rig.take().await;
    assert_eq!((batch.names("wsman:Event/*"), start.elapsed()), (vec!["a:Alarm".to_owned()], seconds(9)));
    assert_eq!((rig.take().await.action(), start.elapsed()), (format!("{WSMAN}/Heartbeat"), seconds(18)));
}

#[tokio::test(start_paused = true)]
async fn no_heartbeat_overtakes_a_delivery_in_progress() {
    let mut rig = Rig::new();
    rig.subscribe("PushWithAck", TEN_SECONDS, "").await;
    rig.publish([1]);
    let held = rig.delivery().await;
    assert!(rig.is_silent_for(seconds(60)).await);
    held.accept();
    assert_eq!(rig.take().await.action(), format!("{WSMAN}/Heartbeat"));
}

#[tokio::test(start_paused = true)]
async fn a_pull_gets_an_empty_batch_as_its_heartbeat() {
    let rig = Rig::new();
    let (subscription, start) = (rig.subscribe("Pull", TEN_SECONDS, "<wsman:SendBookmarks/>").await, Instant::now());
    let heartbeat = rig.pull(&subscription).await;
    assert!(heartbeat.has("wsen:Items") && !heartbeat.has("wsen:Items/*") && heartbeat.has("wsman:Bookmark"));
    assert_eq!(start.elapsed(), seconds(9));
}
