//! Which names documents declare and which they refer to, for deciding what else to load.

use std::collections::BTreeSet;

use super::documents::Documents;
use super::element::{Element, WSDL, XS};
use crate::model::XmlName;

/// A name, and the kind of thing that it names: `type`, or the declaration's own tag.
pub(super) type Symbol = (XmlName, String);

/// What one schema declares.
pub(super) fn declared_in(root: &Element, namespace: &str) -> impl Iterator<Item = Symbol> {
    root.children.iter().filter_map(move |child| {
        let kind = if child.name.ends_with("Type") { "type" } else { &child.name };
        Some((XmlName::new(namespace, child.attribute("name")?), kind.to_owned()))
    })
}

/// What the user's files refer to and do not declare.
pub(super) fn unresolved(documents: &Documents) -> BTreeSet<Symbol> {
    let schemas = || documents.schemas.iter().filter(|schema| !schema.bundled);
    let wsdls = documents.wsdls.iter().filter(|wsdl| !wsdl.bundled);
    let mut wanted = BTreeSet::new();
    for schema in schemas() {
        schema
            .root
            .walk(&mut |element| wanted.extend(references(element).map(|(name, kind)| (schema.adopt(name), kind))));
    }
    for message in wsdls.flat_map(|wsdl| wsdl.root.children_named(WSDL, "message")) {
        wanted.extend(message.children.iter().flat_map(|part| references(part)));
    }
    for symbol in schemas().flat_map(|schema| declared_in(&schema.root, &schema.namespace)) {
        wanted.remove(&symbol);
    }
    wanted
}

fn references(element: &Element) -> impl Iterator<Item = Symbol> {
    let attributes = element.attributes.iter().filter(|_| [XS, WSDL].contains(&&*element.namespace));
    let kinds = attributes.filter_map(|attribute| match &*attribute.name.local {
        "type" | "base" | "itemType" | "memberTypes" => Some((attribute, "type")),
        "element" | "substitutionGroup" => Some((attribute, "element")),
        "ref" => Some((attribute, &*element.name)),
        _ => None,
    });
    kinds.flat_map(|(attribute, kind)| {
        attribute.value.split_whitespace().filter_map(|qname| Some((element.expand(qname)?, kind.to_owned())))
    })
}
