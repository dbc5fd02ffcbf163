//! The nodes that a step reaches, before its predicates.

use super::budget::Budget;
use super::error::Result;
use super::syntax::{Axis, Step, Test};
use super::tree::{DOCUMENT, Kind, NodeId, Tree};

/// In the axis's own order, which is backwards for those that look back.
pub(super) fn walk(tree: &Tree<'_>, from: NodeId, step: &Step, budget: &Budget) -> Result<Vec<NodeId>> {
    let mut found = Vec::new();
    let mut visit = |node: NodeId| {
        budget.spend(1)?;
        if is_on(tree, step.axis, from, node) && passes(tree, node, step, budget)? {
            found.push(node);
        }
        Ok(())
    };
    let span = tree.span(from);
    let parent = tree.parent(from).filter(|_| !tree.is_in_tag(from)).map_or(0..0, |parent| tree.span(parent));
    match step.axis {
        Axis::Own => visit(from),
        Axis::Parent => tree.parent(from).into_iter().try_for_each(visit),
        Axis::Ancestor => tree.ancestors_or_self(from).skip(1).try_for_each(visit),
        Axis::AncestorOrSelf => tree.ancestors_or_self(from).try_for_each(visit),
        Axis::Attribute | Axis::Namespace => {
            tree.members(from).take_while(|&node| tree.is_in_tag(node)).try_for_each(visit)
        }
        Axis::Child => tree.members(from).try_for_each(visit),
        Axis::Descendant => span.skip(1).try_for_each(visit),
        Axis::DescendantOrSelf => span.into_iter().try_for_each(visit),
        Axis::Following => (span.end..tree.span(DOCUMENT).end).try_for_each(visit),
        Axis::FollowingSibling => tree.run(span.end, parent.end).try_for_each(visit),
        Axis::Preceding => (DOCUMENT..from).rev().try_for_each(visit),
        Axis::PrecedingSibling => tree.run(parent.start + 1, from.min(parent.end)).try_for_each(visit),
    }?;
    if step.axis == Axis::PrecedingSibling {
        found.reverse();
    }
    Ok(found)
}

/// The ranges that are walked hold attributes and ancestors too.
fn is_on(tree: &Tree<'_>, axis: Axis, from: NodeId, node: NodeId) -> bool {
    match axis {
        Axis::Attribute => matches!(tree.kind(node), Kind::Attribute(..)),
        Axis::Namespace => matches!(tree.kind(node), Kind::Namespace(..)),
        Axis::Preceding if tree.span(node).contains(&from) => false,
        _ => node == from || !tree.is_in_tag(node),
    }
}

fn passes(tree: &Tree<'_>, node: NodeId, step: &Step, budget: &Budget) -> Result<bool> {
    let (namespace, local) = match &step.test {
        Test::Name { namespace, local } => (namespace.as_deref(), local.as_deref()),
        Test::Node => return Ok(true),
        Test::Text => return Ok(matches!(tree.kind(node), Kind::Text(_))),
        Test::Nothing => return Ok(false),
    };
    let namespace = match tree.kind(node) {
        Kind::Element(_) => namespace,
        Kind::Namespace(..) if step.axis == Axis::Namespace => namespace,
        Kind::Attribute(..) if step.axis == Axis::Attribute => namespace.or(local.map(|_| "")),
        _ => return Ok(false),
    };
    let is = |wanted: Option<&str>, actual: &str| match wanted {
        Some(wanted) if wanted.len() == actual.len() => budget.scan(wanted).map(|()| wanted == actual),
        _ => Ok(wanted.is_none()),
    };
    Ok(is(local, tree.local_name(node))? && is(namespace, tree.name(node).map_or("", |name| name.namespace()))?)
}
