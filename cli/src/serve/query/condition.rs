//! The condition of a query, in SQL's logic: a comparison with null is neither true nor false.

use std::cmp::Ordering;

use wsman::cim::{Instance, PropertyValue};

use super::like::Pattern;

pub enum Condition {
    All(Vec<Self>),
    Any(Vec<Self>),
    Not(Box<Self>),
    Property(String, Test),
}

pub enum Test {
    Null,
    Like(Pattern),
    Compare(Relation, Literal),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

pub struct Literal {
    pub(super) text: String,
    pub(super) is_quoted: bool,
    pub(super) ignores_case: bool,
}

impl Condition {
    pub fn holds(&self, instance: &Instance) -> bool {
        self.truth(instance) == Some(true)
    }

    pub(super) fn negated(self, is_negated: bool) -> Self {
        if is_negated { Self::Not(Box::new(self)) } else { self }
    }

    fn truth(&self, instance: &Instance) -> Option<bool> {
        let join = |parts: &[Self], decisive: bool| {
            let truths: Vec<_> = parts.iter().map(|part| part.truth(instance)).collect();
            if truths.contains(&Some(decisive)) {
                Some(decisive)
            } else {
                (!truths.contains(&None)).then_some(!decisive)
            }
        };
        match self {
            Self::All(parts) => join(parts, false),
            Self::Any(parts) => join(parts, true),
            Self::Not(inner) => inner.truth(instance).map(|truth| !truth),
            Self::Property(name, test) => test.truth(instance.get(name).unwrap_or(PropertyValue::Nil)),
        }
    }
}

impl Test {
    fn truth(&self, value: PropertyValue) -> Option<bool> {
        match (self, value) {
            (Self::Null, value) => Some(value == PropertyValue::Nil),
            (_, PropertyValue::Array(all)) => Some(all.into_iter().any(|entry| self.truth(entry) == Some(true))),
            (_, PropertyValue::DateTime(time)) => self.truth(time.to_string().into()),
            (Self::Like(pattern), PropertyValue::Text(text)) => Some(pattern.matches(&text)),
            (Self::Compare(relation, literal), PropertyValue::Text(text)) => {
                Some(relation.holds(literal.order_of(&text)))
            }
            _ => None,
        }
    }
}

impl Relation {
    pub(super) const SPELLINGS: [(&str, Self); 7] = [
        ("=", Self::Equal),
        ("<>", Self::Unequal),
        ("!=", Self::Unequal),
        ("<", Self::Less),
        ("<=", Self::AtMost),
        (">", Self::Greater),
        (">=", Self::AtLeast),
    ];

    fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

impl Literal {
    /// How a value compares with it. Saved XML has no types, so the literal decides.
    fn order_of(&self, value: &str) -> Ordering {
        let as_integers = || Some(value.trim().parse::<i128>().ok()?.cmp(&self.text.parse().ok()?));
        let as_reals = || value.trim().parse::<f64>().ok()?.partial_cmp(&self.text.parse().ok()?);
        let as_numbers = if self.is_quoted { None } else { as_integers().or_else(as_reals) };
        as_numbers.unwrap_or_else(|| match self.ignores_case {
            true => value.to_lowercase().cmp(&self.text.to_lowercase()),
            false => value.cmp(&self.text),
        })
    }
}
