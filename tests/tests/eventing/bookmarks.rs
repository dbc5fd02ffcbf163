//! Bookmarks, and the logs behind them.

use std::io;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use wsman::Xml;
use wsman::eventing::{Bookmark, EventLog, EventSource, LoggedEvent, MemoryLog, Subscribe};
use wsman::xml::Element;

use crate::support::WSMAN;
use crate::support::device::Device;
use crate::support::rig::Rig;

const SEND: &str = "<wsman:SendBookmarks/>";

fn from(bookmark: &str) -> String {
    format!("<wsman:Bookmark>{bookmark}</wsman:Bookmark>{SEND}")
}

fn keeping(log: impl EventLog) -> Rig {
    Rig::with(EventSource::new().with_log(log), |builder| builder)
}

/// The bookmarks after each of these events.
async fn publish_and_mark(rig: &Rig, serials: Range<u32>) -> Vec<String> {
    let (mut last, mut bookmarks) = (rig.subscribe("Pull", "", SEND).await, Vec::new());
    for serial in serials {
        rig.publish([serial]);
        last = rig.pull(&last).await;
        bookmarks.push(last.bookmark());
    }
    bookmarks
}

#[tokio::test(start_paused = true)]
async fn each_delivery_has_a_new_bookmark_and_the_end_has_none() {
    for mode in ["Push", "PushWithAck", "Events"] {
        let mut rig = Rig::new();
        rig.subscribe(mode, "", SEND).await;
        rig.publish([1]);
        let first = rig.take().await.bookmark();
        rig.publish([2]);
        assert_ne!(rig.take().await.bookmark(), first);
        let service = rig.service.clone();
        let (end, ()) = tokio::join!(rig.take(), service.shut_down());
        assert!(end.has("wse:SubscriptionEnd") && !end.has("wsman:Bookmark"));
    }
}

#[tokio::test(start_paused = true)]
async fn any_bookmark_in_the_log_resumes_right_after_its_event() {
    let rig = Rig::new();
    let bookmarks = publish_and_mark(&rig, 0..3).await;
    rig.publish([3]);
    for (bookmark, next) in bookmarks.iter().zip(1..) {
        let resumed = rig.subscribe("Pull", "", &from(bookmark)).await;
        assert_eq!(rig.pull(&resumed).await.serials(), Vec::from_iter(next..4));
    }
}

#[tokio::test(start_paused = true)]
async fn earliest_starts_at_the_oldest_event_and_goes_on() {
    let rig = keeping(MemoryLog::new(3));
    rig.publish(0..5);
    let old = rig.pull(&rig.subscribe("Pull", "", &from(&format!(" {WSMAN}/bookmark/earliest "))).await).await;
    rig.publish([5]);
    assert_eq!((old.serials(), rig.pull(&old).await.serials()), (vec![2, 3, 4], vec![5]));
}

#[tokio::test(start_paused = true)]
async fn a_bookmark_that_is_too_old_or_from_before_a_restart_has_expired() {
    let (rig, restarted) = (keeping(MemoryLog::new(3)), Rig::new());
    let bookmarks = publish_and_mark(&rig, 0..5).await;
    restarted.publish(0..9);
    for (rig, bookmark, outcome) in [
        (&rig, bookmarks[0].as_str(), "wsman:InvalidBookmark Expired"),
        (&rig, &bookmarks[1], "ok"),
        (&restarted, &bookmarks[4], "wsman:InvalidBookmark Expired"),
        (&rig, "yesterday", "wsman:InvalidBookmark InvalidFormat"),
        (&rig, "", "wsman:InvalidBookmark InvalidFormat"),
    ] {
        assert_eq!(rig.try_subscribe("Pull", "", &from(bookmark)).await.outcome(), outcome, "{bookmark}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_bookmark_with_mixed_content_is_refused() {
    let rig = Rig::new();
    let good = publish_and_mark(&rig, 0..1).await.remove(0);
    for content in [format!("{good}<x:More/>"), "<x:One/><x:Two/>".to_owned()] {
        let outcome = rig.try_subscribe("Pull", "", &from(&content)).await.outcome();
        assert_eq!(outcome, "wsman:InvalidBookmark InvalidFormat");
    }
}

/// Keeps the events as text, as a file would. An empty text cannot be read.
#[derive(Clone, Default)]
struct Journal(Arc<Mutex<Vec<(String, String)>>>);

impl EventLog for Journal {
    fn epoch(&self) -> u64 {
        0xabc
    }

    fn positions(&self) -> Range<u64> {
        0..self.0.lock().unwrap().len() as u64
    }

    fn append(&self, event: LoggedEvent) -> io::Result<()> {
        self.0.lock().unwrap().push((event.action().to_owned(), event.body().to_xml().map_err(io::Error::other)?));
        Ok(())
    }

    fn read(&self, position: u64) -> io::Result<Option<LoggedEvent>> {
        let Some((action, xml)) = self.0.lock().unwrap().get(position as usize).cloned() else { return Ok(None) };
        Ok(Some(LoggedEvent::new(action, Element::from_xml(xml.as_bytes()).map_err(io::Error::other)?)))
    }
}

#[tokio::test(start_paused = true)]
async fn a_lasting_log_keeps_the_sources_first_form_of_bookmark_good_across_restarts() {
    let journal = Journal::default();
    let stored = "v1:0000000000000abc:1";
    assert_eq!(publish_and_mark(&keeping(journal.clone()), 0..3).await[0], stored);
    let restarted = keeping(journal);
    assert_eq!(restarted.pull(&restarted.subscribe("Pull", "", &from(stored)).await).await.serials(), [1, 2]);
}

#[tokio::test(start_paused = true)]
async fn a_log_that_fails_ends_the_subscription_after_what_could_be_read() {
    let journal = Journal::default();
    let mut rig = keeping(journal.clone());
    rig.subscribe("Events", "", "").await;
    rig.publish(0..3);
    journal.0.lock().unwrap()[1].1.clear();
    assert_eq!((rig.take().await.serials(), rig.end().await), (vec![0], "SourceCancelling".to_owned()));
}

#[tokio::test(start_paused = true)]
async fn the_first_form_of_stored_bookmark_is_read() {
    let stored = "wsman1.PHc6Qm9va21hcmsgeG1sbnM6dz0iaHR0cDovL3NjaGVtYXMuZG10Zi5vcmcvd2JlbS93c21hbi8xL3dz\
        bWFuLnhzZCI-djE6MDAwMDAwMDAwMDAwMGFiYzoxPC93OkJvb2ttYXJrPg\n";
    let options = Subscribe::pull().resume_from(stored.parse::<Bookmark>().unwrap());
    let (_subscription, request) = Device::new().grant(options, "<wsen:EnumerationContext/>").await;
    assert_eq!(request.text("wse:Subscribe/wsman:Bookmark"), "v1:0000000000000abc:1");
}

#[test]
fn a_text_that_is_no_bookmark_says_why() {
    let text = Bookmark::earliest().to_string();
    assert!(text.starts_with("wsman1.") && text.bytes().all(|byte| byte.is_ascii_graphic()));
    assert_eq!([text.parse(), "earliest".parse()], [Ok(Bookmark::earliest()), Ok(Bookmark::earliest())]);
    let problem = |text: &str| text.parse::<Bookmark>().unwrap_err().to_string();
    assert!(problem(&text.replace("wsman1", "wsman2")).contains("does not start with \"wsman1.\""));
    (7..text.len()).for_each(|length| assert!(problem(&text[..length]).contains("damaged"), "{length}"));
}
