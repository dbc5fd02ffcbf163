//! Reading a pattern.
//!
//! Schemas often borrow from other dialects. What XSD forbids but has one reading is taken: any escaped punctuation,
//! `(?:`, lazy quantifiers, and a `-` that cannot make a range.

use super::class::{Class, Set};
use crate::xsd::digits::split_digits;
use crate::xsd::error::ValueError;

/// Bounds the recursion of everything that walks a pattern.
const MAX_DEPTH: usize = 64;
/// The greatest count of `*`, and of any count too large to matter.
pub const UNBOUNDED: usize = usize::MAX;

pub struct Syntax {
    pub root: Node,
    pub classes: Vec<Class>,
}

pub enum Node {
    /// An index into [`Syntax::classes`].
    Class(usize),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat(Box<Repeat>),
}

pub struct Repeat {
    pub body: Node,
    /// The fewest characters that the body matches.
    pub width: usize,
    pub min: usize,
    pub max: usize,
}

impl Node {
    fn width(&self) -> usize {
        match self {
            Self::Class(_) => 1,
            Self::Sequence(nodes) => nodes.iter().map(Self::width).fold(0, usize::saturating_add),
            Self::Choice(nodes) => nodes.iter().map(Self::width).min().unwrap_or(0),
            Self::Repeat(repeat) => repeat.width.saturating_mul(repeat.min),
        }
    }
}

impl Syntax {
    pub fn parse(source: &str) -> std::result::Result<Self, ValueError> {
        let mut parser = Parser { rest: source, classes: Vec::new() };
        let root = parser.choice(0).and_then(|root| if parser.eat(")") { Err("a ) has no (") } else { Ok(root) });
        let place = source[..source.len() - parser.rest.len()].chars().count();
        let refuse = |why| ValueError::new(format!("the pattern `{source}` is unusable: {why}, at character {place}"));
        Ok(Self { root: root.map_err(refuse)?, classes: parser.classes })
    }
}

type Result<T> = std::result::Result<T, &'static str>;

/// What a character or an escape stands for. Only a single character can bound a range.
enum Term {
    Char(char),
    Set(Set),
}

impl From<Term> for Set {
    fn from(term: Term) -> Self {
        match term {
            Term::Char(c) => Self::range(c, c),
            Term::Set(set) => set,
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    classes: Vec<Class>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self) -> Result<char> {
        let c = self.rest.chars().next().ok_or("it ends inside a class or an escape")?;
        self.rest = &self.rest[c.len_utf8()..];
        Ok(c)
    }

    fn choice(&mut self, depth: usize) -> Result<Node> {
        let mut branches = vec![self.sequence(depth)?];
        while self.eat("|") {
            branches.push(self.sequence(depth)?);
        }
        Ok(if branches.len() == 1 { branches.remove(0) } else { Node::Choice(branches) })
    }

    fn sequence(&mut self, depth: usize) -> Result<Node> {
        let mut pieces = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
            let atom = self.atom(depth)?;
            pieces.push(self.quantified(atom)?);
        }
        Ok(if pieces.len() == 1 { pieces.remove(0) } else { Node::Sequence(pieces) })
    }

    fn atom(&mut self, depth: usize) -> Result<Node> {
        let set = match self.take()? {
            '(' => {
                self.eat("?:");
                let group = self.choice(deeper(depth)?)?;
                return if self.eat(")") { Ok(group) } else { Err("a ( is not closed") };
            }
            '[' => self.class(depth)?,
            '.' => Set::wildcard(),
            '\\' => self.escape()?.into(),
            '?' | '*' | '+' => return Err("a quantifier has nothing to repeat"),
            c => Set::range(c, c),
        };
        self.classes.push(Class::new(set));
        Ok(Node::Class(self.classes.len() - 1))
    }

    fn quantified(&mut self, body: Node) -> Result<Node> {
        let signs = [("?", (0, 1)), ("*", (0, UNBOUNDED)), ("+", (1, UNBOUNDED))];
        let by_sign = signs.into_iter().find_map(|(sign, counts)| self.eat(sign).then_some(counts));
        let Some((min, max)) = by_sign.or_else(|| self.counts()) else { return Ok(body) };
        if min > max {
            return Err("the least count is above the greatest");
        }
        // Laziness changes nothing when the whole text must match.
        self.eat("?");
        let width = body.width();
        // A body that can be empty makes up any least count.
        let min = if width == 0 { 0 } else { min };
        Ok(Node::Repeat(Box::new(Repeat { body, width, min, max })))
    }

    /// Takes `{n}`, `{n,}` or `{n,m}`. Any other `{` is an ordinary character in XSD 1.0.
    fn counts(&mut self) -> Option<(usize, usize)> {
        let (min, rest) = split_digits(self.rest.strip_prefix('{')?);
        let (max, rest) = rest.strip_prefix(',').map_or((min, rest), split_digits);
        self.rest = rest.strip_prefix('}').filter(|_| !min.is_empty())?;
        Some((min.parse().unwrap_or(UNBOUNDED), max.parse().unwrap_or(UNBOUNDED)))
    }

    /// Reads from after a `[`.
    fn class(&mut self, depth: usize) -> Result<Set> {
        let negated = self.eat("^");
        let mut members = Vec::new();
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            members.push(self.member()?);
        }
        if members.is_empty() {
            return Err("a class is empty");
        }
        let mut set = Set::Union(members).negated_if(negated);
        if self.eat("-[") {
            set = Set::Difference(Box::new(set), Box::new(self.class(deeper(depth)?)?));
        }
        if self.eat("]") { Ok(set) } else { Err("a subtraction is not last in its class") }
    }

    fn member(&mut self) -> Result<Set> {
        let first = self.term()?;
        let is_range = !["-]", "-[", "--["].iter().any(|ending| self.rest.starts_with(ending));
        match first {
            Term::Char(first) if is_range && self.eat("-") => match self.term()? {
                Term::Char(last) if first <= last => Ok(Set::range(first, last)),
                Term::Char(_) => Err("a range runs backwards"),
                Term::Set(set) => Ok(Set::Union(vec![Set::range(first, first), Set::range('-', '-'), set])),
            },
            term => Ok(term.into()),
        }
    }

    fn term(&mut self) -> Result<Term> {
        match self.take()? {
            '\\' => self.escape(),
            c => Ok(Term::Char(c)),
        }
    }

    /// Reads from after a `\`.
    fn escape(&mut self) -> Result<Term> {
        let letter = self.take()?;
        let set = match letter {
            'n' => return Ok(Term::Char('\n')),
            'r' => return Ok(Term::Char('\r')),
            't' => return Ok(Term::Char('\t')),
            _ if !letter.is_alphanumeric() => return Ok(Term::Char(letter)),
            'p' | 'P' => self.property()?,
            _ => Set::of_escape(letter.to_ascii_lowercase()).ok_or("XSD has no such escape")?,
        };
        Ok(Term::Set(set.negated_if(letter.is_ascii_uppercase())))
    }

    fn property(&mut self) -> Result<Set> {
        let braced = self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let (name, rest) = braced.ok_or("\\p needs a name in braces")?;
        self.rest = rest;
        Set::of_property(name).ok_or("there is no such category or block")
    }
}

fn deeper(depth: usize) -> Result<usize> {
    if depth < MAX_DEPTH { Ok(depth + 1) } else { Err("it nests too deeply") }
}
