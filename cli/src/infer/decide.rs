//! Picks the type that keeps every value that was seen, and is likeliest to keep those that were not.

use super::property::{Form, Property, Range};
use super::syntax::is_identifier;

/// The type of a property or parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type<'a> {
    Plain(&'static str),
    Reference(&'a str),
    /// An instance of this class, or any content.
    Embedded(Option<&'a str>),
}

pub(super) struct Decision<'a> {
    /// `None` if the property is best left out of the class, which then keeps it among its extensions.
    pub ty: Option<Type<'a>>,
    /// What is uncertain about it.
    pub guess: Option<&'static str>,
}

pub(super) const RETURN_VALUE: &str = "ReturnValue";

/// The ends of the names of what is text, even where one device's is all digits.
const LABELS: [&str; 14] = [
    "address",
    "caption",
    "description",
    "deviceid",
    "instanceid",
    "model",
    "name",
    "partnumber",
    "password",
    "revision",
    "serial",
    "serialnumber",
    "tag",
    "version",
];

pub(super) fn decide(property: &Property) -> Decision<'_> {
    if !is_identifier(&property.name) {
        return Decision { ty: None, guess: Some("MOF cannot spell its name") };
    }
    if property.forms.contains(&Form::Irregular) || property.forms.first() == Some(&Form::Foreign) {
        return Decision { ty: None, guess: Some("it has attributes or another namespace") };
    }
    let forms: Vec<_> = property.forms.iter().filter(|form| !matches!(form, Form::Nil | Form::Foreign)).collect();
    let (ty, guess) = match forms.iter().all(|form| form.is_text()) {
        true => {
            let (name, guess) = text(&property.name, &forms);
            (Type::Plain(name), guess)
        }
        false => structured(&forms),
    };
    Decision { ty: Some(ty), guess }
}

/// The forms are in order, and none is nil.
fn structured<'a>(forms: &[&'a Form]) -> (Type<'a>, Option<&'static str>) {
    let are_references = |forms: &[&Form]| forms.iter().all(|form| matches!(form, Form::Reference(_)));
    match forms {
        [.., Form::DateTime] => (Type::Plain("datetime"), None),
        [Form::Reference(Some(class))] | [Form::Empty, Form::Reference(Some(class))] => (Type::Reference(class), None),
        [Form::Empty, rest @ ..] | rest if are_references(rest) => {
            (Type::Reference("CIM_ManagedElement"), Some("its references name no single class"))
        }
        [Form::Embedded(Some(class))] => (Type::Embedded(Some(class)), None),
        _ => (Type::Embedded(None), Some("its content is of no single class, so it stays untyped")),
    }
}

fn text(name: &str, forms: &[&Form]) -> (&'static str, Option<&'static str>) {
    let string = |guess| ("string", Some(guess));
    match forms {
        [] | [Form::Empty] => string("no sample has a value"),
        [Form::Boolean] => ("boolean", Some("every value is true or false")),
        [Form::CimNotation] | [Form::Empty, Form::CimNotation] => {
            ("datetime", Some("every value is in CIM's notation"))
        }
        [Form::Integer(least), .., Form::Integer(most)] | [Form::Integer(least @ most)] => integer(name, *least, *most),
        [Form::Empty, Form::Boolean] | [Form::Empty, .., Form::Integer(_)] => string("a value is empty"),
        [Form::Numeral] | [Form::Empty | Form::Integer(_), .., Form::Numeral] => {
            string("a number might not keep its digits as they are")
        }
        _ => ("string", None),
    }
}

fn integer(name: &str, least: Range, most: Range) -> (&'static str, Option<&'static str>) {
    let (name, guess) = (name.to_ascii_lowercase(), Some("every value is an integer"));
    match (least, most) {
        _ if LABELS.iter().any(|end| name.ends_with(end)) => ("string", Some("integers, but named as text is")),
        (Range::Negative, Range::Unsigned64) => ("string", Some("no integer type holds every value")),
        (Range::Negative, _) => ("sint64", guess),
        (_, Range::Unsigned32) if name.eq_ignore_ascii_case(RETURN_VALUE) => ("uint32", guess),
        _ => ("uint64", guess),
    }
}
