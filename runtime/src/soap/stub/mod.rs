//! What generated stubs call, and nothing else should.

mod client;
mod operation;
mod parts;
mod server;

pub use client::{call, call_with_headers};
pub use operation::Operation;
pub use parts::{content, declared, detail, fault, from_content, header, part};
pub use server::{
    Handler, Pending, dispatch, handles, input, input_headers, not_supported, output, output_with_headers, understands,
};
