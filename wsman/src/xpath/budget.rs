//! Counts the work of one evaluation. All that it allocates is counted too, so this also bounds its memory.

use std::cell::Cell;

use super::error::{Error, ErrorKind, Result};

const BYTES_PER_STEP: usize = 16;

pub(super) struct Budget {
    limit: usize,
    left: Cell<usize>,
}

impl Budget {
    pub(super) fn new(limit: usize) -> Self {
        Self { limit, left: Cell::new(limit) }
    }

    pub(super) fn spend(&self, steps: usize) -> Result<()> {
        let left = self.left.get().checked_sub(steps).ok_or_else(|| {
            Error::new(ErrorKind::Limit, format!("the expression exceeds the XPath work limit of {} steps", self.limit))
        })?;
        self.left.set(left);
        Ok(())
    }

    /// Pays for one pass over a text.
    pub(super) fn scan(&self, text: &str) -> Result<()> {
        self.spend(1 + text.len() / BYTES_PER_STEP)
    }
}
