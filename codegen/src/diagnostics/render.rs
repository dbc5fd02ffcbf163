//! Lays a diagnostic out as rustc does.

use std::collections::HashMap;

use super::{Diagnostic, Severity, Source};
use crate::model::Position;

/// How many characters of a long line are shown on each side of the marker.
const CONTEXT: usize = 100;

pub(super) struct Renderer<'a> {
    sources: &'a [Source],
    line_starts: HashMap<u32, Vec<usize>>,
}

/// A position, as people count.
struct Place<'a> {
    source: &'a Source,
    line: usize,
    before: &'a str,
    after: &'a str,
}

impl<'a> Renderer<'a> {
    pub(super) fn new(sources: &'a [Source]) -> Self {
        Self { sources, line_starts: HashMap::new() }
    }

    pub(super) fn render(&mut self, item: &Diagnostic) -> String {
        let severity = if item.severity == Severity::Error { "error" } else { "warning" };
        let mut lines = vec![format!("{severity}: {}", item.message)];
        let place = self.place(item.position);
        let gutter = " ".repeat(place.as_ref().map_or(1, |place| place.line.to_string().len()));
        if let Some(place) = &place {
            let (excerpt, marker) = place.excerpt();
            lines.push(format!("{gutter}--> {}", place.address()));
            lines.extend([
                format!("{gutter} |"),
                format!("{} | {excerpt}", place.line),
                format!("{gutter} | {marker}"),
            ]);
        }
        let mut link = place.and_then(|place| place.source.reached_from);
        while let Some(place) = link.and_then(|position| self.place(position)) {
            lines.push(format!("{gutter} = note: reached from {}", place.address()));
            link = place.source.reached_from;
        }
        for (position, text) in &item.notes {
            let at = self.place(*position).map(|place| format!(" at {}", place.address())).unwrap_or_default();
            lines.push(format!("{gutter} = note: {text}{at}"));
        }
        lines.extend(item.help.iter().map(|text| format!("{gutter} = help: {text}")));
        lines.iter().map(|line| printable(line)).collect::<Vec<_>>().join("\n")
    }

    fn place(&mut self, position: Position) -> Option<Place<'a>> {
        let source = self.sources.get((position.file as usize).checked_sub(1)?)?;
        let text = &*source.text;
        let offset = (0..=text.len().min(position.offset as usize)).rfind(|&at| text.is_char_boundary(at))?;
        let starts = self.line_starts.entry(position.file).or_insert_with(|| line_starts(text));
        let line = starts.partition_point(|&start| start <= offset);
        let after = text[offset..].split(['\r', '\n']).next()?;
        Some(Place { source, line, before: &text[starts[line - 1]..offset], after })
    }
}

impl Place<'_> {
    fn address(&self) -> String {
        format!("{}:{}:{}", self.source.name, self.line, self.before.chars().count() + 1)
    }

    /// The line, cut to fit, and the marker that goes under it.
    fn excerpt(&self) -> (String, String) {
        let before = match self.before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", &self.before[cut..]),
            None => self.before.to_owned(),
        };
        let after = match self.after.char_indices().nth(CONTEXT) {
            Some((cut, _)) => format!("{}...", &self.after[..cut]),
            None => self.after.to_owned(),
        };
        let before = before.replace('\t', "    ");
        let marker = " ".repeat(before.chars().count()) + &"^".repeat(token_width(&after));
        (before + after.trim_end(), marker)
    }
}

fn line_starts(text: &str) -> Vec<usize> {
    let ends = text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
    std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).collect()
}

/// The characters in the word, tag name or attribute value that starts the text.
fn token_width(text: &str) -> usize {
    1 + text.chars().skip(1).take_while(|&c| !c.is_whitespace() && !"\"'<>()[]{};,".contains(c)).count()
}

/// Keeps a file's text from steering the terminal, or from starting a line that cargo would obey.
fn printable(line: &str) -> String {
    let shown = |c: char| if c.is_whitespace() { ' ' } else { char::REPLACEMENT_CHARACTER };
    line.chars().map(|c| if c.is_control() { shown(c) } else { c }).collect()
}
