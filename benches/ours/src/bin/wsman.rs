//! Decodes and encodes with wsman's bindings.

use wsman::prelude::*;

mod class {
    wsman::include_bindings!("class");
}

fn main() {
    meter::codec(|xml| class::Document::from_xml(xml).unwrap(), |items| items.to_xml().unwrap().into_bytes());
}
