//! Which names documents declare and which they refer to, for deciding what else to load.

use std::collections::{BTreeMap, BTreeSet};

use super::documents::{Documents, Schema};
use super::element::{Element, WSDL, XS};
use crate::model::XmlName;

/// A name, and the kind of thing that it names: `type`, or the declaration's own tag.
pub(super) type Symbol = (XmlName, String);

/// What one schema declares.
pub(super) fn declared_in(root: &Element, namespace: &str) -> impl Iterator<Item = Symbol> {
    root.children.iter().filter_map(move |child| declared_by(child, namespace))
}

fn declared_by(element: &Element, namespace: &str) -> Option<Symbol> {
    let kind = if element.name.ends_with("Type") { "type" } else { &element.name };
    Some((XmlName::new(namespace, element.attribute("name")?), kind.to_owned()))
}

/// What the user's files refer to and do not declare.
pub(super) fn unresolved(documents: &Documents) -> BTreeSet<Symbol> {
    let mut wanted: BTreeSet<_> = in_messages(documents).collect();
    wanted.extend(user_schemas(documents).flat_map(|schema| references_within(&schema.root, schema)));
    for symbol in user_schemas(documents).flat_map(|schema| declared_in(&schema.root, &schema.namespace)) {
        wanted.remove(&symbol);
    }
    wanted
}

/// The names that a complex type, a group, a message or the only global element depends on, however indirectly.
pub fn needed(documents: &Documents) -> BTreeSet<XmlName> {
    let mut pending: Vec<_> = in_messages(documents).collect();
    let mut made_from = BTreeMap::<_, Vec<_>>::new();
    for schema in user_schemas(documents) {
        for child in &schema.root.children {
            let stands_alone = matches!(&*child.name, "simpleType" | "element" | "attribute")
                && child.children_named(XS, "complexType").next().is_none();
            match declared_by(child, &schema.namespace).filter(|_| stands_alone) {
                Some(symbol) => made_from.entry(symbol).or_default().extend(references_within(child, schema)),
                None => pending.extend(references_within(child, schema)),
            }
        }
    }
    let declared = user_schemas(documents).flat_map(|schema| declared_in(&schema.root, &schema.namespace));
    let roots: Vec<_> = declared.filter(|(_, kind)| kind == "element").collect();
    if roots.len() == 1 {
        pending.extend(roots);
    }
    let mut needed = BTreeSet::new();
    while let Some(symbol) = pending.pop() {
        pending.extend(made_from.remove(&symbol).unwrap_or_default());
        needed.insert(symbol.0);
    }
    needed
}

fn user_schemas(documents: &Documents) -> impl Iterator<Item = &Schema> {
    documents.schemas.iter().filter(|schema| !schema.bundled)
}

fn in_messages(documents: &Documents) -> impl Iterator<Item = Symbol> {
    let wsdls = documents.wsdls.iter().filter(|wsdl| !wsdl.bundled);
    let messages = wsdls.flat_map(|wsdl| wsdl.root.children_named(WSDL, "message"));
    messages.flat_map(|message| &message.children).flat_map(|part| references(part))
}

fn references_within(top: &Element, schema: &Schema) -> Vec<Symbol> {
    let mut found = Vec::new();
    top.walk(&mut |element| found.extend(references(element).map(|(name, kind)| (schema.adopt(name), kind))));
    found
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
