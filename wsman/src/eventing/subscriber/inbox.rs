//! The deliveries that the application has not taken yet.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};

use tokio::sync::oneshot;

use super::delivery::{Delivery, Item};

/// From this backlog on, even a delivery that asks for no acknowledgement is answered only when it is taken.
const SLOW_DOWN_AT: usize = 16;
/// Only a source that does not wait for answers gets this far.
const CAPACITY: usize = 256;

#[derive(Default)]
pub(super) struct Inbox(Mutex<State>);

#[derive(Default)]
struct State {
    queue: VecDeque<Parcel>,
    reader: Option<Waker>,
    is_closed: bool,
}

pub(super) struct Parcel {
    pub(super) delivery: Delivery,
    pub(super) receipt: Option<oneshot::Sender<()>>,
}

/// The application will not take the delivery.
pub(super) struct Refused;

impl Inbox {
    /// Queues a delivery. If it needs an acknowledgement, this returns when the application has taken all of it.
    pub(super) async fn deliver(&self, delivery: Delivery, needs_ack: bool) -> Result<(), Refused> {
        let taken = self.state().admit(delivery, needs_ack)?;
        match taken {
            Some(taken) => taken.await.map_err(|_| Refused),
            None => Ok(()),
        }
    }

    /// Queues the last item of the stream.
    pub(super) fn finish(&self, item: Item) {
        let mut state = self.state();
        if !std::mem::replace(&mut state.is_closed, true) {
            state.push(item.into(), None);
        }
    }

    /// Refuses what is waiting, and all that comes later.
    pub(super) fn close(&self) {
        *self.state() = State { is_closed: true, ..State::default() };
    }

    pub(super) fn poll_take(&self, task: &mut Context<'_>) -> Poll<Parcel> {
        let mut state = self.state();
        let parcel = state.queue.pop_front();
        state.reader = parcel.is_none().then(|| task.waker().clone());
        parcel.map_or(Poll::Pending, Poll::Ready)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// Returns what the sender has to wait for.
    fn admit(&mut self, delivery: Delivery, needs_ack: bool) -> Result<Option<oneshot::Receiver<()>>, Refused> {
        if self.is_closed {
            return Err(Refused);
        }
        let backlog = self.queue.len();
        if delivery.items.is_empty() {
            self.note_life(delivery);
        } else if backlog >= CAPACITY {
            // What was not taken must not be acknowledged.
            if needs_ack {
                return Err(Refused);
            }
            self.note_overflow(&delivery);
        } else if needs_ack || backlog >= SLOW_DOWN_AT {
            let (receipt, taken) = oneshot::channel();
            self.push(delivery, Some(receipt));
            return Ok(Some(taken));
        } else {
            self.push(delivery, None);
        }
        Ok(None)
    }

    /// Heartbeats take no room, and wait for nobody: only their bookmark matters.
    fn note_life(&mut self, heartbeat: Delivery) {
        match self.queue.back_mut() {
            Some(Parcel { delivery, .. }) => delivery.bookmark = heartbeat.bookmark.or(delivery.bookmark.take()),
            None => self.push(heartbeat, None),
        }
    }

    fn note_overflow(&mut self, lost: &Delivery) {
        let count = lost.items.len() as u64;
        let Some(Parcel { delivery: last, .. }) = self.queue.back_mut() else { return };
        match last.items.back_mut() {
            Some(Item::Overflow(earlier)) => *earlier += count,
            _ => last.items.push_back(Item::Overflow(count)),
        }
    }

    fn push(&mut self, delivery: Delivery, receipt: Option<oneshot::Sender<()>>) {
        self.queue.push_back(Parcel { delivery, receipt });
        self.reader.take().into_iter().for_each(Waker::wake);
    }
}
