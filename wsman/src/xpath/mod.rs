//! XPath 1.0 over untyped elements, for filters, projections and fragments.
//!
//! Expressions come from the network, so their length, their nesting and each evaluation's work are bounded. The
//! `xpath-eval` crate cannot be held to that: its parser recurses freely, and it compares node-sets pair by pair
//! without calling the tree, which is the only place where a caller could count.
//!
//! As in the examples of DSP0226 and WS-Fragment, an element name without a prefix matches in any namespace.

mod axis;
mod budget;
mod edit;
mod error;
mod eval;
mod expression;
mod function;
mod insert;
mod lexer;
mod library;
mod operator;
mod parser;
mod selection;
mod syntax;
#[cfg(test)]
mod tests;
mod tree;
mod value;

pub(crate) use error::{Error, ErrorKind};
pub(crate) use expression::XPath;
pub(crate) use insert::Existing;
pub(crate) use selection::{Part, Selection};
