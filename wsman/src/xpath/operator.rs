//! The binary operators.

use super::error::Result;
use super::syntax::Operator;
use super::value::{Run, Value};

pub(super) fn apply<'a>(run: &Run<'a>, operator: Operator, left: Value<'a>, right: Value<'a>) -> Result<Value<'a>> {
    let arithmetic = |apply: fn(f64, f64) -> f64| Ok(Value::Number(apply(run.number(&left)?, run.number(&right)?)));
    let order = |holds: fn(&f64, &f64) -> bool| {
        any_pair(run, &left, &right, |left, right| Ok(holds(&run.number(left)?, &run.number(right)?)))
    };
    match operator {
        Operator::Or => Ok(Value::Boolean(left.is_true() || right.is_true())),
        Operator::And => Ok(Value::Boolean(left.is_true() && right.is_true())),
        Operator::Equal => any_pair(run, &left, &right, |left, right| equal(run, left, right)),
        Operator::NotEqual => any_pair(run, &left, &right, |left, right| Ok(!equal(run, left, right)?)),
        Operator::Less => order(f64::lt),
        Operator::LessOrEqual => order(f64::le),
        Operator::Greater => order(f64::gt),
        Operator::GreaterOrEqual => order(f64::ge),
        Operator::Add => arithmetic(|left, right| left + right),
        Operator::Subtract => arithmetic(|left, right| left - right),
        Operator::Multiply => arithmetic(|left, right| left * right),
        Operator::Divide => arithmetic(|left, right| left / right),
        Operator::Modulo => arithmetic(|left, right| left % right),
    }
}

/// A comparison with a node-set holds if it holds for one of the nodes.
fn any_pair<'a>(
    run: &Run<'a>,
    left: &Value<'a>,
    right: &Value<'a>,
    holds: impl Fn(&Value<'a>, &Value<'a>) -> Result<bool>,
) -> Result<Value<'a>> {
    let rights = operands(run, right, left)?;
    for left in operands(run, left, right)? {
        for right in &rights {
            if holds(&left, right)? {
                return Ok(Value::Boolean(true));
            }
        }
    }
    Ok(Value::Boolean(false))
}

fn operands<'a>(run: &Run<'a>, value: &Value<'a>, other: &Value<'a>) -> Result<Vec<Value<'a>>> {
    match (value, other) {
        (Value::Nodes(_), Value::Boolean(_)) => Ok(vec![Value::Boolean(value.is_true())]),
        (Value::Nodes(nodes), _) => nodes.iter().map(|&node| run.string_value(node).map(Value::Text)).collect(),
        _ => Ok(vec![value.clone()]),
    }
}

fn equal<'a>(run: &Run<'a>, left: &Value<'a>, right: &Value<'a>) -> Result<bool> {
    Ok(match (left, right) {
        (Value::Boolean(_), _) | (_, Value::Boolean(_)) => left.is_true() == right.is_true(),
        (Value::Number(_), _) | (_, Value::Number(_)) => run.number(left)? == run.number(right)?,
        _ => run.text(left)? == run.text(right)?,
    })
}
