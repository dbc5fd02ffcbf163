//! XPath's view of an element: a document of its own, with the nodes numbered in document order.

use std::borrow::Cow;
use std::ops::Range;

use wsman_runtime::xml::{Element, Node, QName};

use super::budget::Budget;
use super::error::Result;

pub(super) type NodeId = usize;

pub(super) const DOCUMENT: NodeId = 0;
pub(super) const ROOT_ELEMENT: NodeId = 1;
pub(super) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Document(&'a Element),
    Element(&'a Element),
    Attribute(&'a QName, &'a str),
    /// A prefix and its URI.
    Namespace(&'a str, &'a str),
    Text(&'a str),
}

struct Entry<'a> {
    kind: Kind<'a>,
    parent: NodeId,
    /// The first node after its descendants.
    end: NodeId,
    /// Its index in the parent's `nodes()`.
    slot: usize,
}

pub(super) struct Tree<'a>(Vec<Entry<'a>>);

impl<'a> Tree<'a> {
    /// Each element repeats every namespace in scope, so those nodes are made only when a budget pays for them.
    pub(super) fn new(root: &'a Element, namespaces: Option<&Budget>) -> Result<Self> {
        let mut tree = Self(Vec::with_capacity(2 + 2 * root.nodes().len()));
        tree.push(Kind::Document(root), DOCUMENT, 0);
        let mut open = vec![(tree.push_element(root, DOCUMENT, 0, namespaces)?, root.nodes().iter().enumerate())];
        while let Some((parent, children)) = open.last_mut() {
            let parent = *parent;
            match children.next() {
                Some((_, Node::Text(text))) if text.is_empty() => {}
                Some((slot, Node::Text(text))) => _ = tree.push(Kind::Text(text), parent, slot),
                Some((slot, Node::Element(child))) => {
                    open.push((tree.push_element(child, parent, slot, namespaces)?, child.nodes().iter().enumerate()));
                }
                None => {
                    tree.0[parent].end = tree.0.len();
                    open.pop();
                }
            }
        }
        tree.0[DOCUMENT].end = tree.0.len();
        Ok(tree)
    }

    fn push(&mut self, kind: Kind<'a>, parent: NodeId, slot: usize) -> NodeId {
        let id = self.0.len();
        self.0.push(Entry { kind, parent, end: id + 1, slot });
        id
    }

    fn push_element(
        &mut self,
        element: &'a Element,
        parent: NodeId,
        slot: usize,
        namespaces: Option<&Budget>,
    ) -> Result<NodeId> {
        let id = self.push(Kind::Element(element), parent, slot);
        if let Some(budget) = namespaces {
            let declared = element.namespaces().filter(|(prefix, uri)| *prefix != "xml" && !uri.is_empty());
            for (prefix, uri) in declared.chain([("xml", XML_NAMESPACE)]) {
                budget.spend(2)?;
                self.push(Kind::Namespace(prefix, uri), id, 0);
            }
        }
        for (name, value) in element.attributes().iter() {
            self.push(Kind::Attribute(name, value), id, 0);
        }
        Ok(id)
    }

    pub(super) fn kind(&self, node: NodeId) -> Kind<'a> {
        self.0[node].kind
    }

    pub(super) fn element(&self, node: NodeId) -> Option<&'a Element> {
        if let Kind::Element(element) = self.kind(node) { Some(element) } else { None }
    }

    pub(super) fn name(&self, node: NodeId) -> Option<&'a QName> {
        match self.kind(node) {
            Kind::Element(element) => Some(element.name()),
            Kind::Attribute(name, _) => Some(name),
            Kind::Document(_) | Kind::Namespace(..) | Kind::Text(_) => None,
        }
    }

    pub(super) fn local_name(&self, node: NodeId) -> &'a str {
        if let Kind::Namespace(prefix, _) = self.kind(node) { prefix } else { self.name(node).map_or("", QName::local) }
    }

    /// Whether it stands in a start tag, and so is no child of its parent.
    pub(super) fn is_in_tag(&self, node: NodeId) -> bool {
        matches!(self.kind(node), Kind::Attribute(..) | Kind::Namespace(..))
    }

    pub(super) fn parent(&self, node: NodeId) -> Option<NodeId> {
        (node != DOCUMENT).then(|| self.0[node].parent)
    }

    pub(super) fn ancestors_or_self(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    /// The node and all below it, attributes too.
    pub(super) fn span(&self, node: NodeId) -> Range<NodeId> {
        node..self.0[node].end
    }

    /// The namespaces and attributes, then the children.
    pub(super) fn members(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.run(node + 1, self.0[node].end)
    }

    /// `first` and its siblings before `end`.
    pub(super) fn run(&self, first: NodeId, end: NodeId) -> impl Iterator<Item = NodeId> {
        let within = move |node: NodeId| (node < end).then_some(node);
        std::iter::successors(within(first), move |&node| within(self.0[node].end))
    }

    pub(super) fn slot(&self, node: NodeId) -> usize {
        self.0[node].slot
    }

    /// The slots that lead from the root element down to a node.
    pub(super) fn address(&self, node: NodeId) -> Vec<usize> {
        let below_root = self.ancestors_or_self(node).take_while(|&node| node > ROOT_ELEMENT);
        let mut slots: Vec<_> = below_root.map(|node| self.slot(node)).collect();
        slots.reverse();
        slots
    }

    pub(super) fn string_value(&self, node: NodeId, budget: &Budget) -> Result<Cow<'a, str>> {
        if let Kind::Attribute(_, value) | Kind::Namespace(_, value) = self.kind(node) {
            return budget.scan(value).map(|()| value.into());
        }
        budget.spend(self.span(node).len())?;
        let mut value = Cow::Borrowed("");
        for inner in self.span(node) {
            if let Kind::Text(text) = self.kind(inner) {
                budget.scan(text)?;
                value += text;
            }
        }
        Ok(value)
    }
}
