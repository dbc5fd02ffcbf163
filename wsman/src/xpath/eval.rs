//! Evaluates a parsed expression.

use super::error::Result;
use super::syntax::{Expr, Operator, Start, Step};
use super::tree::{DOCUMENT, NodeId, ROOT_ELEMENT};
use super::value::{Focus, Run, Value};
use super::{axis, library, operator};

/// Where every whole expression starts.
pub(super) const AT_ROOT: Focus = Focus { node: ROOT_ELEMENT, position: 1, size: 1 };

pub(super) fn evaluate<'a>(run: &Run<'a>, expr: &'a Expr, focus: Focus) -> Result<Value<'a>> {
    run.budget.spend(1)?;
    let all = |operands: &'a [Expr]| operands.iter().map(|it| evaluate(run, it, focus)).collect::<Result<Vec<_>>>();
    match expr {
        Expr::Number(number) => Ok(Value::Number(*number)),
        Expr::Literal(text) => Ok(Value::Text(text.into())),
        Expr::Chain(first, rest) => chain(run, first, rest, focus),
        Expr::Negate(operand) => Ok(Value::Number(-run.number(&evaluate(run, operand, focus)?)?)),
        Expr::Union(operands) => {
            Ok(Value::Nodes(in_document_order(all(operands)?.iter().flat_map(Value::nodes).copied().collect())))
        }
        Expr::Call(function, arguments) => library::call(run, *function, &all(arguments)?, focus),
        Expr::Path(start, steps) => path(run, start, steps, focus).map(Value::Nodes),
    }
}

fn chain<'a>(run: &Run<'a>, first: &'a Expr, rest: &'a [(Operator, Expr)], focus: Focus) -> Result<Value<'a>> {
    let mut left = evaluate(run, first, focus)?;
    for (operator, right) in rest {
        if let (Operator::Or, true) | (Operator::And, false) = (operator, left.is_true()) {
            return Ok(Value::Boolean(left.is_true()));
        }
        left = operator::apply(run, *operator, left, evaluate(run, right, focus)?)?;
    }
    Ok(left)
}

pub(super) fn path<'a>(run: &Run<'a>, start: &'a Start, steps: &'a [Step], focus: Focus) -> Result<Vec<NodeId>> {
    let mut nodes = match start {
        Start::Root => vec![DOCUMENT],
        Start::Context => vec![focus.node],
        Start::Filter(expr, predicates) => filter(run, evaluate(run, expr, focus)?.nodes().to_vec(), predicates)?,
    };
    for step in steps {
        run.budget.spend(1 + nodes.len())?;
        let mut reached = Vec::new();
        for from in nodes {
            reached.extend(filter(run, axis::walk(&run.tree, from, step, &run.budget)?, &step.predicates)?);
        }
        nodes = in_document_order(reached);
    }
    Ok(nodes)
}

fn filter<'a>(run: &Run<'a>, mut nodes: Vec<NodeId>, predicates: &'a [Expr]) -> Result<Vec<NodeId>> {
    for predicate in predicates {
        if nodes.is_empty() {
            break;
        }
        let size = nodes.len();
        let mut kept = Vec::new();
        for (node, position) in nodes.into_iter().zip(1..) {
            if evaluate(run, predicate, Focus { node, position, size })?.holds_at(position) {
                kept.push(node);
            }
        }
        nodes = kept;
    }
    Ok(nodes)
}

fn in_document_order(mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
