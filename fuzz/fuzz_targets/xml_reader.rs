//! What the reader accepts is well-formed, and is the same after it is written and read again.

#![no_main]

use wsman::prelude::*;
use wsman::protocol::{enumeration, eventing, management};
use wsman::soap::Envelope;
use wsman::xml::{Element, Node};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(envelope) = Envelope::from_xml(bytes) {
        assert_eq!(Envelope::from_xml(envelope.to_xml().unwrap().as_bytes()).as_ref(), Ok(&envelope));
        envelope.fault();
    }
    if let Ok(mut element) = Element::from_xml(bytes) {
        check(&mut element);
    }
});

fn check(element: &mut Element) {
    typed::<enumeration::Enumerate>(element);
    typed::<enumeration::Pull>(element);
    typed::<eventing::Subscribe>(element);
    typed::<management::SelectorSet>(element);
    rewrite(element);
    for node in element.nodes_mut() {
        if let Node::Element(child) = node {
            check(child);
        }
    }
    // It is now written from its tree, and no longer from its text.
    rewrite(element);
}

fn rewrite(element: &Element) {
    let xml = element.to_xml().unwrap();
    assert!(roxmltree::Document::parse(&xml).is_ok(), "{xml}");
    assert_eq!(Element::from_xml(xml.as_bytes()).as_ref(), Ok(element));
}

fn typed<T: Xml + PartialEq + std::fmt::Debug>(element: &Element) {
    let strict = element.to_strict::<T>();
    match element.to::<T>() {
        Ok(value) => assert_eq!(T::from_xml(value.to_xml().unwrap().as_bytes()), Ok(value)),
        Err(error) => assert!(strict.is_err(), "only tolerant reading refuses it: {error}"),
    }
}
