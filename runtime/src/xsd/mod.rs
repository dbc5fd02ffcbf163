//! The value types of XML Schema.
