//! The live subscriptions of a source, and who owns them.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use futures_util::future::join_all;
use tokio::sync::watch;
use tokio::task::JoinHandle;
use tokio::time::Instant;

use super::lease::Lease;
use super::pull::Pulled;
use crate::auth::Caller;
use crate::management::{Fault, FaultKind};
use crate::service::Request;
use crate::service::expiry::Grant;

#[derive(Default)]
pub(super) struct Registry(Mutex<Table>);

#[derive(Default)]
struct Table {
    entries: HashMap<String, Entry>,
    is_shut_down: bool,
}

/// Dropping it stops the deliveries.
pub(super) struct Entry {
    owner: Caller,
    pub(super) lease: watch::Sender<Lease>,
    pub(super) worker: Worker,
}

pub(super) enum Worker {
    Pushing(JoinHandle<()>),
    Pulled(Arc<Pulled>),
}

impl Registry {
    /// Starts a subscription, if the limits leave room for it.
    pub(super) fn open(
        &self,
        id: &str,
        request: &Request,
        grant: Grant,
        start: impl FnOnce(watch::Receiver<Lease>) -> Worker,
    ) -> Result<(), Fault> {
        let mut table = self.table();
        table.make_room(request)?;
        let (lease, receiver) = watch::channel(Lease::Granted(grant));
        table.entries.insert(id.to_owned(), Entry { owner: request.caller().clone(), lease, worker: start(receiver) });
        Ok(())
    }

    /// Looks at a live subscription of the caller. Another's is as unknown as one that never was.
    pub(super) fn with<T>(&self, id: &str, request: &Request, look: impl FnOnce(&Entry, Grant) -> T) -> Option<T> {
        let table = self.table();
        let entry = table.entries.get(id).filter(|entry| entry.owner == *request.caller())?;
        entry.grant().map(|grant| look(entry, grant))
    }

    pub(super) fn close(&self, id: &str) {
        self.table().entries.remove(id);
    }

    /// Ends every subscription, and waits until their sinks have been told.
    pub(super) fn shut_down(self: &Arc<Self>) -> impl Future<Output = ()> + Send + use<> {
        let registry = self.clone();
        async move {
            let entries = std::mem::replace(&mut *registry.table(), Table { is_shut_down: true, ..Table::default() });
            join_all(entries.entries.into_values().filter_map(Entry::shut_down)).await;
        }
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Table {
    fn make_room(&mut self, request: &Request) -> Result<(), Fault> {
        if self.is_shut_down {
            return Err(Fault::new(FaultKind::EventSourceUnableToProcess, "the service is shutting down"));
        }
        self.entries.retain(|_, entry| entry.grant().is_some());
        let (most, most_each) = (request.limits().max_subscriptions, request.limits().max_subscriptions_per_caller);
        let reason = if self.entries.len() >= most {
            format!("the source has reached its limit of {most} subscriptions")
        } else if self.entries.values().filter(|entry| entry.owner == *request.caller()).count() >= most_each {
            format!("the caller has reached its limit of {most_each} subscriptions to this source")
        } else {
            return Ok(());
        };
        Err(Fault::new(FaultKind::QuotaLimit, reason))
    }
}

impl Entry {
    /// `None` once it has expired, or its deliveries have failed.
    fn grant(&self) -> Option<Grant> {
        let Lease::Granted(grant) = *self.lease.borrow() else { return None };
        (Instant::now() < grant.end() && !self.lease.is_closed()).then_some(grant)
    }

    fn shut_down(self) -> Option<JoinHandle<()>> {
        self.lease.send_replace(Lease::ShuttingDown);
        if let Worker::Pushing(task) = self.worker { Some(task) } else { None }
    }
}
