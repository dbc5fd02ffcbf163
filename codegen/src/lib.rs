//! Generates Rust types and stubs from XSD, WSDL and CIM MOF.

#[doc(hidden)]
pub mod model;
