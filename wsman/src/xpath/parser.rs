//! Parses an expression, resolves its prefixes and checks its types.

use std::collections::HashMap;
use std::sync::Arc;

use wsman_runtime::xml::Element;

use super::error::{Error, ErrorKind, Result};
use super::function::Function;
use super::lexer::{Token, Tokens};
use super::syntax::{Axis, Expr, Operator, Start, Step, Test};

const MAX_LENGTH: usize = 64 * 1024;
const MAX_NESTING: usize = 32;
const NODE_TYPES: [&str; 4] = ["node", "text", "comment", "processing-instruction"];

/// The expression, and whether it uses the namespace axis. `scope` declares the prefixes.
pub(super) fn parse(text: &str, scope: &Element) -> Result<(Expr, bool)> {
    if text.len() > MAX_LENGTH {
        let message = format!("the expression exceeds the XPath length limit of {MAX_LENGTH} bytes");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let mut parser =
        Parser { tokens: Tokens::new(text)?, scope, namespaces: HashMap::new(), nesting: 0, walks_namespaces: false };
    let expr = parser.chain(0)?;
    if parser.tokens.peek(0) == Token::End {
        Ok((expr, parser.walks_namespaces))
    } else {
        Err(parser.tokens.error("expected an operator"))
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    scope: &'a Element,
    /// One copy for each prefix, however often it is used.
    namespaces: HashMap<&'a str, Arc<str>>,
    nesting: usize,
    walks_namespaces: bool,
}

impl<'a> Parser<'a> {
    fn nested(&mut self) -> Result<Expr> {
        if self.nesting == MAX_NESTING {
            let message = format!("the expression exceeds the XPath nesting limit of {MAX_NESTING} levels");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.nesting += 1;
        let expr = self.chain(0);
        self.nesting -= 1;
        expr
    }

    fn chain(&mut self, level: usize) -> Result<Expr> {
        let Some(operators) = Operator::LEVELS.get(level) else { return self.unary() };
        let first = self.chain(level + 1)?;
        let mut rest = Vec::new();
        while let Some((_, operator)) = operators.iter().find(|(spelling, _)| self.tokens.eat(spelling)) {
            rest.push((*operator, self.chain(level + 1)?));
        }
        Ok(if rest.is_empty() { first } else { Expr::Chain(Box::new(first), rest) })
    }

    fn unary(&mut self) -> Result<Expr> {
        let signs = std::iter::from_fn(|| self.tokens.eat("-").then_some(())).count();
        let operand = self.union()?;
        Ok(match signs {
            0 => operand,
            _ if signs % 2 == 1 => Expr::Negate(Box::new(operand)),
            _ => Expr::Call(Function::Number, vec![operand]),
        })
    }

    fn union(&mut self) -> Result<Expr> {
        let start = self.tokens.offset();
        let first = self.path()?;
        if self.tokens.peek(0) != Token::Symbol("|") {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.tokens.eat("|") {
            operands.push(self.path()?);
        }
        self.require_nodes(&operands, start, "`|`")?;
        Ok(Expr::Union(operands))
    }

    fn path(&mut self) -> Result<Expr> {
        let start = self.tokens.offset();
        let Some(primary) = self.primary()? else { return self.location_path() };
        let predicates = self.predicates()?;
        let steps = self.further_steps(Vec::new())?;
        if predicates.is_empty() && steps.is_empty() {
            return Ok(primary);
        }
        self.require_nodes(std::slice::from_ref(&primary), start, "a predicate or step")?;
        Ok(Expr::Path(Start::Filter(Box::new(primary), predicates), steps))
    }

    fn location_path(&mut self) -> Result<Expr> {
        let starts_step = |token| matches!(token, Token::Name(_) | Token::Symbol("." | ".." | "@" | "*"));
        match self.tokens.peek(0) {
            Token::Symbol("/") if !starts_step(self.tokens.peek(1)) => {
                self.tokens.advance();
                Ok(Expr::Path(Start::Root, Vec::new()))
            }
            Token::Symbol("/" | "//") => Ok(Expr::Path(Start::Root, self.further_steps(Vec::new())?)),
            token if starts_step(token) => {
                let first = self.step()?;
                Ok(Expr::Path(Start::Context, self.further_steps(vec![first])?))
            }
            _ => Err(self.tokens.error("expected a path, a value or a function")),
        }
    }

    fn further_steps(&mut self, mut steps: Vec<Step>) -> Result<Vec<Step>> {
        loop {
            if self.tokens.eat("//") {
                steps.push(Step::any(Axis::DescendantOrSelf));
            } else if !self.tokens.eat("/") {
                return Ok(steps);
            }
            steps.push(self.step()?);
        }
    }

    fn step(&mut self) -> Result<Step> {
        for (symbol, axis) in [(".", Axis::Own), ("..", Axis::Parent)] {
            if self.tokens.eat(symbol) {
                return Ok(Step { predicates: self.predicates()?, ..Step::any(axis) });
            }
        }
        Ok(Step { axis: self.axis()?, test: self.test()?, predicates: self.predicates()? })
    }

    fn axis(&mut self) -> Result<Axis> {
        let (Token::Name(name), Token::Symbol("::")) = (self.tokens.peek(0), self.tokens.peek(1)) else {
            return Ok(if self.tokens.eat("@") { Axis::Attribute } else { Axis::Child });
        };
        let axis = Axis::named(name).ok_or_else(|| self.tokens.error(format!("there is no axis `{name}`")))?;
        self.tokens.advance();
        self.tokens.advance();
        self.walks_namespaces |= axis == Axis::Namespace;
        Ok(axis)
    }

    fn test(&mut self) -> Result<Test> {
        let name = match self.tokens.peek(0) {
            Token::Name(name) if self.tokens.peek(1) == Token::Symbol("(") => return self.node_type(name),
            Token::Name(name) | Token::Symbol(name @ "*") => name,
            _ => return Err(self.tokens.error("expected a name")),
        };
        let (namespace, local) = match name.split_once(':') {
            Some((prefix, local)) => (Some(self.namespace(prefix)?), local),
            None => (None, name),
        };
        self.tokens.advance();
        Ok(Test::Name { namespace, local: (local != "*").then(|| local.to_owned()) })
    }

    fn namespace(&mut self, prefix: &'a str) -> Result<Arc<str>> {
        let undeclared = || self.tokens.error(format!("the prefix `{prefix}` is not declared"));
        let namespace = self.scope.namespace_of(prefix).ok_or_else(undeclared)?;
        Ok(self.namespaces.entry(prefix).or_insert_with(|| namespace.into()).clone())
    }

    fn node_type(&mut self, name: &str) -> Result<Test> {
        if !NODE_TYPES.contains(&name) {
            return Err(self.tokens.error(format!("`{name}()` cannot be a step")));
        }
        self.tokens.advance();
        self.tokens.expect("(")?;
        if name == "processing-instruction" && matches!(self.tokens.peek(0), Token::Literal(_)) {
            self.tokens.advance();
        }
        self.tokens.expect(")")?;
        Ok(match name {
            "node" => Test::Node,
            "text" => Test::Text,
            _ => Test::Nothing,
        })
    }

    fn predicates(&mut self) -> Result<Vec<Expr>> {
        let mut predicates = Vec::new();
        while self.tokens.eat("[") {
            predicates.push(self.nested()?);
            self.tokens.expect("]")?;
        }
        Ok(predicates)
    }

    fn primary(&mut self) -> Result<Option<Expr>> {
        let expr = match (self.tokens.peek(0), self.tokens.peek(1)) {
            (Token::Number(number), _) => Expr::Number(number),
            (Token::Literal(text), _) => Expr::Literal(text.to_owned()),
            (Token::Symbol("("), _) => {
                self.tokens.advance();
                let inner = self.nested()?;
                return self.tokens.expect(")").map(|()| Some(inner));
            }
            (Token::Name(name), Token::Symbol("(")) if !NODE_TYPES.contains(&name) => return self.call(name).map(Some),
            _ => return Ok(None),
        };
        self.tokens.advance();
        Ok(Some(expr))
    }

    fn call(&mut self, name: &str) -> Result<Expr> {
        let start = self.tokens.offset();
        let unknown = || self.tokens.error(format!("XPath 1.0 has no function `{name}`"));
        let (function, counts) = Function::named(name).ok_or_else(unknown)?;
        self.tokens.advance();
        let arguments = self.arguments()?;
        if !counts.contains(&arguments.len()) {
            return Err(self.tokens.error_at(start, format!("`{name}` does not take {} arguments", arguments.len())));
        }
        if function.takes_nodes() {
            self.require_nodes(&arguments, start, &format!("`{name}`"))?;
        }
        Ok(Expr::Call(function, arguments))
    }

    fn arguments(&mut self) -> Result<Vec<Expr>> {
        self.tokens.expect("(")?;
        if self.tokens.eat(")") {
            return Ok(Vec::new());
        }
        let mut arguments = vec![self.nested()?];
        while self.tokens.eat(",") {
            arguments.push(self.nested()?);
        }
        self.tokens.expect(")").map(|()| arguments)
    }

    fn require_nodes(&self, operands: &[Expr], start: usize, user: &str) -> Result<()> {
        match operands.iter().all(Expr::is_node_set) {
            true => Ok(()),
            false => Err(self.tokens.error_at(start, format!("{user} needs a node-set"))),
        }
    }
}
