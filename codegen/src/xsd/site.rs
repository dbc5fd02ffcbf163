//! An element of a schema, with the context that gives it meaning.

use std::ops::Deref;

use crate::diagnostics::Diagnostics;
use crate::load::{Element, Schema, XS};
use crate::model::{Occurs, XmlName};

/// An element and the schema that it is read in. One file can be included in several namespaces.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub element: &'a Element,
    pub schema: &'a Schema,
}

impl Deref for Site<'_> {
    type Target = Element;
    fn deref(&self) -> &Element {
        self.element
    }
}

impl<'a> Site<'a> {
    pub fn root(schema: &'a Schema) -> Self {
        Self { element: &schema.root, schema }
    }

    /// Its children in the XSD namespace.
    pub fn parts(self) -> impl Iterator<Item = Site<'a>> {
        let children = self.element.children.iter().filter(|child| *child.namespace == *XS);
        children.map(move |element| Self { element, ..self })
    }

    /// Its first child with one of these names.
    pub fn part(self, names: &[&str]) -> Option<Site<'a>> {
        self.parts().find(|part| names.contains(&&*part.name))
    }

    /// Its anonymous type.
    pub fn inline_type(self) -> Option<Site<'a>> {
        self.part(&["simpleType", "complexType"])
    }

    pub fn flag(self, attribute: &str) -> bool {
        matches!(self.attribute(attribute), Some("true" | "1"))
    }

    /// The name that an attribute refers to. The syntax check reports an undeclared prefix.
    pub fn reference(self, attribute: &str) -> Option<XmlName> {
        self.references(attribute).next()
    }

    /// The names in an attribute that holds a list.
    pub fn references(self, attribute: &str) -> impl Iterator<Item = XmlName> + use<'a> {
        let qnames = self.element.attribute(attribute).unwrap_or_default().split_whitespace();
        qnames.filter_map(move |qname| Some(self.schema.adopt(self.element.expand(qname)?)))
    }

    /// The name of a local element or attribute, whose form may come from this attribute of the schema.
    pub fn local_name(self, form_default: &str, diagnostics: &mut Diagnostics) -> Option<XmlName> {
        let qualified = self.attribute("form").or(self.schema.root.attribute(form_default)) == Some("qualified");
        let namespace =
            self.attribute("targetNamespace").unwrap_or(if qualified { &self.schema.namespace } else { "" });
        Some(XmlName::new(namespace, self.required("name", diagnostics)?))
    }

    /// Whether `block`, or else the schema's `blockDefault`, has this word.
    pub fn blocks(self, word: &str) -> bool {
        let words = self.attribute("block").or(self.schema.root.attribute("blockDefault")).unwrap_or_default();
        words.split_whitespace().any(|blocked| blocked == word || blocked == "#all")
    }

    /// A count in an attribute; one too large to matter saturates.
    pub fn count(self, attribute: &str, diagnostics: &mut Diagnostics) -> Option<u64> {
        let text = self.attribute(attribute)?;
        let digits = text.strip_prefix('+').or(text.strip_prefix('-').filter(|rest| *rest == "0")).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let error = diagnostics.error(self.position_of(attribute), format!("`{text}` is not a count"));
            error.suggest(text, (attribute == "maxOccurs").then_some("unbounded"));
            return None;
        }
        Some(digits.parse().unwrap_or(u64::MAX))
    }

    /// How often a particle appears; `None` for never.
    pub fn occurs(self, diagnostics: &mut Diagnostics) -> Option<Occurs> {
        let min = self.count("minOccurs", diagnostics).unwrap_or(1);
        let max = match self.attribute("maxOccurs") {
            Some("unbounded") => u64::MAX,
            Some(_) => self.count("maxOccurs", diagnostics).unwrap_or(u64::MAX),
            None => 1,
        };
        if min > max && (max > 0 || self.attribute("minOccurs").is_some()) {
            let message = format!("`minOccurs` is {min}, which is more than `maxOccurs`, {max}");
            diagnostics.error(self.position_of("minOccurs"), message);
            return None;
        }
        (max > 0).then(|| Occurs { min: min.try_into().unwrap_or(u32::MAX), max: max.try_into().ok() })
    }
}
