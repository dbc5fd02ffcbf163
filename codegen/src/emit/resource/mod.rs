//! The `Resource` side of CIM classes.
