//! Resources: what users implement, and the untyped form in which the protocol reaches it.

mod backend;
mod class;
mod decode;
mod handler;
mod items;
mod locks;
mod method;
mod route;
mod routes;
mod served;
mod typed;

pub(super) use backend::Found;
pub(super) use class::Omitted;
pub(super) use decode::by_name;
pub use handler::{Handler, Query};
pub use items::Items;
pub use route::Route;
pub(super) use routes::Routes;
pub(super) use served::Served;
