//! Client and server stubs.
