//! Decodes and encodes with xsd-parser's boxed bindings.

#![allow(dead_code, unused, clippy::all)]

include!(concat!(env!("OUT_DIR"), "/boxed.rs"));

fn main() {
    rivals::xsd_parser_codec::<p::Items>();
}
