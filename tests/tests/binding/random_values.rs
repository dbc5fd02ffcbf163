//! A seeded property test: any value is read back as it was, and what is written is well-formed and valid.

use fastrand::Rng;
use wsman::prelude::*;
use wsman::xml::{Attributes, Element, Encoding, QName};
use wsman::{Nillable, NillableComplex};

use crate::bindings::binding::{AnyPart, Part, Sample, SampleChoice, Spare};

fn text(rng: &mut Rng) -> String {
    let pieces =
        ["", " ", "\t", "\r\n", "\r", "<", "&amp;", "]]>", "\"'", "é𝄞", "bind:x", "xsi:nil", "a longer plain run"];
    (0..rng.usize(..5)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

fn name(rng: &mut Rng, namespaces: &[&str]) -> QName {
    QName::new(namespaces[rng.usize(..namespaces.len())], ["x", "nom-é"][rng.usize(..2)])
}

fn maybe<T>(rng: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    rng.bool().then(|| make(rng))
}

fn several<T>(rng: &mut Rng, mut make: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    (0..rng.usize(..4)).map(|_| make(rng)).collect()
}

const ANY: [&str; 4] = ["", "urn:test:binding", "urn:one", "http://www.w3.org/2001/XMLSchema-instance"];
const OTHER: [&str; 2] = ["urn:one", "urn:two?a&b"];

/// Read from a document that gives the prefixes of the typed output other meanings.
fn foreign(rng: &mut Rng) -> Element {
    let xml = r#"<r xmlns="urn:one" xmlns:bind="urn:two" xmlns:xsi="urn:three"><c xsi:a="bind:x"><bind:d/></c></r>"#;
    match rng.bool() {
        true => Element::from_xml(xml.as_bytes()).unwrap().children().next().unwrap().clone(),
        false => Element::new(name(rng, &OTHER)).with_text(text(rng)).with_child(Element::new(name(rng, &ANY))),
    }
}

fn part(rng: &mut Rng) -> NillableComplex<AnyPart> {
    let id = maybe(rng, |rng| rng.i32(..));
    let part = match rng.bool() {
        true => AnyPart::Part(Box::new(Part { id })),
        false => AnyPart::Spare(Box::new(Spare { id, shelf: maybe(rng, text) })),
    };
    if rng.bool() { NillableComplex::Nil(part) } else { NillableComplex::Value(part) }
}

fn sample(rng: &mut Rng, depth: usize) -> Sample {
    let mut any_attributes = Attributes::new();
    several(rng, |rng| any_attributes.set(name(rng, &OTHER), text(rng)));
    let real = Some(f64::from_bits(rng.u64(..))).filter(|real| !real.is_nan()).unwrap_or(f64::INFINITY);
    let zone = ["", "Z", "-13:45"][rng.usize(..3)];
    Sample {
        text: text(rng),
        local: maybe(rng, |rng| rng.i64(..)),
        real: [Nillable::Absent, Nillable::Nil, Nillable::Value(real)][rng.usize(..3)],
        amount: maybe(rng, |rng| format!("{}.{}", rng.i128(..), rng.u64(..)).parse().unwrap()),
        moment: maybe(rng, |rng| format!("{:04}-02-28T23:59:59.{}{zone}", rng.u32(1..), rng.u64(..)).parse().unwrap()),
        bytes: maybe(rng, |rng| several(rng, |rng| rng.u8(..)).into()),
        name: several(rng, |rng| name(rng, &ANY)),
        part: several(rng, part),
        choice: several(rng, |rng| match depth < 2 && rng.bool() {
            true => SampleChoice::Sample(Box::new(sample(rng, depth + 1))),
            false => SampleChoice::Flag(rng.bool()),
        }),
        any: several(rng, foreign),
        label: maybe(rng, text),
        kind: maybe(rng, |rng| name(rng, &ANY)),
        sizes: maybe(rng, |rng| several(rng, |rng| rng.u8(..)).into()),
        any_attributes,
    }
}

#[test]
fn random_values_survive_every_way_through_xml() {
    for seed in 0..1500 {
        let value = sample(&mut Rng::with_seed(seed), 0);
        let xml = value.to_xml().unwrap();
        assert!(roxmltree::Document::parse(&xml).is_ok(), "seed {seed}: {xml}");
        let within_another = Element::new("{urn:one}outer").with_child(Element::from_value(&value).unwrap());
        let outer = Element::from_xml(within_another.to_xml().unwrap().as_bytes()).unwrap();
        let readings = [
            Sample::from_xml(xml.as_bytes()),
            Sample::from_xml_strict(&Encoding::Utf16Be.encode(xml.clone())),
            outer.children().next().unwrap().to_strict(),
        ];
        for reading in readings {
            assert_eq!(reading.as_ref(), Ok(&value), "seed {seed}: {xml}");
        }
    }
}
