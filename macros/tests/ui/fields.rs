extern crate self as wsman;
pub use {wsman_macros::*, wsman_runtime::*};

#[wsman_resource(uri = "urn:a")]
struct Keys {
    #[wsman(kye)]
    a: u32,
    #[wsman(readonly, colour = "red")]
    b: u32,
    #[wsman(key, skip)]
    c: u32,
    #[wsman(rename = "p:D")]
    d: u32,
    #[wsman(rename = "a")]
    e: u32,
    #[wsman(extensions, attribute)]
    f: Extensions,
    #[wsman(extensions)]
    g: Extensions,
}

#[wsman_resource(uri = "urn:a")]
struct Containers {
    #[wsman(key)]
    a: Vec<u32>,
    #[wsman(attribute)]
    b: Nillable<u32>,
    #[wsman(default = None)]
    c: Option<u32>,
    d: Option<Vec<u32>>,
    e: Option<Option<u32>>,
    f: Vec<Vec<u32>>,
    g: Vec<Option<u32>>,
}

#[wsman_type]
struct Nested {
    #[wsman(key)]
    a: u32,
}

fn main() {}
