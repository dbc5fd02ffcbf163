//! Typed WS-Management and SOAP clients and services.

#[cfg(feature = "http")]
pub mod auth;
#[cfg(feature = "client")]
pub mod client;
#[cfg(any(feature = "client", feature = "server"))]
pub mod eventing;
#[cfg(feature = "http")]
mod header;
#[cfg(feature = "http")]
mod hex;
#[cfg(any(feature = "client", feature = "server"))]
pub mod management;
#[cfg(feature = "http")]
mod random;
#[cfg(feature = "server")]
pub mod service;
#[cfg(feature = "tls")]
pub mod tls;
#[cfg(feature = "http")]
pub mod transport;
#[cfg(feature = "http")]
mod x509;
#[cfg(feature = "server")]
mod xpath;

#[cfg(feature = "client")]
pub use client::Client;
/// The messages and stubs of WS-Management, generated from the bundled schemas.
pub use wsman_generated as protocol;
#[cfg(feature = "macros")]
#[allow(unused_imports)]
pub use wsman_macros::*;
pub use wsman_runtime::*;
