extern crate self as wsman;
pub use {wsman_macros::*, wsman_runtime::*};

#[wsman_resource]
struct NoUri {}

#[wsman_resource(url = "urn:a")]
struct Misspelt {}

#[wsman_resource("urn:a")]
struct NoKey {}

#[wsman_resource(uri = "Disk", rename = "two words", rename_all = "camelcase")]
struct BadValues {}

#[wsman_resource(uri = 5, namespace, manual_clone = true)]
struct BadForms {}

#[wsman_resource(uri = "urn:a", uri = "urn:b")]
#[wsman(rename = "Other")]
struct Twice {}

#[wsman_type(uri = "urn:a")]
struct Nested {}

fn main() {}
