//! The XSD and WSDL files that wsman bundles.
