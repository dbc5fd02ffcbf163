//! A small service, and peers that speak literal HTTP.

pub mod certificates;
pub mod digest;
pub mod echo;
pub mod mock;
pub mod raw;
