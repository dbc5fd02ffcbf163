//! Gives the children of an element to the fields of its struct and of the groups nested in it.
//!
//! Both modes bind greedily, and take children out of order. Strict mode checks order and counts afterwards.

use super::Fields;
use super::cursor::Cursor;
use crate::bind::choice::read_child;
use crate::bind::plan::Plan;
use crate::bind::{Input, Place, Result, Shape};
use crate::xml::ErrorKind;
use crate::xml::reader::Prefix;

/// Reads every child of the entered element.
pub(super) fn read_all(input: &mut Input<'_>, shape: &'static Shape, fields: Fields<'_, '_>) -> Result {
    let plan = shape.plan();
    let mut cursor = Cursor::new(shape);
    let parent = Parent::new(input, shape);
    // A prefix that stands for the type's namespace: the parent's, or that of an earlier child.
    let mut prefix = parent.shares_namespace.then(|| input.reader.own_prefix());
    let first_stray = input.strays.len();
    while input.child_waits || input.find_child()? {
        let index = match enter_expected(input, plan, &cursor, prefix)? {
            Some(index) => index,
            None => {
                input.next_child()?;
                let Some(index) = find_member(input, shape, &cursor, &parent)? else {
                    input.skip_child()?;
                    continue;
                };
                if plan.content[index].is_own_element {
                    prefix = input.reader.lasting_prefix().or(prefix);
                }
                index
            }
        };
        cursor.advance(index);
        let place = &plan.content[index];
        read_child(input, place, fields[place.field])?;
        if input.strays.len() > first_stray {
            keep_strays(input, shape, first_stray, fields)?;
        }
    }
    refuse_missing(input, shape, &cursor)
}

/// Enters the next child if it is spelled as one of the next members would be, which needs no lookup.
#[inline(always)]
fn enter_expected(
    input: &mut Input<'_>,
    plan: &Plan,
    cursor: &Cursor,
    prefix: Option<Prefix>,
) -> Result<Option<usize>> {
    let Some(prefix) = prefix.filter(|_| !input.child_waits) else { return Ok(None) };
    let Some(index) = input.reader.after_prefix(prefix).and_then(|rest| cursor.guess(rest)) else { return Ok(None) };
    let is_member = input.reader.enter_known(prefix, &plan.content[index].expected)?;
    input.child_entered();
    Ok(is_member.then_some(index))
}

/// How the element relates to its type.
struct Parent {
    /// Children with its prefix are taken to be in the type's namespace.
    shares_namespace: bool,
    /// It is a subclass or an embedded instance, whose properties are in a namespace that the type does not know.
    is_stand_in: bool,
}

impl Parent {
    #[inline]
    fn new(input: &Input<'_>, shape: &Shape) -> Self {
        let is_own = input.reader.namespace() == shape.namespace.uri;
        let is_stand_in = !is_own && shape.lenient && !input.strict;
        Self { shares_namespace: is_own || is_stand_in, is_stand_in }
    }
}

#[inline(never)]
fn find_member(input: &Input<'_>, shape: &'static Shape, cursor: &Cursor, parent: &Parent) -> Result<Option<usize>> {
    let (plan, namespace, local) = (shape.plan(), input.reader.namespace(), input.reader.local());
    let is_property = parent.is_stand_in || namespace.is_empty() || namespace == shape.namespace.uri;
    if shape.lenient && !input.strict && is_property {
        let found = cursor.out_of_order(shape.namespace.uri, local).or_else(|| cursor.by_local_name(local));
        if found.is_some() {
            return Ok(found);
        }
    }
    let found = cursor
        .in_order(namespace, local, input.strict)
        .or_else(|| cursor.out_of_order(namespace, local))
        .or_else(|| cursor.any_wildcard(namespace))
        .or(plan.catch_all);
    if found.is_none() && plan.declaring(namespace, local).next().is_some() {
        let message = format_args!("the element {local} appears more often than its type allows");
        return Err(input.reader.error(ErrorKind::Unexpected, message));
    }
    Ok(found)
}

#[cold]
fn keep_strays(input: &mut Input<'_>, shape: &'static Shape, first: usize, fields: Fields<'_, '_>) -> Result {
    let Some(place) = shape.plan().catch_all.map(|index| &shape.plan().content[index]) else { return Ok(()) };
    for stray in input.strays.split_off(first) {
        input.held_element = Some(stray);
        fields[place.field].read(input, place)?;
    }
    Ok(())
}

/// Reads one occurrence of a nested group, which starts with the waiting child.
pub(super) fn read_group(
    input: &mut Input<'_>,
    group: &Place,
    shape: &'static Shape,
    fields: Fields<'_, '_>,
) -> Result {
    let plan = shape.plan();
    let mut cursor = Cursor::new(shape);
    let outer_repeats = input.owner.repeats;
    input.owner.repeats |= group.member.max > 1;
    let mut is_first = true;
    while input.next_child()? {
        let (namespace, local) = (input.reader.namespace(), input.reader.local());
        let owner = input.owner.plan.unwrap_or(plan);
        let is_incomplete = is_first || cursor.missing().is_some();
        let is_only_here = || !input.owner.repeats && owner.has_one_particle(namespace, local);
        let is_unknown = || owner.declaring(namespace, local).next().is_none();
        let found = cursor.in_order(namespace, local, input.strict).or_else(|| {
            (is_incomplete || (!input.strict && is_only_here())).then(|| cursor.out_of_order(namespace, local))?
        });
        match found {
            Some(index) => {
                cursor.advance(index);
                read_child(input, &plan.content[index], fields[plan.content[index].field])?;
            }
            None if is_first => return Err(input.unexpected_element()),
            None if is_unknown() && (is_incomplete || owner.admitting(namespace).next().is_none()) => {
                pass_unknown(input, owner.catch_all.is_some())?;
            }
            None => break,
        }
        is_first = false;
    }
    input.owner.repeats = outer_repeats;
    refuse_missing(input, shape, &cursor)
}

fn pass_unknown(input: &mut Input<'_>, keep: bool) -> Result {
    if !keep {
        return input.skip_child();
    }
    input.child_waits = false;
    let stray = input.capture()?;
    input.strays.push(stray);
    Ok(())
}

#[inline]
fn refuse_missing(input: &Input<'_>, shape: &'static Shape, cursor: &Cursor) -> Result {
    let Some(index) = cursor.missing() else { return Ok(()) };
    let before = if input.child_waits { " before this one" } else { "" };
    Err(input.reader.error(ErrorKind::Missing, format_args!("{} is missing{before}", shape.plan().describe(index))))
}
