//! The event source and its subscription manager.
//!
//! Publishing appends to one log. A subscription is only a position in it, so a slow sink holds no memory and delays
//! nobody: what the log forgets before a subscriber has read it is announced as dropped.

mod bookmark;
mod feed;
mod lease;
mod log;
mod outlet;
mod port;
mod publisher;
mod pull;
mod push;
mod reader;
mod registry;
mod selection;
mod subscribe;
mod terms;

pub use log::{EventLog, LoggedEvent, MemoryLog};
pub use publisher::EventSource;
