//! Each construct of XSD and each option, compiled and run. The schemas are in `schemas/`.

mod content;
mod derivation;
mod json;
mod modules;
mod options;
mod values;

use std::fmt::Debug;

use wsman::Xml;

mod bindings {
    wsman::include_bindings!("xsd");
}

/// Puts the default namespace `urn:{module}`, and the prefixes `own` and `xsi`, on the root of `xml`.
fn document(module: &str, xml: &str) -> String {
    let (tag, rest) = xml.split_at(xml.find([' ', '/', '>']).unwrap());
    format!(
        "{tag} xmlns='urn:{module}' xmlns:own='urn:{module}' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'{rest}"
    )
}

/// Reads a valid document. Both modes must agree, and what is written must be valid and read the same.
#[track_caller]
fn valid<T: Xml + Debug + PartialEq>(module: &str, xml: &str) -> T {
    let xml = document(module, xml);
    let value = T::from_xml_strict(xml.as_bytes()).unwrap();
    assert_eq!(T::from_xml(xml.as_bytes()).unwrap(), value);
    assert_eq!(T::from_xml_strict(value.to_xml().unwrap().as_bytes()).unwrap(), value);
    value
}

/// Strict reading must refuse a document, with an error that has these words.
#[track_caller]
fn invalid<T: Xml + Debug>(module: &str, xml: &str, words: &str) {
    let error = T::from_xml_strict(document(module, xml).as_bytes()).unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}
