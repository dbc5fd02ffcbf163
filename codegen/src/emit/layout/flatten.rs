//! Spells tokens on one line, and marks where that line can be broken.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::spacing::Spacer;

pub(super) struct Flat {
    pub text: String,
    /// In the order of the text, and ending in a [`Kind::Close`].
    pub marks: Vec<Mark>,
    pub has_function: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub at: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// After an opening bracket.
    Open {
        /// The index of the mark that closes it.
        close: usize,
        is_brace: bool,
        /// It cannot stay on one line.
        is_tall: bool,
    },
    /// Before a closing bracket.
    Close,
    /// After a comma between entries.
    Comma,
    /// After a statement, an item, an attribute or a line of a doc comment.
    Break,
}

/// What is known about the tokens so far within one pair of brackets.
#[derive(Default)]
struct Level {
    spacer: Spacer,
    is_tall: bool,
    /// The next braces hold items, fields or variants.
    expects_body: bool,
    /// Such braces have just closed.
    ends_body: bool,
    /// The previous token was `#`.
    starts_attribute: bool,
}

impl Flat {
    pub fn new(tokens: TokenStream) -> Self {
        let mut flat = Self { text: String::with_capacity(4096), marks: Vec::with_capacity(256), has_function: false };
        flat.tokens(tokens, true);
        flat.mark(Kind::Close);
        flat
    }

    fn mark(&mut self, kind: Kind) {
        self.marks.push(Mark { at: self.text.len(), kind });
    }

    fn space_if(&mut self, is_spaced: bool) {
        if is_spaced {
            self.text.push(' ');
        }
    }

    /// Says whether they cannot stay on one line.
    fn tokens(&mut self, tokens: TokenStream, in_braces: bool) -> bool {
        let mut level = Level::default();
        for token in tokens {
            let goes_on = matches!(&token, TokenTree::Punct(punct) if punct.as_char() != '#');
            if std::mem::take(&mut level.ends_body) && !goes_on {
                self.end_line(&mut level);
            }
            let starts_attribute = std::mem::take(&mut level.starts_attribute);
            match token {
                TokenTree::Ident(word) => self.word(&word, &mut level),
                TokenTree::Literal(literal) => self.word(&literal, &mut level),
                TokenTree::Punct(punct) => self.punct(&punct, in_braces, &mut level),
                TokenTree::Group(group) if starts_attribute => self.attribute(group, &mut level),
                TokenTree::Group(group) => self.group(group, &mut level),
            }
        }
        level.is_tall
    }

    fn end_line(&mut self, level: &mut Level) {
        self.mark(Kind::Break);
        *level = Level { is_tall: true, ..Level::default() };
    }

    fn word(&mut self, word: &dyn std::fmt::Display, level: &mut Level) {
        self.space_if(level.spacer.before_word());
        let start = self.text.len();
        // Writing to a `String` cannot fail.
        let _ = write!(self.text, "{word}");
        let word = &self.text[start..];
        level.expects_body |= matches!(word, "enum" | "impl" | "mod" | "struct" | "trait");
        self.has_function |= word == "fn";
        level.spacer.after_word(word);
    }

    fn punct(&mut self, punct: &proc_macro2::Punct, in_braces: bool, level: &mut Level) {
        self.space_if(level.spacer.punct(punct));
        self.text.push(punct.as_char());
        match punct.as_char() {
            ',' if level.spacer.is_outermost() => self.mark(Kind::Comma),
            ';' if in_braces => self.end_line(level),
            '#' => level.starts_attribute = true,
            _ => {}
        }
    }

    fn attribute(&mut self, group: Group, level: &mut Level) {
        let (start, marks) = (self.text.len() - "#".len(), self.marks.len());
        self.group(group, level);
        if let Some(doc) =
            self.text[start..].strip_prefix("#[doc = ").and_then(|rest| doc_text(rest.strip_suffix(']')?))
        {
            self.text.truncate(start);
            self.marks.truncate(marks);
            for line in doc.split('\n') {
                self.text.extend(["///", line]);
                self.end_line(level);
            }
        } else {
            self.end_line(level);
        }
    }

    fn group(&mut self, group: Group, level: &mut Level) {
        let (delimiter, tokens) = (group.delimiter(), group.stream());
        // Tokens that have no other owner are moved out, and not cloned.
        drop(group);
        let is_brace = delimiter == Delimiter::Brace && !level.spacer.follows_path_separator();
        let (open, close) = match delimiter {
            Delimiter::Brace if is_brace && !tokens.is_empty() => ("{ ", " }"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::None => (" ", " "),
        };
        level.ends_body = is_brace && std::mem::take(&mut level.expects_body);
        let has_entries = level.ends_body && !tokens.is_empty();
        self.space_if(level.spacer.group(delimiter));
        self.text.push_str(open);
        let index = self.marks.len();
        self.mark(Kind::Close);
        let is_tall = self.tokens(tokens, is_brace) || has_entries;
        self.marks[index].kind = Kind::Open { close: self.marks.len(), is_brace, is_tall };
        self.mark(Kind::Close);
        self.text.push_str(close);
        level.is_tall |= is_tall;
    }
}

/// The value of a string literal, if lines of `///` can say the same.
fn doc_text(literal: &str) -> Option<String> {
    let raw = literal.strip_prefix("r#\"").and_then(|rest| rest.strip_suffix("\"#"));
    let text = raw.map(str::to_owned).or_else(|| Some(syn::parse_str::<syn::LitStr>(literal).ok()?.value()))?;
    (!text.contains('\r') && !text.split('\n').any(|line| line.starts_with('/'))).then_some(text)
}
