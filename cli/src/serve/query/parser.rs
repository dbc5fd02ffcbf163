//! Parses a query.

use std::iter::Peekable;

use super::Language;
use super::condition::{Condition, Literal, Relation, Test};
use super::lexer::{Token, tokens};
use super::like::Pattern;

const MAX_NESTING: usize = 32;

type Result<T> = std::result::Result<T, String>;

/// The columns unless they are `*`, the class and the condition.
pub(super) fn parse(text: &str, language: Language) -> Result<(Option<Vec<String>>, String, Condition)> {
    let mut parser = Parser { tokens: tokens(text)?.into_iter().peekable(), language };
    parser.expect("SELECT")?;
    let columns = if parser.eat("*") { None } else { Some(parser.separated(",", Parser::name)?) };
    parser.expect("FROM")?;
    let class = parser.name()?;
    let condition = if parser.eat("WHERE") { parser.condition(0)? } else { Condition::All(Vec::new()) };
    if parser.tokens.peek().is_some() { Err(parser.expected("the end")) } else { Ok((columns, class, condition)) }
}

struct Parser {
    tokens: Peekable<std::vec::IntoIter<Token>>,
    language: Language,
}

impl Parser {
    fn condition(&mut self, depth: usize) -> Result<Condition> {
        let all = |parser: &mut Self| parser.separated("AND", |parser| parser.factor(depth)).map(Condition::All);
        self.separated("OR", all).map(Condition::Any)
    }

    fn factor(&mut self, depth: usize) -> Result<Condition> {
        if depth == MAX_NESTING {
            Err(format!("the query exceeds the nesting limit of {MAX_NESTING} levels"))
        } else if self.eat("NOT") {
            Ok(self.factor(depth + 1)?.negated(true))
        } else if self.eat("(") {
            let inner = self.condition(depth + 1)?;
            self.expect(")").map(|()| inner)
        } else {
            let property = self.name()?;
            let (test, is_negated) = self.test()?;
            Ok(Condition::Property(property, test).negated(is_negated))
        }
    }

    /// With whether it is negated.
    fn test(&mut self) -> Result<(Test, bool)> {
        if self.eat("IS") {
            let is_negated = self.eat("NOT");
            return self.expect("NULL").map(|()| (Test::Null, is_negated));
        }
        if let Some((_, relation)) = Relation::SPELLINGS.into_iter().find(|(spelling, _)| self.eat(spelling)) {
            if matches!(relation, Relation::Equal | Relation::Unequal) && self.eat("NULL") {
                return Ok((Test::Null, relation == Relation::Unequal));
            }
            return Ok((Test::Compare(relation, self.literal()?), false));
        }
        let is_negated = self.eat("NOT");
        if self.language == Language::Wql && self.eat("LIKE") {
            return Ok((Test::Like(Pattern::new(&self.literal()?.text)), is_negated));
        }
        Err(self.expected("a comparison"))
    }

    fn literal(&mut self) -> Result<Literal> {
        let is_boolean = |word: &str| ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(word));
        let (text, is_quoted) = match self.tokens.peek() {
            Some(Token::Quoted(text)) => (text.clone(), true),
            Some(Token::Word(word)) if is_boolean(word) || word.parse::<f64>().is_ok() => (word.clone(), false),
            _ => return Err(self.expected("a string, a number, TRUE or FALSE")),
        };
        self.tokens.next();
        Ok(Literal { text, is_quoted, ignores_case: !is_quoted || self.language == Language::Wql })
    }

    /// A property may have its class in front.
    fn name(&mut self) -> Result<String> {
        match self.tokens.next_if(|token| matches!(token, Token::Word(_))) {
            Some(Token::Word(word)) => Ok(word.rsplit('.').next().unwrap_or_default().to_owned()),
            _ => Err(self.expected("a name")),
        }
    }

    fn separated<T>(&mut self, separator: &str, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn eat(&mut self, spelling: &str) -> bool {
        let is_it =
            |token: &Token| matches!(token, Token::Word(it) | Token::Symbol(it) if it.eq_ignore_ascii_case(spelling));
        self.tokens.next_if(is_it).is_some()
    }

    fn expect(&mut self, spelling: &str) -> Result<()> {
        if self.eat(spelling) { Ok(()) } else { Err(self.expected(spelling)) }
    }

    fn expected(&mut self, what: &str) -> String {
        match self.tokens.peek() {
            Some(Token::Word(it) | Token::Quoted(it) | Token::Symbol(it)) => {
                format!("expected {what} in the query, found `{it}`")
            }
            None => format!("expected {what} at the end of the query"),
        }
    }
}
