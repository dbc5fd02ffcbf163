//! Valid children keep their order, however the content model could mislead a greedy reader.

use wsman::prelude::*;
use wsman::xml::Element;

use crate::bindings::order::{
    Fenced, Forked, ForkedContent, Harmless, Pairs, Restated, Rounds, Runs, Spare, Tail, Twice,
};

/// Each child holds its own number. `x` is in another namespace.
fn document<T: Xml>(children: &str) -> Vec<u8> {
    let child = |(number, name)| format!("<{name}>{number}</{name}>").replace('x', "o:x");
    let (root, content) = (T::element_name().unwrap(), children.chars().enumerate().map(child).collect::<String>());
    format!("<{0} xmlns='urn:test:order' xmlns:o='urn:other'>{content}</{0}>", root.local()).into_bytes()
}

/// Reads the children in both modes, and checks that they are written as they came.
fn kept<T: Xml>(children: &str) -> T {
    let xml = document::<T>(children);
    let outline = |root: Element| root.children().map(|it| format!("{}{}", it.name(), it.text())).collect::<Vec<_>>();
    let [tolerant, _] = [T::from_xml(&xml), T::from_xml_strict(&xml)].map(|read| {
        let value = read.unwrap();
        assert_eq!(outline(Element::from_value(&value).unwrap()), outline(Element::from_xml(&xml).unwrap()));
        value
    });
    tolerant
}

#[test]
fn one_occurrence_of_a_group_may_take_the_children_of_two() {
    assert_eq!(kept::<Rounds>("aag").sequence.len(), 1);
}

#[test]
fn a_run_may_be_short_since_the_one_before_took_too_many() {
    assert_eq!(kept::<Runs>("aaaag").sequence.len(), 2);
    assert!(Runs::from_xml_strict(&document::<Runs>("ag")).is_err());
}

#[test]
fn a_group_that_is_owed_comes_before_a_later_declaration() {
    assert_eq!(kept::<Pairs>("abgbg").g, 4);
}

#[test]
fn a_group_leaves_a_late_child_to_a_later_particle() {
    assert_eq!(kept::<Twice>("gbba").sequence.unwrap().a, Some(3));
    assert!(kept::<Tail>("ba").any.is_some());
}

#[test]
fn a_wildcard_behind_a_required_one_takes_a_declared_name() {
    assert_eq!(kept::<Fenced>("xa").a, None);
}

#[test]
fn a_model_that_needs_later_children_is_one_list() {
    assert_eq!(kept::<Forked>("ag").content, [ForkedContent::A(0), ForkedContent::G(1)]);
    assert_eq!(kept::<Restated>("a").a, [0]);
    assert!(Forked::from_xml_strict(&document::<Forked>("abg")).is_err());
    assert!(Restated::from_xml_strict(&document::<Restated>("aaaa")).is_err());
}

#[test]
fn an_ambiguity_that_the_earlier_particle_settles_keeps_its_fields() {
    assert_eq!(kept::<Harmless>("a").0, Spare { a: Some(0), a_2: None });
}
