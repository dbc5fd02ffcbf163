//! Replaces and removes nodes. Each edit makes a changed copy, so one that fails has changed nothing.

use std::collections::BTreeMap;

use wsman_runtime::xml::{Element, Node, QName};

use super::error::{Error, ErrorKind, Result};
use super::selection::Part;
use super::tree::{DOCUMENT, Kind, NodeId, ROOT_ELEMENT, Tree};
use super::value::is_space;

/// Edits add up, so without this a resource could be made deeper than any reader or stack takes.
const MAX_DEPTH: usize = 100;
const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) fn replace(tree: &Tree<'_>, targets: &[NodeId], content: Vec<Part>) -> Result<Element> {
    match (targets, tree.kind(targets[0])) {
        ([DOCUMENT | ROOT_ELEMENT], Kind::Document(root) | Kind::Element(root)) => {
            let whole = <[_; 1]>::try_from(elements_of(content, root.name().namespace(), 0)?);
            whole.map(|[root]| root).map_err(|_| unfit("a whole resource is replaced by one element"))
        }
        (&[target], Kind::Attribute(name, _)) => {
            let value = text_of(content, Some(name))?;
            Ok(changed(tree, owner(tree, target), |element| element.attributes_mut().set(name.clone(), value)))
        }
        (&[target], Kind::Text(_)) => Ok(splice(tree, [(target, vec![text_of(content, None)?.into()])])),
        _ if targets.iter().all(|&it| it > ROOT_ELEMENT && tree.element(it).is_some()) => {
            replace_elements(tree, targets, content)
        }
        _ => Err(ambiguous(targets.len())),
    }
}

/// Siblings give way to any number of elements, as an array does; other matches to one each.
fn replace_elements(tree: &Tree<'_>, targets: &[NodeId], content: Vec<Part>) -> Result<Element> {
    let namespace = tree.name(targets[0]).map_or("", QName::namespace);
    let depth = targets.iter().map(|&target| tree.address(target).len()).max().unwrap_or_default();
    let mut nodes: Vec<Node> = elements_of(content, namespace, depth)?.into_iter().map(Node::from).collect();
    let are_apart = targets.windows(2).all(|pair| !tree.span(pair[0]).contains(&pair[1]));
    if nodes.len() == targets.len() && are_apart {
        Ok(splice(tree, targets.iter().copied().zip(nodes.into_iter().map(|node| vec![node]))))
    } else if targets.iter().all(|&target| tree.parent(target) == tree.parent(targets[0])) {
        Ok(splice(tree, targets.iter().map(|&target| (target, std::mem::take(&mut nodes)))))
    } else {
        Err(ambiguous(targets.len()))
    }
}

pub(super) fn delete(tree: &Tree<'_>, targets: &[NodeId]) -> Result<Element> {
    match targets.first() {
        None => Err(no_match()),
        Some(&first) if first <= ROOT_ELEMENT => Err(unfit("a fragment Delete cannot remove the whole resource")),
        Some(_) => Ok(splice(tree, targets.iter().map(|&target| (target, Vec::new())))),
    }
}

/// Puts nodes in the place of each target. An attribute is only removed.
fn splice(tree: &Tree<'_>, changes: impl IntoIterator<Item = (NodeId, Vec<Node>)>) -> Element {
    let mut by_owner: BTreeMap<NodeId, Vec<_>> = BTreeMap::new();
    for (target, nodes) in changes {
        by_owner.entry(owner(tree, target)).or_default().push((target, nodes));
    }
    let mut root = tree.element(ROOT_ELEMENT).cloned().unwrap_or_default();
    // Going backwards, no change moves an element that is still to be changed.
    for (owner, changes) in by_owner.into_iter().rev() {
        let Some(element) = descend(&mut root, &tree.address(owner)) else { continue };
        let mut by_slot = BTreeMap::new();
        for (target, nodes) in changes {
            match tree.kind(target) {
                Kind::Attribute(name, _) => _ = element.attributes_mut().remove(name.namespace(), name.local()),
                _ => _ = by_slot.insert(tree.slot(target), nodes),
            }
        }
        for (slot, old) in std::mem::take(element.nodes_mut()).into_iter().enumerate() {
            by_slot.remove(&slot).unwrap_or_else(|| vec![old]).into_iter().for_each(|node| element.push(node));
        }
    }
    root
}

/// A copy of the document with one element changed.
pub(super) fn changed(tree: &Tree<'_>, element: NodeId, change: impl FnOnce(&mut Element)) -> Element {
    let mut root = tree.element(ROOT_ELEMENT).cloned().unwrap_or_default();
    if let Some(element) = descend(&mut root, &tree.address(element)) {
        change(element);
    }
    root
}

fn descend<'e>(root: &'e mut Element, address: &[usize]) -> Option<&'e mut Element> {
    address.iter().try_fold(root, |element, &slot| match element.nodes_mut().get_mut(slot)? {
        Node::Element(child) => Some(child),
        Node::Text(_) => None,
    })
}

fn owner(tree: &Tree<'_>, node: NodeId) -> NodeId {
    tree.parent(node).unwrap_or(ROOT_ELEMENT)
}

/// An element that gets content is no longer nil.
pub(super) fn clear_nil(element: &mut Element) {
    element.attributes_mut().remove(XSI_NAMESPACE, "nil");
}

/// The content as elements that will have `depth` ancestors. Those in no namespace, as DSP0226's examples send
/// them, get this one.
pub(super) fn elements_of(content: Vec<Part>, namespace: &str, depth: usize) -> Result<Vec<Element>> {
    let element = |part| match part {
        Part::Element(mut element) => {
            let namespace = if element.name().namespace().is_empty() { namespace } else { "" };
            Some(adopt(&mut element, namespace, depth).map(|()| element))
        }
        Part::Text(text) if text.chars().all(is_space) => None,
        _ => Some(Err(unfit("the expression names an element, so the value must be one; select text() to send text"))),
    };
    content.into_iter().filter_map(element).collect()
}

fn adopt(element: &mut Element, namespace: &str, depth: usize) -> Result<()> {
    if depth >= MAX_DEPTH {
        return Err(unfit(&format!("the resource would exceed the depth limit of {MAX_DEPTH} elements")));
    }
    if element.name().namespace().is_empty() {
        element.set_name(QName::new(namespace, element.name().local()));
    }
    element.nodes_mut().iter_mut().try_for_each(|node| match node {
        Node::Element(child) => adopt(child, namespace, depth + 1),
        Node::Text(_) => Ok(()),
    })
}

/// The content as the value of a text node, or of the attribute that is named.
pub(super) fn text_of(content: Vec<Part>, attribute: Option<&QName>) -> Result<String> {
    let text = |part| match part {
        Part::Text(text) => Ok(text),
        Part::Attribute(name, value) if Some(&name) == attribute => Ok(value),
        Part::Attribute(name, _) => Err(unfit(&format!("the expression does not name the attribute {name}"))),
        Part::Element(_) => Err(unfit("the expression names text or an attribute, so the value cannot be an element")),
    };
    content.into_iter().map(text).collect()
}

pub(super) fn unfit(problem: &str) -> Error {
    Error::new(ErrorKind::Content, problem)
}

pub(super) fn no_match() -> Error {
    Error::new(ErrorKind::NoMatch, "the expression selects nothing in the resource")
}

pub(super) fn ambiguous(count: usize) -> Error {
    Error::new(ErrorKind::Expression, format!("the expression selects {count} places; choose one with an index"))
}
