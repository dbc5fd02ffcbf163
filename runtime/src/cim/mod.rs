//! The value types of CIM.
