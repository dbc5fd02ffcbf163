//! What the tests of this crate share.

#[cfg(doctest)]
mod manual;
pub mod outside;
pub mod scratch;
pub mod values;
