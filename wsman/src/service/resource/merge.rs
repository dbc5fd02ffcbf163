//! Lays the body of a Put over the current instance.

use std::collections::{HashMap, HashSet};

use super::class::Class;
use crate::management::Fault;
use crate::resource::Property;
use crate::xml::{Element, Node};

/// What a Put does to a property that its body leaves out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::service) enum Omitted {
    /// One that can be nil stays as it is, since the caller had a way to clear it (R7.4-5).
    Keep,
    Clear,
}

impl Class {
    /// What a Put makes of an instance: the body's values, but for those that the caller cannot or did not change.
    pub(super) fn merge(&self, current: &Element, body: &Element, omitted: Omitted) -> Result<Element, Fault> {
        if body.name() != current.name() {
            self.check_name(body)?;
        }
        let given: HashSet<_> = body.children().map(|child| child.name().local()).collect();
        let stays = |name: &str| {
            let could_be_cleared = || self.property(name).is_none_or(Property::is_nillable);
            self.is_read_only(name) || (omitted == Omitted::Keep && !given.contains(name) && could_be_cleared())
        };
        let mut merged = body.clone();
        let nodes = merged.nodes_mut();
        if current.children().next().is_some() {
            nodes.retain(|node| node.as_text().is_none_or(|text| !text.trim().is_empty()));
        }
        nodes.retain(|node| node.as_element().is_none_or(|child| !self.is_read_only(child.name().local())));
        let kept = current.children().filter(|child| stays(child.name().local()));
        *nodes = interleave(std::mem::take(nodes), kept, current);
        merged.set_name(current.name().clone());
        self.keep_attributes(current, &mut merged);
        self.check_attributes(&merged).map(|()| merged)
    }

    fn keep_attributes(&self, current: &Element, merged: &mut Element) {
        let read_only = |element: &Element| {
            let all = element.attributes().iter().filter(|(name, _)| self.is_read_only(name.local()));
            all.map(|(name, value)| (name.clone(), value.to_owned())).collect::<Vec<_>>()
        };
        for (name, _) in read_only(merged) {
            merged.attributes_mut().remove(name.namespace(), name.local());
        }
        read_only(current).into_iter().for_each(|(name, value)| merged.attributes_mut().set(name, value));
    }
}

/// Puts each kept child where it stood among the given ones, whose own order does not change.
fn interleave<'a>(given: Vec<Node>, kept: impl Iterator<Item = &'a Element>, current: &Element) -> Vec<Node> {
    let places: HashMap<_, _> = current.children().enumerate().map(|(at, child)| (child.name().local(), at)).collect();
    let place = |child: &Element| places.get(child.name().local()).copied();
    let (mut kept, mut merged) = (kept.peekable(), Vec::new());
    for node in given {
        let limit = node.as_element().and_then(place);
        merged.extend(std::iter::from_fn(|| kept.next_if(|child| place(child) < limit)).cloned().map(Node::from));
        merged.push(node);
    }
    merged.extend(kept.cloned().map(Node::from));
    merged
}
