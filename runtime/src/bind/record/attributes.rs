//! Gives the attributes of an element to the fields of its struct.

use super::Fields;
use super::cursor::Marks;
use crate::bind::plan::Plan;
use crate::bind::table::Role;
use crate::bind::{Input, Result, Shape};
use crate::xml::ErrorKind;

#[inline]
pub(super) fn read(input: &mut Input<'_>, shape: &'static Shape, fields: Fields<'_, '_>) -> Result {
    let type_chosen = std::mem::take(&mut input.type_chosen);
    if input.strict && shape.is_abstract {
        let message = "the element's type is abstract, and xsi:type names no type derived from it";
        return Err(input.reader.error(ErrorKind::Value, message));
    }
    let plan = shape.plan();
    if input.reader.attributes().is_empty() && plan.attributes.is_empty() {
        return Ok(());
    }
    let names_other_type = !type_chosen && names_other_type(input, shape)?;
    read_each(input, plan, names_other_type, fields)
}

fn names_other_type(input: &Input<'_>, shape: &Shape) -> Result<bool> {
    match input.xsi_type()? {
        Some(name) if !shape.type_name.is_some_and(|own| name.is(shape.namespace.uri, own)) => {
            if input.strict && !shape.lenient {
                return Err(input.reader.error(ErrorKind::Value, format_args!("xsi:type cannot be {name} here")));
            }
            Ok(true)
        }
        _ => Ok(false),
    }
}

fn read_each(input: &mut Input<'_>, plan: &Plan, keeps_type: bool, fields: Fields<'_, '_>) -> Result {
    let mut seen = Marks::default();
    input.held_attributes.clear();
    for index in 0..input.reader.attributes().len() {
        let attribute = &input.reader.attributes()[index];
        let namespace = input.reader.attribute_namespace(attribute);
        if let Some(number) = plan.attributes.iter().position(|place| place.has_name(namespace, attribute.local)) {
            let place = &plan.attributes[number];
            input.held_text = Some(attribute.value.clone());
            fields[place.field].read(input, place).map_err(|error| error.in_attribute(place.member.name))?;
            seen.set(number);
            continue;
        }
        let wildcard = plan.any_attributes.as_ref().map(|place| place.member.role);
        let admitted = matches!(wildcard, Some(Role::AnyAttributes(wildcard)) if wildcard.admits(namespace));
        if input.strict && !admitted && !attribute.is_hint() {
            return Err(input.unexpected_attribute(index));
        }
        let is_spent = attribute.is_xsi && (attribute.local == "nil" || (attribute.local == "type" && !keeps_type));
        if wildcard.is_some() && !is_spent {
            input.held_attributes.push(index);
        }
    }
    if let Some(place) = plan.any_attributes.as_ref().filter(|_| !input.held_attributes.is_empty()) {
        fields[place.field].read(input, place)?;
    }
    let mut unseen = plan.attributes.iter().enumerate().filter(|&(number, _)| !seen.get(number));
    match unseen.find(|(_, place)| place.member.min > 0 && (input.strict || !place.member.omissible)) {
        Some((_, place)) => {
            Err(input.reader.error(ErrorKind::Missing, format_args!("the attribute {} is missing", place.member.name)))
        }
        None => Ok(()),
    }
}
