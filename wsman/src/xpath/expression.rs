//! An expression that is ready to run.

use wsman_runtime::xml::Element;

use super::budget::Budget;
use super::edit;
use super::error::{Error, ErrorKind, Result};
use super::eval::{AT_ROOT, evaluate};
use super::insert::{self, Existing};
use super::selection::{Part, Selection};
use super::syntax::Expr;
use super::tree::{Kind, NodeId, ROOT_ELEMENT, Tree};
use super::value::{Run, Value, is_space};
use super::{lexer, parser};

/// It runs on an element as on a document of its own, with that element as the context node.
#[derive(Debug, Clone)]
pub(crate) struct XPath {
    expr: Expr,
    walks_namespaces: bool,
    max_work: usize,
    is_single: bool,
}

impl XPath {
    /// The XPath 1.0 expression that is the text of `holder`, whose prefixes it uses.
    pub(crate) fn parse(holder: &Element, max_work: usize) -> Result<Self> {
        if holder.children().next().is_some() {
            return Err(Error::new(ErrorKind::Expression, "an XPath expression is text, with no elements in it"));
        }
        let (expr, walks_namespaces) = parser::parse(holder.text().trim_matches(is_space), holder)?;
        Ok(Self { expr, walks_namespaces, max_work, is_single: false })
    }

    /// The same for XPath Level 1, which computes nothing and selects the first match only.
    pub(crate) fn parse_level_1(holder: &Element, max_work: usize) -> Result<Self> {
        let xpath = Self::parse(holder, max_work)?;
        xpath.require_nodes()?;
        Ok(Self { is_single: true, ..xpath })
    }

    /// The same for a QName, which selects children of the root.
    pub(crate) fn parse_qname(holder: &Element, max_work: usize) -> Result<Self> {
        match lexer::is_qname(holder.text().trim_matches(is_space)) {
            true => Self::parse(holder, max_work),
            false => Err(Error::new(ErrorKind::Expression, "the expression is not a QName")),
        }
    }

    /// Whether it holds as a predicate.
    pub(crate) fn matches(&self, item: &Element) -> Result<bool> {
        Ok(evaluate(&self.run(item)?, &self.expr, AT_ROOT)?.holds_at(1))
    }

    /// Applies a `wsman:Filter`: nothing, the item itself, or an `XmlFragment` with the parts that are selected.
    pub(crate) fn project(&self, item: Element) -> Result<Option<Element>> {
        let run = self.run(&item)?;
        Ok(match evaluate(&run, &self.expr, AT_ROOT)? {
            Value::Boolean(holds) => holds.then_some(item),
            Value::Nodes(nodes) if nodes.first().is_none_or(|&first| first <= ROOT_ELEMENT) => {
                (!nodes.is_empty()).then_some(item)
            }
            value => Some(self.copy(&run, &value)?.into_xml_fragment()),
        })
    }

    pub(crate) fn select(&self, root: &Element) -> Result<Selection> {
        let run = self.run(root)?;
        self.copy(&run, &evaluate(&run, &self.expr, AT_ROOT)?)
    }

    /// A copy of `root` with `content` in place of what is selected.
    pub(crate) fn replace(&self, root: &Element, content: Vec<Part>) -> Result<Element> {
        let run = self.run(root)?;
        match self.targets(&run)? {
            targets if targets.is_empty() => insert::fill_empty(&run, &self.expr, content),
            targets => edit::replace(&run.tree, &targets, content),
        }
    }

    /// A copy of `root` without what is selected.
    pub(crate) fn delete(&self, root: &Element) -> Result<Element> {
        let run = self.run(root)?;
        edit::delete(&run.tree, &self.targets(&run)?)
    }

    /// A copy of `root` in which the expression selects `content`.
    pub(crate) fn insert(&self, root: &Element, content: Vec<Part>, existing: Existing) -> Result<Element> {
        insert::insert(&self.run(root)?, &self.expr, content, existing)
    }

    fn run<'a>(&self, root: &'a Element) -> Result<Run<'a>> {
        let budget = Budget::new(self.max_work);
        Ok(Run { tree: Tree::new(root, self.walks_namespaces.then_some(&budget))?, budget })
    }

    fn require_nodes(&self) -> Result<()> {
        match self.expr.is_node_set() {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Expression, "the expression computes a value, but must select nodes")),
        }
    }

    fn wanted<'n>(&self, nodes: &'n [NodeId]) -> &'n [NodeId] {
        if self.is_single { &nodes[..nodes.len().min(1)] } else { nodes }
    }

    fn targets<'a>(&'a self, run: &Run<'a>) -> Result<Vec<NodeId>> {
        self.require_nodes()?;
        let targets = self.wanted(evaluate(run, &self.expr, AT_ROOT)?.nodes()).to_vec();
        match targets.iter().any(|&target| matches!(run.tree.kind(target), Kind::Namespace(..))) {
            true => Err(Error::new(ErrorKind::Expression, "a namespace node cannot be changed")),
            false => Ok(targets),
        }
    }

    fn copy<'a>(&self, run: &Run<'a>, value: &Value<'a>) -> Result<Selection> {
        Ok(match value {
            Value::Nodes(nodes) => {
                Selection::Nodes(self.wanted(nodes).iter().map(|&node| Part::copy(run, node)).collect::<Result<_>>()?)
            }
            Value::Number(_) => Selection::Number(run.text(value)?.into_owned()),
            Value::Boolean(_) | Value::Text(_) => Selection::Text(run.text(value)?.into_owned()),
        })
    }
}
