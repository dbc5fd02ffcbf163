//! Checking text against a simple type.

use std::cmp::Ordering;
use std::fmt::Arguments;

use super::primitive::{Prefixes, Source};
use super::simple_type::{Prepared, SimpleType, Variety};
use super::value::{Meaning, Value};
use super::white_space::{WhiteSpace, words};
use crate::xsd::error::{Quoted, ValueError};

type Result<T = ()> = std::result::Result<T, ValueError>;
/// Whether a value's order against a bound is allowed.
type Allows = fn(Ordering) -> bool;

/// The facets in the order of [`SimpleType::bounds`].
const BOUNDS: [(&str, &str, Allows); 4] = [
    ("minInclusive", "at least", Ordering::is_ge),
    ("minExclusive", "above", Ordering::is_gt),
    ("maxInclusive", "at most", Ordering::is_le),
    ("maxExclusive", "below", Ordering::is_lt),
];

/// How many alternatives a message lists.
const LISTED: usize = 8;

impl SimpleType {
    /// Checks that `raw_text`, once normalised, is a value of this type.
    pub(crate) fn check(&self, raw_text: &str, prefixes: Prefixes<'_>) -> Result {
        self.read_valid(raw_text, Source::Document(prefixes)).map(drop)
    }

    /// Whether `raw_text` means the same as the schema's `literal`.
    pub(crate) fn same_value(&self, raw_text: &str, prefixes: Prefixes<'_>, literal: &str) -> bool {
        match (self.read(raw_text, Source::Document(prefixes)), self.read(literal, Source::Schema)) {
            (Ok(value), Ok(fixed)) => value.equals(&fixed),
            _ => false,
        }
    }

    fn read_valid<'a>(&self, raw: &'a str, source: Source<'_>) -> Result<Value<'a>> {
        let value = self.read(raw, source)?;
        self.chain().try_for_each(|step| step.check_facets(&value, source))?;
        Ok(value)
    }

    /// Reads a value without this type's facets. Those of items and members apply, since they choose among members.
    fn read<'a>(&self, raw: &'a str, source: Source<'_>) -> Result<Value<'a>> {
        let white_space = self.normalization();
        let text = white_space.apply(raw);
        let meaning = match self.chain().last().unwrap_or(self).variety {
            Variety::Primitive(primitive) => primitive.read(&text, source)?,
            Variety::List(item) => {
                Meaning::List(words(raw).map(|word| item.read_valid(word, source)).collect::<Result<_>>()?)
            }
            Variety::Restriction(_) | Variety::Union(_) => return self.read_member(raw, source),
        };
        Ok(Value { text, meaning })
    }

    fn read_member<'a>(&self, raw: &'a str, source: Source<'_>) -> Result<Value<'a>> {
        let mut refusals = Vec::new();
        for member in self.members() {
            match member.read_valid(raw, source) {
                Ok(value) => return Ok(value),
                Err(refusal) => refusals.push(refusal),
            }
        }
        let reasons = listing(refusals.iter().map(ToString::to_string), "; ");
        Err(ValueError::expected(&WhiteSpace::Collapse.apply(raw), &format!("of any type in the union: {reasons}")))
    }

    fn check_facets(&self, value: &Value<'_>, source: Source<'_>) -> Result {
        self.check_length(value)?;
        self.check_digits(value)?;
        if self.patterns.is_none() && self.enumeration.is_empty() && self.bounds == [None; 4] {
            return Ok(());
        }
        let prepared = self.prepared.get_or_init(|| self.prepare()).as_ref().map_err(Clone::clone)?;
        // A pattern is about a QName's prefix too, which a literal no longer has.
        if !(matches!(source, Source::Schema) && value.has_qname()) {
            self.check_patterns(value, prepared)?;
        }
        self.check_enumeration(value, prepared)?;
        check_bounds(value, prepared)
    }

