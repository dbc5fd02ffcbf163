//! Typed WS-Management and SOAP clients and services.

#[cfg(feature = "client")]
pub mod client;
#[cfg(any(feature = "client", feature = "server"))]
pub mod eventing;
#[cfg(any(feature = "client", feature = "server"))]
mod management;
#[cfg(feature = "server")]
pub mod service;
#[cfg(feature = "server")]
mod xpath;

/// The messages and stubs of WS-Management, generated from the bundled schemas.
pub use wsman_generated as protocol;
#[cfg(feature = "macros")]
#[allow(unused_imports)]
pub use wsman_macros::*;
pub use wsman_runtime::*;
