//! Untyped elements that lose nothing.

mod leaves;
mod read;
mod size;
mod write;

use std::fmt;
use std::sync::OnceLock;

pub(crate) use leaves::Leaf;
use read::Source;

use super::{Attributes, QName, Shared};

/// An element with all its content and no type: what a wildcard matches.
///
/// It keeps the namespace prefixes that its text and attribute values may use, so that QNames and XPath
/// expressions in it mean the same wherever it is written. An element that was read holds its own XML until it is
/// changed, so writing it or converting it to a typed value builds no tree.
///
/// Equality compares names, attributes, text and children; prefixes and comments make no difference.
#[derive(Clone, Default)]
pub struct Element {
    name: QName,
    origin: Origin,
    tree: OnceLock<Box<Tree>>,
}

/// What an element's content is held as. The tree is built from the other two when it is first looked into.
#[derive(Clone, Default)]
enum Origin {
    #[default]
    Tree,
    Source(Source),
    /// Text that is not empty, and nothing else.
    Text(String),
}

#[derive(Clone, Default)]
struct Tree {
    /// The one that it was read with.
    prefix: Option<Shared>,
    /// Their scope serves the text too.
    attributes: Attributes,
    children: Vec<Node>,
}

/// A piece of mixed content.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Node {
    /// A run of text, with references and CDATA sections resolved.
    Text(String),
    /// A child element.
    Element(Element),
}

impl Element {
    /// An empty element. The name is a [`QName`], `"{namespace}local"` or `"local"`.
    pub fn new(name: impl Into<QName>) -> Self {
        Self { name: name.into(), origin: Origin::Tree, tree: OnceLock::new() }
    }

    /// Adds text at the end.
    #[must_use]
    pub fn with_text(mut self, text: impl Into<String>) -> Self {
        match (&self.origin, self.tree.get(), text.into()) {
            (Origin::Tree, None, text) if !text.is_empty() => self.origin = Origin::Text(text),
            (_, _, text) => self.push(text),
        }
        self
    }

    /// Adds a QName as text, and declares its namespace.
    #[must_use]
    pub fn with_qname(mut self, name: &QName) -> Self {
        let spelled = self.attributes_mut().scope.spell(name);
        self.with_text(spelled)
    }

    /// Adds a child at the end.
    #[must_use]
    pub fn with_child(mut self, child: Self) -> Self {
        self.push(child);
        self
    }

    /// Sets an attribute.
    #[must_use]
    pub fn with_attribute(mut self, name: impl Into<QName>, value: impl Into<String>) -> Self {
        self.attributes_mut().set(name, value);
        self
    }

    /// Declares a prefix that its text or attribute values use, as an XPath expression does.
    #[must_use]
    pub fn with_namespace(mut self, prefix: &str, namespace: &str) -> Self {
        let scope = &mut self.attributes_mut().scope;
        *scope = scope.with(prefix, namespace);
        self
    }

    /// Its name.
    #[inline]
    pub fn name(&self) -> &QName {
        &self.name
    }

