//! Finds the instances and method outputs in saved replies, and in files that hold them bare.

mod content;
mod files;

pub use content::Content;
pub use files::{files_in, has_extension};
