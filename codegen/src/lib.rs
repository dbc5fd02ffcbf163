//! Generates Rust types and stubs from XSD, WSDL and CIM MOF.

mod diagnostics;
mod emit;
mod load;
#[doc(hidden)]
pub mod model;
mod mof;
mod options;
mod pattern;
mod wsdl;

pub use options::Builder;
#[doc(hidden)]
pub use options::{FLAGS, Flag};
