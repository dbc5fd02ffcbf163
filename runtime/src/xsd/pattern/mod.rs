//! XSD's regular expressions, matched in time linear in the text.
//!
//! The `regex` crates spell another dialect and copy a class for each count of a repeat, so that `\w{1,4000}`, which
//! is usual in schemas, takes them megabytes. Here such a repeat is one instruction whatever its counts.

mod blocks;
mod class;
mod matcher;
mod program;
mod syntax;

use super::error::{Quoted, ValueError};
use program::Program;
use syntax::Syntax;

/// The most instructions that are kept for a pattern.
const KEPT_SIZE: usize = 1 << 13;
/// The most instructions that are built for one text.
const TEMPORARY_SIZE: usize = 1 << 19;

/// A pattern that has been read.
pub(super) struct Pattern {
    source: Box<str>,
    syntax: Syntax,
    /// Absent if groups repeat too often. One is then built for each text, without the counts that it cannot reach.
    program: Option<Program>,
}

impl Pattern {
    pub fn new(source: &str) -> Result<Self, ValueError> {
        let syntax = Syntax::parse(source)?;
        let program = Program::compile(&syntax.root, usize::MAX, KEPT_SIZE);
        Ok(Self { source: source.into(), syntax, program })
    }

    /// Whether the whole of `text` matches; an error if finding out would take unreasonable time or memory.
    pub fn matches(&self, text: &str) -> Result<bool, ValueError> {
        let run = |program: &Program| matcher::matches(program, &self.syntax.classes, text);
        let verdict = match &self.program {
            Some(program) => run(program),
            None => Program::compile(&self.syntax.root, text.chars().count(), TEMPORARY_SIZE).as_ref().and_then(run),
        };
        verdict.ok_or_else(|| {
            let (source, text) = (&self.source, Quoted(text));
            ValueError::new(format!("the groups of the pattern `{source}` repeat too often to check {text}"))
        })
    }
}
