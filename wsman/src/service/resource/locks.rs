//! Lets one request at a time change an instance.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::resource::Selectors;

type Turn = Arc<tokio::sync::Mutex<()>>;

/// Has an entry only for the instances that are being changed.
#[derive(Default)]
pub(super) struct Locks(Mutex<HashMap<Selectors, Turn>>);

struct Claim<'a> {
    locks: &'a Locks,
    instance: Selectors,
    turn: Option<Turn>,
}

impl Locks {
    pub(super) async fn exclusively<T>(&self, instance: Selectors, work: impl Future<Output = T>) -> T {
        let turn = self.table().entry(instance.clone()).or_default().clone();
        let mut claim = Claim { locks: self, instance, turn: None };
        let _held = claim.turn.insert(turn).lock().await;
        work.await
    }

    fn table(&self) -> MutexGuard<'_, HashMap<Selectors, Turn>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        let mut table = self.locks.table();
        self.turn = None;
        if table.get(&self.instance).is_some_and(|turn| Arc::strong_count(turn) == 1) {
            table.remove(&self.instance);
        }
    }
}