    /// Whether it has this name.
    #[inline]
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.name.is(namespace, local)
    }

    /// Renames it.
    pub fn set_name(&mut self, name: impl Into<QName>) {
        let name = name.into();
        if name != self.name {
            self.tree_mut();
            self.name = name;
        }
    }

    /// Its attributes.
    pub fn attributes(&self) -> &Attributes {
        &self.tree().attributes
    }

    /// Its attributes, to change.
    pub fn attributes_mut(&mut self) -> &mut Attributes {
        &mut self.tree_mut().attributes
    }

    /// The value of an attribute. Most attributes have the empty namespace.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        self.attributes().get(namespace, local)
    }

    /// Whether it carries `xsi:nil="true"`.
    pub fn is_nil(&self) -> bool {
        matches!(self.attribute(super::XSI_NAMESPACE, "nil").map(super::trim), Some("true" | "1"))
    }

    /// Its text and children in document order.
    pub fn nodes(&self) -> &[Node] {
        &self.tree().children
    }

    /// Its text and children, to change.
    pub fn nodes_mut(&mut self) -> &mut Vec<Node> {
        &mut self.tree_mut().children
    }

    /// Its child elements.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Self> + Clone {
        self.nodes().iter().filter_map(Node::as_element)
    }

    /// Its first child with this name.
    pub fn child(&self, namespace: &str, local: &str) -> Option<&Self> {
        self.children().find(|child| child.is(namespace, local))
    }

    /// Its own text, without that of its children.
    pub fn text(&self) -> std::borrow::Cow<'_, str> {
        let plain = match &self.origin {
            Origin::Source(source) => source.plain_text(),
            Origin::Text(text) => Some(text.as_str()),
            Origin::Tree => None,
        };
        plain.map_or_else(|| Node::text_of(self.nodes()), Into::into)
    }

    /// Adds text or a child at the end.
    pub fn push(&mut self, node: impl Into<Node>) {
        let nodes = self.nodes_mut();
        match (nodes.last_mut(), node.into()) {
            (_, Node::Text(text)) if text.is_empty() => {}
            (Some(Node::Text(last)), Node::Text(text)) => last.push_str(&text),
            (_, node) => nodes.push(node),
        }
    }

    /// The namespace of a prefix that its text or attribute values use. The empty prefix gives the default one.
    pub fn namespace_of(&self, prefix: &str) -> Option<&str> {
        self.attributes().scope.namespace(prefix)
    }

    /// The prefix that it was read with, for XPath's `name()`.
    #[doc(hidden)]
    pub fn prefix(&self) -> &str {
        self.tree().prefix.as_deref().unwrap_or_default()
    }

    /// The prefixes and namespaces that it keeps, for XPath's namespace axis.
    #[doc(hidden)]
    pub fn namespaces(&self) -> impl Iterator<Item = (&str, &str)> {
        self.attributes().scope.declarations().iter().map(|it| (&*it.prefix, &*it.namespace))
    }

    /// The name that `prefix:local` or `local` stands for in its text or attribute values.
    pub fn resolve(&self, qname: &str) -> Option<QName> {
        self.attributes().scope.resolve(qname)
    }

    fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| {
            Box::new(match &self.origin {
                Origin::Source(source) => source.parse(),
                Origin::Text(text) => Tree { children: vec![text.clone().into()], ..Tree::default() },
                Origin::Tree => Tree::default(),
            })
        })
    }

    fn tree_mut(&mut self) -> &mut Tree {
        self.tree();
        self.origin = Origin::Tree;
        self.tree.get_mut().expect("the line above has built the tree")
    }
}

impl Node {
    /// The element, if it is one.
    pub fn as_element(&self) -> Option<&Element> {
        if let Self::Element(element) = self { Some(element) } else { None }
    }

    /// The text, if it is text.
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The text of mixed content, without that of its elements.
    pub fn text_of(nodes: &[Self]) -> std::borrow::Cow<'_, str> {
        match nodes {
            [Self::Text(text)] => text.into(),
            _ => nodes.iter().filter_map(Self::as_text).collect(),
        }
    }
}

impl Default for Node {
    fn default() -> Self {
        Self::Text(String::new())
    }
}

impl From<Element> for Node {
    fn from(element: Element) -> Self {
        Self::Element(element)
    }
}

impl From<String> for Node {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.attributes() == other.attributes() && self.nodes() == other.nodes()
    }
}

impl Eq for Element {}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("Element");
        tuple.field(&self.name);
        if !self.attributes().is_empty() {
            tuple.field(self.attributes());
        }
        self.nodes().iter().for_each(|node| match node {
            Node::Text(text) => _ = tuple.field(text),
            Node::Element(element) => _ = tuple.field(element),
        });
        tuple.finish()
    }
}
