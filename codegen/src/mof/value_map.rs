//! Pairs the `ValueMap` and `Values` qualifiers.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::classes::ClassId;
use super::inherit::Feature;
use super::syntax::{Member, Qualifier};
use crate::diagnostics::Diagnostics;
use crate::model::Builtin;
use crate::model::resource::{Literal, NamedValue, ValueMap};

/// The named values of a feature, and the first declaration in its lineage that has just these.
pub(super) fn of<'a>(
    feature: &Feature<'a>,
    base: Builtin,
    diagnostics: &mut Diagnostics,
) -> Option<(ValueMap, (ClassId, &'a Member<'a>))> {
    if base != Builtin::String && range(base).is_none() {
        return None;
    }
    let declarations = &feature.declarations;
    let names_values =
        |&at: &usize| ["Values", "ValueMap"].iter().any(|it| declarations[at].1.qualifiers.get(it).is_some());
    let mut places = (0..declarations.len()).filter(names_values);
    let first = places.next()?;
    let map = read(&declarations[first..], base, diagnostics)?;
    let repeats = places.take_while(|&at| read(&declarations[at..], base, diagnostics).as_ref() == Some(&map));
    let origin = declarations[repeats.last().unwrap_or(first)];
    Some((map, origin))
}

fn read(declarations: &[(ClassId, &Member<'_>)], base: Builtin, diagnostics: &mut Diagnostics) -> Option<ValueMap> {
    let find = |name| declarations.iter().find_map(|(_, member)| member.qualifiers.get(name));
    let (names, map) = (find("Values")?, find("ValueMap"));
    let labels = names.values();
    let values = match map {
        Some(map) => map.values(),
        // On their own, the names count from zero.
        None if base != Builtin::String => (0..labels.len()).map(|number| number.to_string()).collect(),
        None => return None,
    };
    if !pair_up(&values, &labels) {
        let message = format!("`ValueMap` has {} entries and `Values` has {}", values.len(), labels.len());
        diagnostics.warning(names.name.position, message + ", so the values get no names");
        return None;
    }
    let mut seen = HashSet::new();
    let entries = values.into_iter().zip(labels).filter_map(|(value, label)| {
        let value = literal(value, base, map.unwrap_or(names), diagnostics)?;
        seen.insert(value.clone()).then_some(NamedValue { label, value })
    });
    Some(ValueMap { base, entries: entries.collect() }).filter(|map| !map.entries.is_empty())
}

/// Lists of different lengths still pair up where the longer only ends in reserved values.
fn pair_up(values: &[String], labels: &[String]) -> bool {
    let is_reserved = |value: &String| value.contains("..") || integer(value).is_some_and(|number| number >= 0x8000);
    values.iter().skip(labels.len()).all(is_reserved)
        && labels.iter().skip(values.len()).all(|label| label.to_lowercase().contains("reserved"))
}

/// `None` is a range, or a value that the type cannot have.
fn literal(text: String, base: Builtin, map: &Qualifier<'_>, diagnostics: &mut Diagnostics) -> Option<Literal> {
    let Some(range) = range(base) else { return (text != "..").then_some(Literal::Text(text)) };
    let number = integer(&text).filter(|number| range.contains(number));
    if number.is_none() && !text.contains("..") && !text.trim().is_empty() {
        let (least, greatest) = range.into_inner();
        let message = format!("`{text}` is no number from {least} to {greatest}, so it gets no name");
        diagnostics.warning(map.name.position, message);
    }
    number.map(Literal::Integer)
}

/// Vendors pad decimals with zeros and never write octal, so a leading zero means nothing.
fn integer(text: &str) -> Option<i128> {
    let text = text.trim().to_ascii_lowercase();
    let (sign, digits) = text.strip_prefix('-').map_or((1, text.trim_start_matches('+')), |digits| (-1, digits));
    let (digits, radix) = match (digits.strip_prefix("0x"), digits.strip_suffix('b')) {
        (Some(digits), _) => (digits, 16),
        (None, Some(digits)) => (digits, 2),
        (None, None) => (digits, 10),
    };
    u64::from_str_radix(digits, radix).ok().map(|magnitude| sign * i128::from(magnitude))
}

fn range(base: Builtin) -> Option<RangeInclusive<i128>> {
    let (bits, signed) = match base {
        Builtin::UnsignedByte => (8, false),
        Builtin::UnsignedShort => (16, false),
        Builtin::UnsignedInt => (32, false),
        Builtin::UnsignedLong => (64, false),
        Builtin::Byte => (7, true),
        Builtin::Short => (15, true),
        Builtin::Int => (31, true),
        Builtin::Long => (63, true),
        _ => return None,
    };
    Some(if signed { -(1 << bits) } else { 0 }..=(1 << bits) - 1)
}
