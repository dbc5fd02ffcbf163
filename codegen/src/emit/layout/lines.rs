//! Breaks flat text into indented lines.

use super::flatten::{Flat, Kind};

const WIDTH: usize = 120;
pub(super) const INDENT: &str = "    ";

pub(super) fn append(out: &mut String, flat: &Flat, depth: usize) {
    let mut printer = Printer { line_start: out.len(), out, flat, printed: 0, depth, is_new_line: true };
    printer.entries(0, flat.marks.len() - 1, Commas::EndLines);
    printer.end_line();
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Commas {
    EndLines,
    /// A line ends where the next entry would not fit.
    Fill,
    Stay,
}

struct Printer<'a> {
    out: &'a mut String,
    flat: &'a Flat,
    /// How much of the flat text is done.
    printed: usize,
    line_start: usize,
    depth: usize,
    is_new_line: bool,
}

impl Printer<'_> {
    /// Prints up to the mark `close`, from the mark `index` at the same level.
    fn entries(&mut self, mut index: usize, close: usize, commas: Commas) {
        while index < close {
            let mark = self.flat.marks[index];
            match mark.kind {
                Kind::Open { close: inner, is_brace, is_tall } => {
                    if is_tall || (inner > index + 1 || mark.at < self.flat.marks[inner].at) && !self.fits(inner + 1) {
                        self.break_group(index, inner, is_brace);
                    }
                    index = inner;
                }
                Kind::Comma if commas == Commas::Stay => {}
                Kind::Comma if commas == Commas::Fill && self.fits(self.end_of_entry(index + 1, close)) => {}
                Kind::Comma | Kind::Break | Kind::Close => {
                    self.print_to(index);
                    self.end_line();
                }
            }
            index += 1;
        }
        self.print_to(close);
    }

    fn break_group(&mut self, open: usize, close: usize, is_brace: bool) {
        if !is_brace && self.ends_in_list(open, close) {
            return self.entries(open + 1, close, Commas::Stay);
        }
        self.print_to(open);
        self.end_line();
        self.depth += 1;
        self.entries(open + 1, close, if is_brace { Commas::EndLines } else { Commas::Fill });
        self.end_line();
        self.depth -= 1;
    }

    /// Whether the last argument is a list or a block that can open on this line, as in `new(&NS, &[`.
    fn ends_in_list(&self, open: usize, close: usize) -> bool {
        let opens_last =
            |&index: &usize| matches!(self.flat.marks[index].kind, Kind::Open { close: it, .. } if it + 1 == close);
        let is_list = self.flat.text[..self.flat.marks[close].at].ends_with([']', '}']);
        is_list && (open + 1..close).take_while(|&index| self.fits(index)).any(|index| opens_last(&index))
    }

    /// The index of the next comma at this level, or else `close`.
    fn end_of_entry(&self, mut index: usize, close: usize) -> usize {
        while index < close {
            match self.flat.marks[index].kind {
                Kind::Open { close, .. } => index = close + 1,
                _ => return index,
            }
        }
        close
    }

    /// Whether the text up to a mark fits on this line.
    fn fits(&self, index: usize) -> bool {
        let column = if self.is_new_line { self.depth * INDENT.len() } else { self.out.len() - self.line_start };
        column + self.flat.marks[index].at - self.printed <= WIDTH
    }

    fn print_to(&mut self, index: usize) {
        let end = self.flat.marks[index].at;
        let mut text = &self.flat.text[self.printed..end];
        self.printed = end;
        if self.is_new_line {
            text = text.trim_ascii_start();
            if text.is_empty() {
                return;
            }
            (0..self.depth).for_each(|_| self.out.push_str(INDENT));
            self.is_new_line = false;
        }
        self.out.push_str(text);
    }

    fn end_line(&mut self) {
        if !self.is_new_line {
            self.out.truncate(self.out.trim_ascii_end().len());
            self.out.push('\n');
            (self.line_start, self.is_new_line) = (self.out.len(), true);
        }
    }
}
