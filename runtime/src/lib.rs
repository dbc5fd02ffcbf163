//! The XML reader, writer and value types behind the code that wsman generates.

pub mod cim;
pub mod resource;
pub mod soap;
pub mod xsd;
