//! Serves resources over WS-Management.
//!
//! Implement the operations that a resource has in a [`Handler`], or use a [`MemoryStore`]. The [`Service`] does the
//! protocol: addressing, control headers, enumeration, filters, fragments and faults.
//!
//! ```no_run
//! use wsman::auth::Users;
//! use wsman::cim::Instance;
//! use wsman::service::{MemoryStore, Route, Service};
//!
//! # async fn run() -> std::io::Result<()> {
//! const FAN: &str = "http://example.org/2026/Fan";
//! let fans = MemoryStore::<Instance>::keyed_by(["Name"]);
//! fans.insert(Instance::new(FAN).with("Name", "rear").with("Speed", 4200));
//!
//! let listener = tokio::net::TcpListener::bind("127.0.0.1:5985").await?;
//! let users = Users::new().with("admin", "secret");
//! Service::builder().route(Route::new(fans).at(FAN)).auth(users).serve(listener).await
//! # }
//! ```

mod builder;
pub(crate) mod callback;
pub(crate) mod deadline;
mod dispatch;
mod enumeration;
pub(crate) mod expiry;
mod faults;
mod fragment;
mod identify;
mod limits;
mod outbound;
mod port;
mod request;
mod resource;
mod selector_filter;
mod server;
mod settings;
pub(crate) mod size;
mod store;
mod transfer;

pub use builder::{BuildError, ServiceBuilder};
pub use limits::Limits;
pub use outbound::AddressPolicy;
pub(crate) use request::control::positive;
pub use request::{Operation, Options, Request};
pub use resource::{Handler, Items, Query, Route};
pub(crate) use selector_filter::SelectorFilter;
pub use server::Service;
pub use store::MemoryStore;
