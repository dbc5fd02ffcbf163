//! Decodes and encodes with xsd-parser's unboxed bindings.

#![allow(dead_code, unused, clippy::all)]

include!(concat!(env!("OUT_DIR"), "/unboxed.rs"));

fn main() {
    rivals::xsd_parser_codec::<p::Items>();
}
