//! Errors and warnings, collected from every stage and shown together with the text they are about.

mod render;
mod suggest;

use std::collections::BTreeSet;
use std::rc::Rc;

pub use suggest::nearest;

use crate::model::Position;

/// The files that were read, and what is wrong with them.
#[derive(Debug, Default)]
pub struct Diagnostics {
    sources: Vec<Source>,
    items: Vec<Diagnostic>,
}

#[derive(Debug)]
struct Source {
    name: String,
    text: Rc<str>,
    /// The import or include that first led here.
    reached_from: Option<Position>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Severity {
    Error,
    Warning,
}

/// One error or warning.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    position: Position,
    severity: Severity,
    message: String,
    notes: Vec<(Position, String)>,
    help: Vec<String>,
}

impl Diagnostic {
    /// Says how to mend it.
    pub fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.help.push(text.into());
        self
    }

    /// Points at a second place.
    pub fn note(&mut self, position: Position, text: impl Into<String>) -> &mut Self {
        self.notes.push((position, text.into()));
        self
    }

    /// Offers the candidate that is nearest to a misspelt name, if one is near.
    pub fn suggest<S: AsRef<str>>(&mut self, wrong: &str, candidates: impl IntoIterator<Item = S>) -> &mut Self {
        match suggest::nearest(wrong, candidates) {
            Some(name) => self.help(format!("did you mean `{}`?", name.as_ref())),
            None => self,
        }
    }
}

impl Diagnostics {
    /// Registers a file's text and returns its number. Numbers start at 1: the default position is nowhere.
    pub fn add_source(&mut self, name: String, text: Rc<str>, reached_from: Option<Position>) -> u32 {
        self.sources.push(Source { name, text, reached_from });
        self.sources.len() as u32
    }

    /// Reports something that stops generation. Use `Position::default()` where no file is to blame.
    pub fn error(&mut self, position: Position, message: impl Into<String>) -> &mut Diagnostic {
        self.push(Severity::Error, position, message.into())
    }

    /// Reports something that was read in the one sensible way, or left out.
    pub fn warning(&mut self, position: Position, message: impl Into<String>) -> &mut Diagnostic {
        self.push(Severity::Warning, position, message.into())
    }

    /// Whether generation must stop.
    pub fn has_errors(&self) -> bool {
        self.items.iter().any(|item| item.severity == Severity::Error)
    }

    /// Each error as text, in the order of the input.
    pub fn errors(&self) -> Vec<String> {
        self.rendered(Severity::Error)
    }

    /// Each warning as text, in the order of the input.
    pub fn warnings(&self) -> Vec<String> {
        self.rendered(Severity::Warning)
    }

    fn push(&mut self, severity: Severity, position: Position, message: String) -> &mut Diagnostic {
        let index = self.items.len();
        self.items.push(Diagnostic { position, severity, message, notes: Vec::new(), help: Vec::new() });
        &mut self.items[index]
    }

    fn rendered(&self, severity: Severity) -> Vec<String> {
        // A declaration that is used twice is reported once.
        let distinct: BTreeSet<_> = self.items.iter().filter(|item| item.severity == severity).collect();
        let mut renderer = render::Renderer::new(&self.sources);
        distinct.into_iter().map(|item| renderer.render(item)).collect()
    }
}
