//! The subscriber and its sink.
//!
//! The sink or a pulling task puts each delivery in the subscription's inbox, and the stream takes it out.

#[cfg(feature = "blocking")]
pub(super) mod blocking;
mod bookmark;
mod delivery;
mod inbox;
mod live;
mod manager;
mod message;
mod notification;
mod options;
mod pull;
mod receiver;
mod sink;
mod start;
mod stream;

pub use bookmark::{Bookmark, ParseBookmarkError};
pub use notification::{EndStatus, Notification};
pub use options::{Oversize, Subscribe};
pub use sink::Sink;
pub use stream::Subscription;
