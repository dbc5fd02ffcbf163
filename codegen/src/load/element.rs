//! The XML tree that front ends read: owned, with positions and namespace scopes.

use std::rc::Rc;

use crate::diagnostics::Diagnostics;
use crate::model::{Position, XmlName};

/// The namespace of XSD.
pub const XS: &str = "http://www.w3.org/2001/XMLSchema";
/// The namespace of WSDL 1.1.
pub const WSDL: &str = "http://schemas.xmlsoap.org/wsdl/";
/// The namespace of the `xml` prefix.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// An element of an input file.
#[derive(Debug)]
pub struct Element {
    /// Its namespace, empty for none.
    pub namespace: Rc<str>,
    /// Its local name.
    pub name: String,
    /// Where its start tag is.
    pub position: Position,
    /// Its attributes, without namespace declarations.
    pub attributes: Vec<Attribute>,
    /// Its child elements. `documentation` has none: their text is in `text`.
    pub children: Vec<Rc<Element>>,
    /// The text directly inside it.
    pub text: String,
    /// Each prefix in scope, empty for the default, with its namespace.
    pub(super) scope: Rc<[(String, String)]>,
}

/// An attribute of an [`Element`].
#[derive(Debug)]
pub struct Attribute {
    /// Its name.
    pub name: XmlName,
    /// Its value.
    pub value: String,
    /// Where its value starts.
    pub position: Position,
}

impl Element {
    /// Whether it has this name.
    pub fn is(&self, namespace: &str, name: &str) -> bool {
        self.name == name && *self.namespace == *namespace
    }

    /// The children with this name.
    pub fn children_named<'a>(&'a self, namespace: &'a str, name: &'a str) -> impl Iterator<Item = &'a Rc<Element>> {
        self.children.iter().filter(move |child| child.is(namespace, name))
    }

    /// The first child with this name.
    pub fn child(&self, namespace: &str, name: &str) -> Option<&Rc<Element>> {
        self.children.iter().find(|child| child.is(namespace, name))
    }

    /// The attribute with this name; the namespace is empty for none.
    pub fn attribute_in(&self, namespace: &str, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name.local == name && attribute.name.namespace == namespace)
    }

    /// The value of an unqualified attribute, without white space at its ends.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attribute_in("", name).map(|attribute| attribute.value.trim_ascii())
    }

    /// Where the value of an unqualified attribute is, or else the element.
    pub fn position_of(&self, attribute: &str) -> Position {
        self.attribute_in("", attribute).map_or(self.position, |attribute| attribute.position)
    }

    /// The value of an attribute that must be there; its absence is reported.
    pub fn required(&self, attribute: &str, diagnostics: &mut Diagnostics) -> Option<&str> {
        let value = self.attribute(attribute);
        if value.is_none() {
            diagnostics.error(self.position, format!("`{}` needs the attribute `{attribute}`", self.name));
        }
        value
    }

    /// Expands a QName in this element's scope; `None` if its prefix is not declared.
    pub fn expand(&self, qname: &str) -> Option<XmlName> {
        let qname = qname.trim_ascii();
        let (prefix, local) = qname.split_once(':').unwrap_or(("", qname));
        let namespace = match self.scope.iter().find(|(declared, _)| declared == prefix) {
            Some((_, namespace)) => namespace,
            None if prefix == "xml" => XML,
            None if prefix.is_empty() => "",
            None => return None,
        };
        Some(XmlName::new(namespace, local))
    }

    /// Expands a QName that was written at `position`; an undeclared prefix is reported.
    pub fn resolve(&self, qname: &str, position: Position, diagnostics: &mut Diagnostics) -> Option<XmlName> {
        let name = self.expand(qname);
        if name.is_none() {
            let prefix = qname.trim_ascii().split(':').next().unwrap_or_default();
            let declared = self.scope.iter().map(|(prefix, _)| prefix).filter(|prefix| !prefix.is_empty());
            diagnostics.error(position, format!("the prefix `{prefix}` is not declared")).suggest(prefix, declared);
        }
        name
    }

    /// The QName in an attribute, if it is there; an undeclared prefix is reported.
    pub fn qname(&self, attribute: &str, diagnostics: &mut Diagnostics) -> Option<XmlName> {
        self.resolve(self.attribute(attribute)?, self.position_of(attribute), diagnostics)
    }

    /// The text of its `wsdl:documentation` or `xs:annotation/xs:documentation`, with each line trimmed.
    pub fn documentation(&self) -> String {
        let annotations =
            self.children_named(XS, "annotation").flat_map(|child| child.children_named(XS, "documentation"));
        let texts = annotations.chain(self.children_named(WSDL, "documentation")).map(|child| child.text.trim());
        let trimmed = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
        texts.filter(|text| !text.is_empty()).map(trimmed).collect::<Vec<_>>().join("\n\n")
    }

    /// Calls `visit` on it and on every element below it, in document order.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        visit(self);
        self.children.iter().for_each(|child| child.walk(visit));
    }
}
