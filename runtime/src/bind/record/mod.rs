//! Reads and writes structs.

mod attributes;
mod children;
mod cursor;
mod text;

use super::input::Owner;
use super::plan::Plan;
use super::table::Role;
use super::{Input, Output, Place, Result, Shape, Value, grammar};
use crate::xml::ErrorKind;

type Fields<'f, 'v> = &'f mut [&'v mut dyn Value];

/// Reads a struct from the entered element, or from the children of its parent if it is a group.
pub fn read_record(input: &mut Input<'_>, place: &Place, shape: &'static Shape, fields: Fields<'_, '_>) -> Result {
    let plan = shape.plan();
    if matches!(place.member.role, Role::Group(_)) {
        return children::read_group(input, place, shape, fields);
    }
    let nil = std::mem::take(&mut input.nil);
    attributes::read(input, shape, fields)?;
    if let Some(actual) = plan.actual_name.as_ref().filter(|_| place.is_root)
        && !place.has_name(input.reader.namespace(), input.reader.local())
    {
        fields[actual.field].read(input, actual)?;
    }
    if nil {
        return input.leave_nil(place);
    }
    let outer = std::mem::replace(&mut input.owner, Owner { plan: Some(plan), ..Owner::default() });
    let first_child = input.children.len();
    if let Some(place_of_text) = &plan.text {
        text::read(input, place, plan, place_of_text, fields)?;
    } else {
        children::read_all(input, shape, fields)?;
    }
    if input.strict {
        grammar::check(input, shape, first_child)?;
    }
    refuse_stray_text(input, plan)?;
    input.owner = outer;
    input.reader.leave()
}

/// Text beside children is passed over like an unknown child. Text in their place is a value that would be lost.
fn refuse_stray_text(input: &Input<'_>, plan: &Plan) -> Result {
    match input.owner.stray_text {
        Some(offset) if input.strict || (!input.owner.has_children && !plan.content.is_empty()) => {
            Err(input.reader.error_at(offset, ErrorKind::Unexpected, "text is not expected here"))
        }
        _ => Ok(()),
    }
}

/// Writes a struct as an element, or into its parent if it is a group.
pub fn write_record(output: &mut Output, place: &Place, shape: &'static Shape, fields: &[&dyn Value]) -> Result {
    let plan = shape.plan();
    if matches!(place.member.role, Role::Group(_)) {
        return write_each(output, &plan.content, fields);
    }
    if let Some(actual) = plan.actual_name.as_ref().filter(|_| place.is_root) {
        fields[actual.field].write(output, actual)?;
    }
    let started = output.start(place)?;
    let mut write_inside = || {
        write_each(output, plan.attributes.iter().chain(&plan.any_attributes), fields)?;
        if started.nil {
            return Ok(());
        }
        write_each(output, &plan.text, fields)?;
        write_each(output, &plan.content, fields)
    };
    write_inside().map_err(|error| error.within(place.member.name))?;
    output.end(place, started)
}

#[inline]
fn write_each<'p>(output: &mut Output, places: impl IntoIterator<Item = &'p Place>, fields: &[&dyn Value]) -> Result {
    places.into_iter().try_for_each(|place| fields[place.field].write(output, place))
}
