//! What a handler knows about the request that it serves.

pub(super) mod control;
pub(super) mod headers;
mod operation;
mod options;
mod read;
mod view;

pub use operation::Operation;
pub use options::Options;
pub(super) use read::Hints;
pub use view::Request;
pub(super) use view::Subject;
