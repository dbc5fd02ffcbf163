extern crate self as wsman;
pub use {wsman_macros::*, wsman_runtime::*};

#[derive(Debug, Clone, PartialEq)]
struct Plain;

#[wsman_resource(uri = "urn:a")]
struct Unbound {
    a: Option<Plain>,
}

#[wsman_type]
#[derive(Debug, PartialEq)]
struct Point {
    x: u32,
}

#[wsman_resource(uri = "urn:a")]
struct Keyed {
    #[wsman(key)]
    a: Point,
}

fn main() {}
