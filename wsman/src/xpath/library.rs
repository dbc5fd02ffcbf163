//! What the core functions compute.

use std::collections::{HashMap, HashSet};

use super::error::Result;
use super::function::Function;
use super::tree::{DOCUMENT, Kind, NodeId, XML_NAMESPACE};
use super::value::{Focus, Run, Value, is_space, parse_number};

/// The parser has checked the number and types of the arguments.
pub(super) fn call<'a>(run: &Run<'a>, function: Function, arguments: &[Value<'a>], focus: Focus) -> Result<Value<'a>> {
    let context = Value::Nodes(vec![focus.node]);
    let argument = |index: usize| arguments.get(index).unwrap_or(&context);
    let text = |index| run.text(argument(index));
    let number = |index| run.number(argument(index));
    let nodes = argument(0).nodes();
    let name = nodes.first().and_then(|&node| run.tree.name(node));
    let owned = |text: &str| run.budget.scan(text).map(|()| Value::Text(text.to_owned().into()));
    Ok(match function {
        Function::Last => Value::Number(focus.size as f64),
        Function::Position => Value::Number(focus.position as f64),
        Function::Count => Value::Number(nodes.len() as f64),
        Function::Id => Value::Nodes(with_ids(run, argument(0))?),
        Function::LocalName => owned(nodes.first().map_or("", |&node| run.tree.local_name(node)))?,
        Function::Name => owned(&nodes.first().map(|&node| spelled_name(run, node)).transpose()?.unwrap_or_default())?,
        Function::NamespaceUri => owned(name.map_or("", |name| name.namespace()))?,
        Function::String => owned(&text(0)?)?,
        Function::Concat => owned(&(0..arguments.len()).map(text).collect::<Result<String>>()?)?,
        Function::StartsWith => Value::Boolean(text(0)?.starts_with(&*text(1)?)),
        Function::Contains => Value::Boolean(text(0)?.contains(&*text(1)?)),
        Function::SubstringBefore => owned(text(0)?.split_once(&*text(1)?).unwrap_or_default().0)?,
        Function::SubstringAfter => owned(text(0)?.split_once(&*text(1)?).unwrap_or_default().1)?,
        Function::Substring => {
            let length = (arguments.len() > 2).then(|| number(2)).transpose()?;
            owned(&substring(&text(0)?, number(1)?, length))?
        }
        Function::StringLength => Value::Number(text(0)?.chars().count() as f64),
        Function::NormalizeSpace => owned(&words(&text(0)?).collect::<Vec<_>>().join(" "))?,
        Function::Translate => owned(&translate(run, &text(0)?, &text(1)?, &text(2)?)?)?,
        Function::Boolean => Value::Boolean(argument(0).is_true()),
        Function::Not => Value::Boolean(!argument(0).is_true()),
        Function::True => Value::Boolean(true),
        Function::False => Value::Boolean(false),
        Function::Lang => Value::Boolean(is_in_language(run, focus.node, &text(0)?)?),
        Function::Number => Value::Number(number(0)?),
        Function::Sum => Value::Number(
            nodes.iter().try_fold(0.0, |sum, &node| run.string_value(node).map(|it| sum + parse_number(&it)))?,
        ),
        Function::Floor => Value::Number(number(0)?.floor()),
        Function::Ceiling => Value::Number(number(0)?.ceil()),
        Function::Round => Value::Number(round(number(0)?)),
    })
}

fn spelled_name(run: &Run<'_>, node: NodeId) -> Result<String> {
    let owner = run.tree.parent(node).and_then(|parent| run.tree.element(parent));
    let prefix = match (run.tree.kind(node), owner) {
        (Kind::Element(element), _) => element.prefix(),
        (Kind::Attribute(name, _), Some(owner)) if !name.namespace().is_empty() => {
            owner.namespaces().try_for_each(|(_, uri)| run.budget.scan(uri))?;
            let mut declared = owner.namespaces().chain([("xml", XML_NAMESPACE)]);
            declared.find(|(prefix, uri)| !prefix.is_empty() && *uri == name.namespace()).unwrap_or_default().0
        }
        _ => "",
    };
    let local = run.tree.local_name(node);
    Ok(if prefix.is_empty() { local.to_owned() } else { format!("{prefix}:{local}") })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

/// Halves go towards positive infinity.
fn round(number: f64) -> f64 {
    let floor = number.floor();
    if number - floor >= 0.5 { (floor + 1.0).copysign(number) } else { floor }
}

fn substring(text: &str, start: f64, length: Option<f64>) -> String {
    let positions = round(start)..length.map_or(f64::INFINITY, |length| round(start) + round(length));
    text.chars().zip(1usize..).filter(|(_, position)| positions.contains(&(*position as f64))).map(|(c, _)| c).collect()
}

fn translate(run: &Run<'_>, text: &str, from: &str, to: &str) -> Result<String> {
    // A look-up for each character costs more than a plain pass.
    run.budget.spend(from.len() + text.len() / 2)?;
    let mut replacements = HashMap::new();
    let mut to = to.chars();
    for original in from.chars() {
        replacements.entry(original).or_insert(to.next());
    }
    Ok(text.chars().filter_map(|c| replacements.get(&c).copied().unwrap_or(Some(c))).collect())
}

/// The value of an attribute such as `xml:lang`.
fn xml_attribute<'a>(run: &Run<'a>, node: NodeId, local: &str) -> Result<Option<&'a str>> {
    let element = run.tree.element(node);
    run.budget.spend(1 + element.map_or(0, |element| element.attributes().len()))?;
    let value = element.and_then(|element| element.attribute(XML_NAMESPACE, local));
    value.map(|value| run.budget.scan(value).map(|()| value)).transpose()
}

fn is_in_language(run: &Run<'_>, node: NodeId, wanted: &str) -> Result<bool> {
    for ancestor in run.tree.ancestors_or_self(node) {
        if let Some(language) = xml_attribute(run, ancestor, "lang")? {
            let is_wanted = |(start, rest): (&str, &str)| {
                start.eq_ignore_ascii_case(wanted) && (rest.is_empty() || rest.starts_with('-'))
            };
            return Ok(language.split_at_checked(wanted.len()).is_some_and(is_wanted));
        }
    }
    Ok(false)
}

/// SOAP has no DTD, so only `xml:id` identifies an element.
fn with_ids<'a>(run: &Run<'a>, ids: &Value<'a>) -> Result<Vec<NodeId>> {
    let lists = match ids {
        Value::Nodes(nodes) => nodes.iter().map(|&node| run.string_value(node)).collect::<Result<_>>()?,
        _ => vec![run.text(ids)?],
    };
    run.budget.spend(lists.iter().map(|list| list.len() / 2).sum())?;
    let wanted: HashSet<_> = lists.iter().flat_map(|list| words(list)).collect();
    let mut found = Vec::new();
    for node in run.tree.span(DOCUMENT) {
        found.extend(xml_attribute(run, node, "id")?.filter(|id| wanted.contains(id)).map(|_| node));
    }
    Ok(found)
}