    fn prepare(&self) -> Result<Box<Prepared>> {
        let patterns = match self.patterns {
            Some((sources, compile)) => sources.iter().map(|source| compile(source)).collect::<Result<_>>()?,
            None => Vec::new(),
        };
        // A literal that is not a value equals none, and leaves the others usable.
        let enumeration = self.enumeration.iter().filter_map(|text| self.read(text, Source::Schema).ok()).collect();
        let mut bounds = [const { None }; 4];
        for ((bound, text), (facet, ..)) in bounds.iter_mut().zip(self.bounds).zip(BOUNDS) {
            let read = text.map(|text| self.read(text, Source::Schema)).transpose();
            *bound = read.map_err(|cause| ValueError::new(format!("the schema's {facet} is unusable: {cause}")))?;
        }
        Ok(Box::new(Prepared { patterns, enumeration, bounds }))
    }

    fn check_length(&self, value: &Value<'_>) -> Result {
        let Some((length, unit)) = self.min_length.or(self.max_length).and_then(|_| value.length()) else {
            return Ok(());
        };
        let (facet, limit) = match (self.min_length, self.max_length) {
            (Some(min), _) if (length as u64) < min => ("minLength", min),
            (_, Some(max)) if length as u64 > max => ("maxLength", max),
            _ => return Ok(()),
        };
        let facet = if self.min_length == self.max_length { "length" } else { facet };
        Err(violation(value, format_args!("has {length} {unit}, but {facet} is {limit}")))
    }

    fn check_digits(&self, value: &Value<'_>) -> Result {
        let (Meaning::Decimal(number), Some(_)) = (&value.meaning, self.total_digits.or(self.fraction_digits)) else {
            return Ok(());
        };
        let (whole, fraction) = number.needed_digits();
        match (self.total_digits, self.fraction_digits) {
            (Some(max), _) if whole + fraction > max.into() => {
                Err(violation(value, format_args!("has {} digits, but totalDigits is {max}", whole + fraction)))
            }
            (_, Some(max)) if fraction > max.into() => {
                Err(violation(value, format_args!("has {fraction} fraction digits, but fractionDigits is {max}")))
            }
            _ => Ok(()),
        }
    }

    fn check_patterns(&self, value: &Value<'_>, prepared: &Prepared) -> Result {
        let Some((sources @ [_, ..], _)) = self.patterns else { return Ok(()) };
        for matches in &prepared.patterns {
            if matches(&value.text)? {
                return Ok(());
            }
        }
        let patterns = listing(sources.iter().map(|source| format!("`{source}`")), " or ");
        Err(violation(value, format_args!("does not match the pattern {patterns}")))
    }

    fn check_enumeration(&self, value: &Value<'_>, prepared: &Prepared) -> Result {
        if self.enumeration.is_empty() || prepared.enumeration.iter().any(|allowed| allowed.equals(value)) {
            return Ok(());
        }
        let allowed = listing(self.enumeration.iter().map(|text| Quoted(text).to_string()), ", ");
        Err(violation(value, format_args!("is not in the enumeration {allowed}")))
    }
}

fn check_bounds(value: &Value<'_>, prepared: &Prepared) -> Result {
    for (bound, (facet, relation, allows)) in prepared.bounds.iter().zip(BOUNDS) {
        if let Some(bound) = bound
            && !value.compare(bound).is_some_and(allows)
        {
            return Err(violation(value, format_args!("is not {relation} {} ({facet})", bound.text)));
        }
    }
    Ok(())
}

#[cold]
fn violation(value: &Value<'_>, complaint: Arguments<'_>) -> ValueError {
    ValueError::new(format!("{} {complaint}", Quoted(&value.text)))
}

fn listing(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = items.len().saturating_sub(LISTED);
    let listed = items.take(LISTED).collect::<Vec<_>>().join(separator);
    if more == 0 { listed } else { format!("{listed} and {more} more") }
}
