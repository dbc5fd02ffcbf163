extern crate self as wsman;
pub use {wsman_macros::*, wsman_runtime::*};

#[wsman_resource(uri = "urn:a")]
fn function() {}

#[wsman_resource(uri = "urn:a")]
enum Choice {
    One,
}

#[wsman_resource(uri = "urn:a")]
struct Tuple(u32);

#[wsman_resource(uri = "urn:a")]
struct Generic<T> {
    value: T,
}

#[wsman_type]
enum Never {}

#[wsman_type(namespace = "urn:a")]
enum Words {
    Data(u32),
    #[wsman(rename = "Data")]
    Again,
    #[wsman(key)]
    Key,
}

fn main() {}
