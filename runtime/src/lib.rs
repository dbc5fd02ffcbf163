//! The XML reader, writer and value types behind the code that wsman generates.

pub mod xsd;
