extern crate self as wsman;
pub use {wsman_macros::*, wsman_runtime::*};

#[wsman_type]
#[derive(Debug, PartialEq)]
struct Point {
    x: u32,
}

type Tags = Vec<String>;

#[wsman_resource(uri = "urn:a")]
struct Types {
    #[wsman(attribute)]
    a: Point,
    b: Tags,
    c: Extensions,
    #[wsman(default = true)]
    d: u32,
    #[wsman(extensions)]
    e: String,
}

fn main() {}
