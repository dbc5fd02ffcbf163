//! XML without a schema: names, untyped elements, encodings, limits and errors.

mod attributes;
mod buffer;
mod chars;
mod element;
mod encoding;
mod error;
mod limits;
mod name;
pub(crate) mod reader;
pub(crate) mod scope;
pub(crate) mod writer;

pub use attributes::Attributes;
pub(crate) use chars::trim;
pub(crate) use element::Leaf;
pub use element::{Element, Node};
pub use encoding::Encoding;
pub use error::{Error, ErrorKind};
pub use limits::Limits;
pub use name::QName;
pub(crate) use name::{Shared, XSI_NAMESPACE, display as display_name};

pub(crate) type Result<T> = std::result::Result<T, Error>;
