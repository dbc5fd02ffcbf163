//! Reads a subscription's next batch from the log.

use std::sync::Arc;
use std::time::Duration;

use tokio::time::{Instant, timeout_at};

use super::bookmark;
use super::feed::Feed;
use super::lease::End;
use super::log::LoggedEvent;
use super::selection::Selection;
use crate::eventing::uri::action;
use crate::management::Fault;
use crate::protocol::management::{DroppedEvents, DroppedEventsType, PolicyType};
use crate::service::deadline;
use crate::xml::Element;

/// How many events are looked at before other tasks get a turn.
const STRIDE: u32 = 64;
/// More than `wsman:Event` takes around an event and its action.
const WRAPPER: usize = 64;

/// How far a subscription has got.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cursor {
    pub(super) next: u64,
    /// The running total that `DroppedEvents` reports.
    pub(super) dropped: u64,
}

/// What a batch may hold. Sizes are in bytes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds {
    pub(super) count: usize,
    /// No event is added beyond this size, but the first.
    pub(super) batch_size: usize,
    pub(super) event_size: usize,
    pub(super) oversize: PolicyType,
    pub(super) is_utf16: bool,
    /// How long the first event waits for more.
    pub(super) linger: Duration,
}

pub(super) struct Reader {
    pub(super) feed: Feed,
    pub(super) selection: Selection,
    pub(super) locale: Option<String>,
    pub(super) sends_bookmarks: bool,
}

enum Step {
    AtEnd,
    Skipped,
    Found(LoggedEvent),
}

impl Reader {
    /// The batch that follows the cursor, and the cursor after it. It is empty only if the deadline has come.
    pub(super) async fn batch(
        &self,
        mut cursor: Cursor,
        bounds: &Bounds,
        mut deadline: Instant,
    ) -> Result<(Vec<LoggedEvent>, Cursor), End> {
        let (mut published, mut batch, mut size) = (self.feed.published.subscribe(), Vec::new(), 0);
        let (mut steps, mut has_skipped) = (0, false);
        while batch.len() < bounds.count {
            published.mark_unchanged();
            let mut after = cursor;
            match self.step(&mut after, bounds) {
                // What precedes a failure is still delivered, and the next batch meets it again.
                Err(_) if !batch.is_empty() => break,
                Err(end) => return Err(end),
                Ok(Step::AtEnd) if Instant::now() >= deadline => break,
                Ok(Step::AtEnd) => drop(timeout_at(deadline, published.changed()).await),
                Ok(Step::Skipped) => has_skipped = true,
                Ok(Step::Found(event)) => {
                    size += bounds.size_of(&event);
                    if batch.is_empty() {
                        deadline = deadline.min(deadline::after(Instant::now(), bounds.linger));
                    } else if size > bounds.batch_size {
                        break;
                    }
                    batch.push(event);
                }
            }
            (cursor, steps) = (after, (steps + 1) % STRIDE);
            if steps == 0 {
                tokio::task::yield_now().await;
                // A filter that refuses a long backlog must not hold up what has been found, or a heartbeat.
                if std::mem::take(&mut has_skipped) && Instant::now() >= deadline {
                    break;
                }
            }
        }
        Ok((batch, cursor))
    }

    /// The `Bookmark` header of a delivery that ends at the cursor.
    pub(super) fn bookmark(&self, cursor: Cursor) -> Result<Option<Element>, Fault> {
        self.sends_bookmarks.then(|| bookmark::header(&*self.feed.log, cursor.next)).transpose()
    }

    fn step(&self, cursor: &mut Cursor, bounds: &Bounds) -> Result<Step, End> {
        let kept = self.feed.log.positions();
        if cursor.next >= kept.end {
            return Ok(Step::AtEnd);
        }
        let Some(event) = self.read(cursor.next)? else {
            let lost = self.feed.log.positions().start.saturating_sub(cursor.next).max(1);
            cursor.next += lost;
            return dropped(cursor, lost, &self.feed.action);
        };
        cursor.next += 1;
        let action = event.action.clone();
        let event = match self.prepare(event) {
            Ok(Some(body)) => LoggedEvent { action, body },
            Ok(None) => return Ok(Step::Skipped),
            Err(fault) => {
                tracing::warn!(%fault, source = &*self.feed.uri, "an event could not be filtered or localized");
                return dropped(cursor, 1, &action);
            }
        };
        match bounds.oversize {
            _ if bounds.size_of(&event) <= bounds.event_size => Ok(Step::Found(event)),
            PolicyType::Notify => dropped(cursor, 1, &event.action),
            PolicyType::Skip => Ok(Step::Skipped),
            PolicyType::CancelSubscription => Err(End::delivery_failure("an event is larger than MaxEnvelopeSize")),
        }
    }

    fn read(&self, position: u64) -> Result<Option<LoggedEvent>, End> {
        self.feed.log.read(position).map_err(|error| {
            tracing::error!(%error, source = &*self.feed.uri, "the event log cannot be read");
            End::cancelling("the event log cannot be read")
        })
    }

    fn prepare(&self, mut event: LoggedEvent) -> Result<Option<Element>, Fault> {
        if let (Some(translate), Some(locale)) = (&self.feed.translator, &self.locale) {
            event.body = translate(&event.body, locale).map_err(Fault::internal)?;
        }
        self.selection.apply(event)
    }
}

impl Bounds {
    /// Errs on the large side, by a few bytes for XML that is ASCII.
    fn size_of(&self, event: &LoggedEvent) -> usize {
        let action = event.action.len() + event.action.matches(['&', '<', '>', '"']).count() * "&quot;".len();
        (event.body.size_bound() + action + WRAPPER) << usize::from(self.is_utf16)
    }
}

/// The event that takes the place of some that are lost.
fn dropped(cursor: &mut Cursor, count: u64, action: &Arc<str>) -> Result<Step, End> {
    cursor.dropped = cursor.dropped.saturating_add(count);
    let value = cursor.dropped.try_into().map_err(|_| End::cancelling("more events were dropped than can be told"))?;
    let notice = DroppedEvents(DroppedEventsType { value, action: action.to_string(), ..Default::default() });
    Ok(Step::Found(LoggedEvent::new(action::DROPPED_EVENTS, Element::from_value(&notice).map_err(End::cancelling)?)))
}
