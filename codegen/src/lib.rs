//! Generates Rust types and stubs from XSD, WSDL and CIM MOF. Start at [`Builder`].

mod builder;
mod diagnostics;
mod emit;
mod error;
mod load;
#[doc(hidden)]
pub mod model;
mod mof;
mod options;
mod output;
mod pattern;
mod pipeline;
mod wsdl;
mod xsd;

pub use error::{Error, Result};
pub use options::Builder;
#[doc(hidden)]
pub use options::{FLAGS, Flag};
pub use output::Output;
