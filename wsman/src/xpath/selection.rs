//! What an expression selects, apart from the document.

use wsman_runtime::xml::{Element, Node, QName};

use super::error::Result;
use super::tree::{Kind, NodeId};
use super::value::Run;
use crate::management::namespace;

/// A node that is read from a resource or written to it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Part {
    Element(Element),
    Text(String),
    Attribute(QName, String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Selection {
    Nodes(Vec<Part>),
    Number(String),
    /// A string or a boolean.
    Text(String),
}

impl Part {
    pub(super) fn copy(run: &Run<'_>, node: NodeId) -> Result<Self> {
        // Nested matches would multiply the reply's size, so each pays for all that it holds.
        for inner in run.tree.span(node) {
            run.budget.scan(run.tree.local_name(inner))?;
            if let Kind::Attribute(_, text) | Kind::Namespace(_, text) | Kind::Text(text) = run.tree.kind(inner) {
                run.budget.scan(text)?;
            }
        }
        Ok(match run.tree.kind(node) {
            Kind::Document(element) | Kind::Element(element) => Self::Element(element.clone()),
            Kind::Attribute(name, value) => Self::Attribute(name.clone(), value.to_owned()),
            Kind::Namespace(_, text) | Kind::Text(text) => Self::Text(text.to_owned()),
        })
    }
}

impl From<Node> for Part {
    fn from(node: Node) -> Self {
        match node {
            Node::Element(element) => Self::Element(element),
            Node::Text(text) => Self::Text(text),
        }
    }
}

impl Selection {
    /// As a `wsman:XmlFragment`, in which attributes, text and computed values are bare text.
    pub(crate) fn into_xml_fragment(self) -> Element {
        let mut fragment = Element::new(QName::from_static(namespace::MANAGEMENT, "XmlFragment"));
        match self {
            Self::Number(text) | Self::Text(text) => fragment.push(text),
            Self::Nodes(parts) => parts.into_iter().for_each(|part| match part {
                Part::Element(element) => fragment.push(element),
                Part::Text(text) | Part::Attribute(_, text) => fragment.push(text),
            }),
        }
        fragment
    }
}
