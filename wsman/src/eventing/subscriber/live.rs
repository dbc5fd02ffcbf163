//! What runs in the background for as long as a subscription does.

use std::sync::Arc;

use tokio::runtime::Handle;
use tokio::task::JoinSet;

use super::delivery::Item;
use super::inbox::Inbox;
use super::manager::Manager;
use super::sink::Registration;
use crate::client::Error;

/// Dropping it stops its tasks, and unsubscribes in the background.
pub(super) struct Live {
    pub(super) manager: Manager,
    pub(super) inbox: Arc<Inbox>,
    tasks: JoinSet<()>,
    runtime: Handle,
    /// Whether the source may still hold the subscription.
    is_subscribed: bool,
    registration: Option<Registration>,
}

impl Live {
    pub(super) fn new(manager: Manager, inbox: Arc<Inbox>, registration: Option<Registration>) -> Self {
        Self { manager, inbox, tasks: JoinSet::new(), runtime: Handle::current(), is_subscribed: true, registration }
    }

    /// Runs work that returns only to end the stream.
    pub(super) fn spawn<F: Future<Output = Item> + Send + 'static>(&mut self, work: impl FnOnce(Arc<Inbox>) -> F) {
        let (work, inbox) = (work(self.inbox.clone()), self.inbox.clone());
        self.tasks.spawn(async move { inbox.finish(work.await) });
    }

    /// Lets go of a subscription that is over.
    pub(super) fn forget(mut self) {
        self.is_subscribed = false;
    }

    pub(super) async fn unsubscribe(mut self) -> Result<(), Error> {
        self.tasks.abort_all();
        let outcome = self.manager.unsubscribe().await;
        self.forget();
        outcome
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        if !self.is_subscribed {
            return;
        }
        // The sink stays until the source has been told, so that a last delivery is refused and not retried.
        let (manager, registration) = (self.manager.clone(), self.registration.take());
        self.inbox.close();
        self.runtime.spawn(async move {
            if let Err(error) = manager.unsubscribe().await {
                tracing::debug!(%error, "a subscription was not cancelled");
            }
            drop(registration);
        });
    }
}
