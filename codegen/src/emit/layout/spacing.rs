//! Where a space goes between two tokens.

use proc_macro2::{Delimiter, Punct, Spacing};

/// What the previous token was, as far as the next one cares.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    /// Nothing is set apart from it: an opening bracket, `.`, `&`.
    #[default]
    Tight,
    /// `::`, which is tight, and whose braces are too.
    PathSeparator,
    /// Arguments, fields and paths cling to it: a name, a literal, a closing bracket.
    Value,
    /// All but a comma is set apart from it: an operator, a keyword.
    Loose,
    /// The first part of an operator, or of a lifetime.
    Joint(char),
}

/// The state within one pair of brackets.
#[derive(Default)]
pub(super) struct Spacer {
    last: Last,
    /// How many `<` are open.
    angles: usize,
}

impl Spacer {
    /// Whether a comma here parts the entries of the enclosing brackets.
    pub fn is_outermost(&self) -> bool {
        self.angles == 0
    }

    pub fn follows_path_separator(&self) -> bool {
        self.last == Last::PathSeparator
    }

    /// Whether a space goes before the next name or literal.
    pub fn before_word(&self) -> bool {
        !matches!(self.last, Last::Tight | Last::PathSeparator | Last::Joint('\''))
    }

    pub fn after_word(&mut self, word: &str) {
        let is_keyword = matches!(word, "as" | "for" | "impl" | "pub" | "use");
        self.last = if is_keyword || self.last == Last::Joint('\'') { Last::Loose } else { Last::Value };
    }

    /// Whether a space goes before a group, after which it moves on.
    pub fn group(&mut self, delimiter: Delimiter) -> bool {
        let is_spaced = if delimiter == Delimiter::Brace { self.before_word() } else { self.last == Last::Loose };
        self.last = Last::Value;
        is_spaced
    }

    /// Whether a space goes before a punctuation mark, after which it moves on.
    pub fn punct(&mut self, punct: &Punct) -> bool {
        let (mark, is_joint) = (punct.as_char(), punct.spacing() == Spacing::Joint);
        let (is_spaced, next) = self.around(mark, is_joint);
        let is_joined = matches!(self.last, Last::Joint(_));
        self.last = if is_joint { Last::Joint(mark) } else { next };
        is_spaced && !is_joined
    }

    fn around(&mut self, mark: char, is_joint: bool) -> (bool, Last) {
        let after_loose = self.last == Last::Loose;
        match mark {
            ':' if self.last == Last::Joint(':') => (false, Last::PathSeparator),
            ':' => (is_joint && after_loose, Last::Loose),
            ',' | ';' => (false, Last::Loose),
            '?' => (after_loose, Last::Value),
            '.' | '!' => (after_loose, Last::Tight),
            '>' if matches!(self.last, Last::Joint('-' | '=')) => (false, Last::Loose),
            '<' => {
                self.angles += 1;
                (after_loose, Last::Tight)
            }
            '>' => {
                self.angles = self.angles.saturating_sub(1);
                (false, Last::Value)
            }
            '&' | '*' | '-' | '#' | '\'' => (self.before_word(), Last::Tight),
            _ => (self.before_word(), Last::Loose),
        }
    }
}
