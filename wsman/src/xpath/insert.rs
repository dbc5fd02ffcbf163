//! Adds the element, attribute or text that the last step of a path names.

use wsman_runtime::xml::{Element, Node, QName};

use super::axis;
use super::edit::{ambiguous, changed, clear_nil, elements_of, no_match, text_of, unfit};
use super::error::{Error, ErrorKind, Result};
use super::eval::{AT_ROOT, path};
use super::selection::Part;
use super::syntax::{Axis, Expr, Start, Step, Test};
use super::tree::NodeId;
use super::value::Run;

/// What happens when a path without an index names an element that is there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Existing {
    Refuse,
    Append,
}

/// The place for a new node.
struct Site<'a> {
    parent: NodeId,
    step: &'a Step,
    /// What the step matches there, whatever its index.
    peers: Vec<NodeId>,
}

pub(super) fn insert<'a>(run: &Run<'a>, expr: &'a Expr, content: Vec<Part>, existing: Existing) -> Result<Element> {
    let Expr::Path(start, steps) = expr else { return Err(names_no_place()) };
    let (last, before) = steps.split_last().ok_or_else(names_no_place)?;
    match (last.axis, &last.test) {
        (Axis::Child, Test::Text) if before.is_empty() || !path(run, start, before, AT_ROOT)?.is_empty() => {
            add_text(run, &Site::find(run, start, steps)?, content)
        }
        (Axis::Child, Test::Text) => {
            let site = Site::find(run, start, before)?;
            let element = Element::new(site.name()?).with_text(text_of(content, None)?);
            add_elements(run, &site, vec![Part::Element(element)], existing)
        }
        (Axis::Attribute, _) => add_attribute(run, &Site::find(run, start, steps)?, content),
        _ => add_elements(run, &Site::find(run, start, steps)?, content, existing),
    }
}

/// An empty or nil element has no text node, yet its `text()` can be replaced.
pub(super) fn fill_empty<'a>(run: &Run<'a>, expr: &'a Expr, content: Vec<Part>) -> Result<Element> {
    let Expr::Path(start, steps) = expr else { return Err(no_match()) };
    match steps.last() {
        Some(Step { axis: Axis::Child, test: Test::Text, predicates }) if predicates.is_empty() => {
            add_text(run, &Site::find(run, start, steps)?, content)
        }
        _ => Err(no_match()),
    }
}

impl<'a> Site<'a> {
    fn find(run: &Run<'a>, start: &'a Start, steps: &'a [Step]) -> Result<Self> {
        let (step, before) = steps.split_last().ok_or_else(names_no_place)?;
        match path(run, start, before, AT_ROOT)?[..] {
            [] => Err(no_match()),
            [parent] if run.tree.element(parent).is_some() => {
                Ok(Self { parent, step, peers: axis::walk(&run.tree, parent, step, &run.budget)? })
            }
            [_] => Err(names_no_place()),
            ref parents => Err(ambiguous(parents.len())),
        }
    }

    fn name(&self) -> Result<QName> {
        match (self.step.axis, &self.step.test) {
            (Axis::Child | Axis::Attribute, Test::Name { namespace, local: Some(local) }) => {
                Ok(QName::new(namespace.as_deref().unwrap_or_default(), local))
            }
            _ => Err(names_no_place()),
        }
    }

    fn require_vacant(&self) -> Result<()> {
        match self.peers.is_empty() {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Exists, "what the expression names is there already")),
        }
    }

    /// The index in the parent's nodes, or `None` for the end.
    fn slot(&self, run: &Run<'_>, existing: Existing) -> Result<Option<usize>> {
        let index = match self.step.predicates[..] {
            [] if existing == Existing::Append => self.peers.len(),
            [] => self.require_vacant().map(|()| 0)?,
            [Expr::Number(position)] if position >= 1.0 && position.fract() == 0.0 => position as usize - 1,
            _ => return Err(names_no_place()),
        };
        match self.peers.get(index) {
            Some(&next) => Ok(Some(run.tree.slot(next))),
            None if index == self.peers.len() => Ok(self.peers.last().map(|&last| run.tree.slot(last) + 1)),
            None => Err(unfit(&format!("the index leaves a gap after the {} elements that exist", self.peers.len()))),
        }
    }

    /// The namespace of the element's peers, or failing that of its siblings or its parent.
    fn usual_namespace(&self, run: &Run<'a>) -> &'a str {
        let mut models = self.peers.iter().copied().chain(run.tree.members(self.parent)).chain([self.parent]);
        models.find_map(|node| run.tree.element(node)).map_or("", |model| model.name().namespace())
    }
}

fn add_elements<'a>(run: &Run<'a>, site: &Site<'a>, content: Vec<Part>, existing: Existing) -> Result<Element> {
    let name = site.name()?;
    let slot = site.slot(run, existing)?;
    let namespace = if name.namespace().is_empty() { site.usual_namespace(run) } else { name.namespace() };
    let elements = elements_of(content, namespace, run.tree.address(site.parent).len() + 1)?;
    let is_named = |it: &Element| it.name() == &name || name.is("", it.name().local());
    if elements.is_empty() || !elements.iter().all(is_named) {
        return Err(unfit(&format!("the value must be the element {name} that the expression names")));
    }
    Ok(changed(&run.tree, site.parent, |parent| {
        clear_nil(parent);
        let slot = slot.unwrap_or(parent.nodes().len());
        parent.nodes_mut().splice(slot..slot, elements.into_iter().map(Node::from));
    }))
}

fn add_attribute(run: &Run<'_>, site: &Site<'_>, content: Vec<Part>) -> Result<Element> {
    let name = site.name()?;
    if name.is("", "xmlns") {
        return Err(names_no_place());
    }
    site.require_vacant()?;
    let value = text_of(content, Some(&name))?;
    Ok(changed(&run.tree, site.parent, |parent| parent.attributes_mut().set(name, value)))
}

fn add_text(run: &Run<'_>, site: &Site<'_>, content: Vec<Part>) -> Result<Element> {
    site.require_vacant()?;
    let text = text_of(content, None)?;
    Ok(changed(&run.tree, site.parent, |parent| {
        clear_nil(parent);
        parent.push(text);
    }))
}

fn names_no_place() -> Error {
    let message = "to name a new node, a path must end in a name with at most an index, an attribute or text()";
    Error::new(ErrorKind::Expression, message)
}
