//! When an enumeration is released, and when it must not be.

use std::time::Duration;

use tokio::time::{sleep, timeout};

use crate::script::*;

const MOMENT: Duration = Duration::from_millis(100);

/// Takes an item, or gives up after a moment, and then drops the enumeration.
async fn abandon(script: &Script) {
    let _ = timeout(MOMENT, script.fans().enumerate().try_next()).await;
    sleep(Duration::from_secs(30)).await;
}

#[tokio::test(start_paused = true)]
async fn an_early_drop_sends_release() {
    let script = Script::of([&opened("c", "ab"), ""]);
    abandon(&script).await;
    assert_eq!(script.sent(1).body(), format!("<n:Release>{}</n:Release>", position("c")));
}

#[tokio::test(start_paused = true)]
async fn nothing_is_released_after_the_end_of_the_sequence() {
    let script = Script::of([&opened("c", ""), &pulled(None, "ab")]);
    abandon(&script).await;
    assert_eq!(script.actions(), ["Enumerate", "Pull"]);
}

#[tokio::test(start_paused = true)]
async fn nothing_is_released_after_the_context_became_invalid() {
    let script = Script::of([&opened("c", ""), &fault("n:InvalidEnumerationContext", "")]);
    abandon(&script).await;
    assert_eq!(script.actions(), ["Enumerate", "Pull"]);
}

#[tokio::test(start_paused = true)]
async fn a_context_that_is_still_on_its_way_is_released() {
    let opening = Script::new([Step::Late(MOMENT * 100, envelope("", &opened("c", "a"))), reply("")]);
    abandon(&opening).await;
    assert_eq!(opening.actions(), ["Enumerate", "Release"]);
    for (delay, context) in [(MOMENT * 5, "new"), (Duration::from_secs(3600), "old")] {
        let pull = Step::Late(delay, envelope("", &pulled(Some("new"), "a")));
        let script = Script::new([reply(&opened("old", "")), pull, reply("")]);
        abandon(&script).await;
        assert_eq!(script.sent(2).body(), format!("<n:Release>{}</n:Release>", position(context)));
    }
}
