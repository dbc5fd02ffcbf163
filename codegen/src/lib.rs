//! Generates Rust types and stubs from XSD, WSDL and CIM MOF.

mod emit;
#[doc(hidden)]
pub mod model;
mod mof;
mod wsdl;
