//! Reads and writes enums: choices among content, and families of types.

use super::table::{Kind, Role};
use super::{Input, Output, Place, Result, Shape, Value};
use crate::xml::{ErrorKind, QName};

/// The variant of a choice that takes the entered element. A declaration wins over a wildcard.
pub(super) fn select(input: &Input<'_>, shape: &'static Shape) -> Option<usize> {
    let (plan, namespace) = (shape.plan(), input.reader.namespace());
    let mut declared = plan.declaring(namespace, input.reader.local());
    let starting = declared.clone().chain(plan.admitting(namespace)).find(|hit| hit.starts);
    starting.or_else(|| declared.next()).map(|hit| hit.place)
}

/// The number of the variant that is about to be read.
pub fn choose(input: &mut Input<'_>, shape: &'static Shape) -> Result<usize> {
    match shape.kind {
        Kind::Family => choose_type(input, shape),
        _ if input.held_text.is_some() => Ok(0),
        _ => select(input, shape).ok_or_else(|| input.unexpected_element()),
    }
}

fn choose_type(input: &mut Input<'_>, shape: &'static Shape) -> Result<usize> {
    let Some(name) = input.xsi_type()? else { return Ok(0) };
    let plan = shape.plan();
    let found = plan.declaring(name.namespace(), name.local()).next().map(|hit| hit.place).or_else(|| {
        // Some programs leave the prefix out, or leave it undeclared.
        let by_local_name = || plan.content.iter().position(|place| place.member.name == name.local());
        (!input.strict && name.namespace().is_empty()).then(by_local_name)?
    });
    input.type_chosen = found.is_some_and(|variant| variant > 0);
    Ok(found.unwrap_or(0))
}

/// Reads the variant that [`choose`] named.
pub fn read_variant(
    input: &mut Input<'_>,
    place: &Place,
    shape: &'static Shape,
    index: usize,
    value: &mut dyn Value,
) -> Result {
    if shape.kind == Kind::Family {
        return value.read(input, place);
    }
    let plan = shape.plan();
    let variant = &plan.content[index];
    if matches!(variant.member.role, Role::Text) {
        return value.read(input, variant);
    }
    let outer_repeats = input.owner.repeats;
    input.owner.repeats |= place.member.max > 1;
    read_child(input, variant, value)?;
    let mut count = 1;
    while count < variant.member.max && input.next_child()? && continues(input, shape, index) {
        read_child(input, variant, value)?;
        count += 1;
    }
    input.owner.repeats = outer_repeats;
    Ok(())
}

/// Whether the waiting child is one more occurrence of this variant.
fn continues(input: &Input<'_>, shape: &'static Shape, index: usize) -> bool {
    let (plan, namespace, local) = (shape.plan(), input.reader.namespace(), input.reader.local());
    let mut hits = plan.declaring(namespace, local).chain(plan.admitting(namespace));
    hits.find(|hit| hit.starts).is_some_and(|hit| hit.place == index)
}

/// Lets a field read the waiting child.
#[inline]
pub(super) fn read_child(input: &mut Input<'_>, place: &Place, value: &mut dyn Value) -> Result {
    input.child_waits = matches!(place.member.role, Role::Group(_));
    if !place.member.nillable && input.reader.xsi_nil().is_some() && place.is_element() && pass_nil(input, place)? {
        return Ok(());
    }
    value.read(input, place)
}

/// Handles `xsi:nil` where the schema allows none, and says whether the element is dealt with.
#[cold]
fn pass_nil(input: &mut Input<'_>, place: &Place) -> Result<bool> {
    if !input.strict && !input.is_nil()? {
        return Ok(false);
    }
    let has_empty_state = (place.member.min == 0 && place.member.max == 1) || place.member.omissible;
    if input.strict || !has_empty_state {
        return Err(input.reader.error(ErrorKind::Value, "the schema does not allow xsi:nil on this element"));
    }
    input.leave_nil(place).map(|()| true)
}

/// Writes the variant with this number.
pub fn write_variant(
    output: &mut Output,
    place: &Place,
    shape: &'static Shape,
    index: usize,
    value: &dyn Value,
) -> Result {
    let variant = &shape.plan().content[index];
    if shape.kind != Kind::Family {
        return value.write(output, variant);
    }
    output.xsi_type = (index > 0).then(|| QName::from_static(variant.namespace.uri, variant.member.name));
    value.write(output, place)
}
