//! Filters for enumerations and subscriptions.

mod association;
mod dialects;
mod query;

pub use association::{AssociatedInstances, AssociationInstances};
pub use dialects::Filter;
pub use query::{Literal, Query};
