//! Turns the model into Rust.

mod resource;
mod stubs;
