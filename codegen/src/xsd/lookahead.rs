//! Finds content models in which a child's particle depends on the children after it, which the reader has not seen.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::particle::{Compositor, Group, Node, Term};
use crate::model::{Binding, Field, Occurs, XmlName};

/// The search takes quadratic time, so larger models are taken to be sound.
const MAX_SIZE: usize = 2000;

/// An element's particle. A group may be used twice, so only its number among all particles tells it apart.
#[derive(Clone, Copy)]
struct Start<'a> {
    number: usize,
    name: &'a XmlName,
    field: &'a Field,
}

/// An element that the earliest particle of its name may take wrongly.
///
/// There is none if two elements of one name differ, since no one field could stand for both.
pub(super) fn undecided(model: &Node) -> Option<&Field> {
    let (mut by_name, mut repeated, mut is_consistent) = (HashMap::new(), HashSet::new(), true);
    model.leaves(&mut |leaf| {
        let Binding::Element { name, .. } = &leaf.binding else { return };
        if let Some(other) = by_name.insert(name, leaf) {
            is_consistent &= (&other.binding, &other.ty, &other.value) == (&leaf.binding, &leaf.ty, &leaf.value);
            repeated.insert(name);
        }
    });
    let is_worth_searching = is_consistent && !repeated.is_empty() && model.size() <= MAX_SIZE;
    is_worth_searching.then(|| Search { repeated }.node(model, 0, &[]))?
}

struct Search<'a> {
    /// The names that have several particles.
    repeated: HashSet<&'a XmlName>,
}

impl<'a> Search<'a> {
    /// `next` is what can come after the particle.
    fn node(&self, node: &'a Node, number: usize, next: &[Start<'a>]) -> Option<&'a Field> {
        let own = self.starts(node, number);
        let may_stop = node.can_be_empty() || node.occurs.max != Some(node.occurs.min);
        if let Some(rival) = rival(&own, next).filter(|_| may_stop) {
            return Some(rival);
        }
        let group = node.group()?;
        let next = [next, if node.occurs.repeats() { &own } else { &[] }].concat();
        match group.compositor {
            Compositor::Sequence => self.sequence(group, number, next),
            Compositor::Choice => self.choice(group, number, &next),
            Compositor::All => None,
        }
    }

    fn sequence(&self, group: &'a Group, number: usize, mut next: Vec<Start<'a>>) -> Option<&'a Field> {
        // An element loses nothing by taking a child from an optional one, which stays within reach.
        let mut optional = Vec::new();
        for (child, number) in numbered(group, number).into_iter().rev() {
            let is_leaf = child.group().is_none();
            if let Some(found) = self.node(child, number, &[&next[..], if is_leaf { &[] } else { &optional }].concat())
            {
                return Some(found);
            }
            if !child.can_be_empty() {
                (next, optional) = (Vec::new(), Vec::new());
            }
            if is_leaf && child.can_be_empty() { &mut optional } else { &mut next }.extend(self.starts(child, number));
        }
        None
    }

    fn choice(&self, group: &'a Group, number: usize, next: &[Start<'a>]) -> Option<&'a Field> {
        let (mut earlier, mut branches) = (Vec::new(), HashSet::new());
        for (child, number) in numbered(group, number) {
            let own = self.starts(child, number);
            let Occurs { min, max } = child.occurs;
            // A branch that only repeats an earlier one is never needed.
            let content = (child.group().map(Rc::as_ptr), own.first().map(|start| start.name));
            if !branches.insert((content, min, max)) && !own.is_empty() {
                continue;
            }
            if let Some(found) = rival(&earlier, &own).or_else(|| self.node(child, number, next)) {
                return Some(found);
            }
            earlier.extend(own);
        }
        None
    }

    fn starts(&self, node: &'a Node, number: usize) -> Vec<Start<'a>> {
        let mut starts = Vec::new();
        match &node.term {
            Term::Leaf(field) => match &field.binding {
                Binding::Element { name, .. } if self.repeated.contains(name) => {
                    starts.push(Start { number, name, field });
                }
                _ => {}
            },
            Term::Group(group) => {
                for (child, number) in numbered(group, number) {
                    starts.extend(self.starts(child, number));
                    if group.compositor == Compositor::Sequence && !child.can_be_empty() {
                        break;
                    }
                }
            }
        }
        starts
    }
}

fn numbered(group: &Group, number: usize) -> Vec<(&Node, usize)> {
    let numbers =
        group.children.iter().scan(number + 1, |next, child| Some(std::mem::replace(next, *next + child.size())));
    group.children.iter().zip(numbers).collect()
}

/// One of `others` that has the name of another particle in `own`.
fn rival<'a>(own: &[Start<'a>], others: &[Start<'a>]) -> Option<&'a Field> {
    let competes = |other: &&Start| own.iter().any(|it| it.number != other.number && it.name == other.name);
    others.iter().find(competes).map(|other| other.field)
}
