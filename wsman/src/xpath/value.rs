//! XPath's four types, and the conversions between them.

use std::borrow::Cow;

use super::budget::Budget;
use super::error::Result;
use super::tree::{NodeId, Tree};

#[derive(Debug, Clone)]
pub(super) enum Value<'a> {
    /// In document order, each once.
    Nodes(Vec<NodeId>),
    Boolean(bool),
    Number(f64),
    Text(Cow<'a, str>),
}

/// Where an expression is evaluated.
#[derive(Clone, Copy)]
pub(super) struct Focus {
    pub(super) node: NodeId,
    pub(super) position: usize,
    pub(super) size: usize,
}

/// One evaluation's document and budget.
pub(super) struct Run<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) budget: Budget,
}

impl Value<'_> {
    pub(super) fn is_true(&self) -> bool {
        match self {
            Self::Nodes(nodes) => !nodes.is_empty(),
            Self::Boolean(value) => *value,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::Text(text) => !text.is_empty(),
        }
    }

    /// As a predicate, a number names a position.
    pub(super) fn holds_at(&self, position: usize) -> bool {
        if let Self::Number(number) = self { *number == position as f64 } else { self.is_true() }
    }

    pub(super) fn nodes(&self) -> &[NodeId] {
        if let Self::Nodes(nodes) = self { nodes } else { &[] }
    }
}

impl<'a> Run<'a> {
    pub(super) fn string_value(&self, node: NodeId) -> Result<Cow<'a, str>> {
        self.tree.string_value(node, &self.budget)
    }

    /// Pays for one pass over the result, which is all that any caller makes.
    pub(super) fn text<'v>(&self, value: &'v Value<'a>) -> Result<Cow<'v, str>> {
        let text = match value {
            Value::Nodes(nodes) => return nodes.first().map_or(Ok("".into()), |&node| self.string_value(node)),
            Value::Boolean(value) => if *value { "true" } else { "false" }.into(),
            Value::Number(number) => format_number(*number).into(),
            Value::Text(text) => Cow::Borrowed(&**text),
        };
        self.budget.scan(&text).map(|()| text)
    }

    pub(super) fn number(&self, value: &Value<'a>) -> Result<f64> {
        match value {
            Value::Number(number) => Ok(*number),
            Value::Boolean(value) => Ok(f64::from(*value)),
            _ => Ok(parse_number(&self.text(value)?)),
        }
    }
}

pub(super) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\r' | '\n')
}

/// XPath's numbers have no exponent, no plus sign and no name for infinity.
pub(super) fn parse_number(text: &str) -> f64 {
    let text = text.trim_matches(is_space);
    let is_plain = text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
}

fn format_number(number: f64) -> String {
    match number {
        f64::INFINITY => "Infinity".into(),
        f64::NEG_INFINITY => "-Infinity".into(),
        // Adding zero turns -0 into 0.
        _ => (number + 0.0).to_string(),
    }
}
