//! A parsed expression. Runs of operators are flat, so only brackets make it deep.

use super::function::Function;

#[derive(Debug, Clone)]
pub(super) enum Expr {
    Number(f64),
    Literal(String),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Negate(Box<Expr>),
    Union(Vec<Expr>),
    Call(Function, Vec<Expr>),
    Path(Start, Vec<Step>),
}

#[derive(Debug, Clone)]
pub(super) enum Start {
    Root,
    Context,
    /// A node-set with predicates.
    Filter(Box<Expr>, Vec<Expr>),
}

#[derive(Debug, Clone)]
pub(super) struct Step {
    pub(super) axis: Axis,
    pub(super) test: Test,
    pub(super) predicates: Vec<Expr>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Axis {
    Ancestor,
    AncestorOrSelf,
    Attribute,
    Child,
    Descendant,
    DescendantOrSelf,
    Following,
    FollowingSibling,
    Namespace,
    Parent,
    Preceding,
    PrecedingSibling,
    Own,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Test {
    /// A part that the expression leaves out is `None`.
    Name {
        namespace: Option<std::sync::Arc<str>>,
        local: Option<String>,
    },
    Node,
    Text,
    /// Comments and processing instructions, which elements do not keep.
    Nothing,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

impl Expr {
    /// Without variables, every type is known before evaluation.
    pub(super) fn is_node_set(&self) -> bool {
        matches!(self, Self::Union(_) | Self::Path(..) | Self::Call(Function::Id, _))
    }
}

impl Step {
    pub(super) fn any(axis: Axis) -> Self {
        Self { axis, test: Test::Node, predicates: Vec::new() }
    }
}

impl Axis {
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "ancestor" => Self::Ancestor,
            "ancestor-or-self" => Self::AncestorOrSelf,
            "attribute" => Self::Attribute,
            "child" => Self::Child,
            "descendant" => Self::Descendant,
            "descendant-or-self" => Self::DescendantOrSelf,
            "following" => Self::Following,
            "following-sibling" => Self::FollowingSibling,
            "namespace" => Self::Namespace,
            "parent" => Self::Parent,
            "preceding" => Self::Preceding,
            "preceding-sibling" => Self::PrecedingSibling,
            "self" => Self::Own,
            _ => return None,
        })
    }
}

impl Operator {
    /// With their spellings, from the loosest binding to the tightest.
    pub(super) const LEVELS: &[&[(&str, Self)]] = &[
        &[("or", Self::Or)],
        &[("and", Self::And)],
        &[("=", Self::Equal), ("!=", Self::NotEqual)],
        &[("<", Self::Less), ("<=", Self::LessOrEqual), (">", Self::Greater), (">=", Self::GreaterOrEqual)],
        &[("+", Self::Add), ("-", Self::Subtract)],
        &[("*", Self::Multiply), ("div", Self::Divide), ("mod", Self::Modulo)],
    ];
}
