//! What the tests of this crate share.

pub mod outside;
pub mod scratch;
pub mod values;
