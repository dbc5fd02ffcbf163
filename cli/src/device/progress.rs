//! One line on standard error that shows that long work goes on.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use tokio::time::Instant;

const FIRST_AFTER: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(250);

pub struct Progress {
    start: Instant,
    /// `None` unless standard error is a terminal.
    due: Option<Instant>,
    is_shown: bool,
    pub items: u64,
    pub estimate: Option<u64>,
}

impl Progress {
    pub fn new(is_wanted: bool) -> Self {
        let start = Instant::now();
        let due = (is_wanted && io::stderr().is_terminal()).then(|| start + FIRST_AFTER);
        Self { start, due, is_shown: false, items: 0, estimate: None }
    }

    pub fn is_on(&self) -> bool {
        self.due.is_some()
    }

    /// Keeps the line up to date for as long as it is polled.
    pub async fn run(&mut self) -> std::convert::Infallible {
        while let Some(due) = self.due {
            tokio::time::sleep_until(due).await;
            self.due = Some(Instant::now() + INTERVAL);
            let state = match (self.items, self.estimate) {
                (0, _) => "waiting".to_owned(),
                (items, None) => format!("{items} received"),
                (items, Some(estimate)) => format!("{items} of about {estimate} received"),
            };
            let _ = write!(io::stderr(), "\r{state}, {} s\x1b[K", self.start.elapsed().as_secs());
            self.is_shown = true;
        }
        std::future::pending().await
    }

    pub fn clear(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}
