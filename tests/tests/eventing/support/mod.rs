//! What the tests share.

#[allow(dead_code)]
#[path = "../../http/support/certificates.rs"]
pub mod certificates;
pub mod device;
pub mod doc;
pub mod rig;
pub mod wire;

use std::time::Duration;

use wsman::auth::Authentication;
use wsman::eventing::{Notification, Subscription};
use wsman::transport::ServerOptions;

pub use crate::bindings::Alarm;

pub const ALARM: &str = "http://example.org/2026/Alarm";
pub const WSMAN: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman";

pub fn alarm(serial: u32) -> Alarm {
    sized(serial, 4)
}

pub fn sized(serial: u32, length: usize) -> Alarm {
    Alarm { serial, text: "x".repeat(length).into(), ..Alarm::default() }
}

pub fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

pub fn open() -> ServerOptions {
    ServerOptions::new(Authentication::none())
}

/// The next notification, which must come within a minute.
pub async fn next(subscription: &mut Subscription<Alarm>) -> Notification<Alarm> {
    tokio::time::timeout(seconds(60), subscription.try_next()).await.expect("nothing came").unwrap().unwrap()
}

pub fn event(serial: u32) -> Notification<Alarm> {
    Notification::Event(alarm(serial))
}
