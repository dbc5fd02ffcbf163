//! Writes values as text.

use std::fmt::{Display, Write};

use super::Result;
use crate::xml::writer::Prefixes;
use crate::xml::{Error, ErrorKind};

/// Something that can be written as text.
pub trait Format {
    /// Appends its text.
    fn format(&self, formatter: &mut Formatter<'_>) -> Result;
}

/// Takes the text of a value.
pub struct Formatter<'a> {
    pub(crate) out: &'a mut String,
    /// Without them, a QName is `{namespace}local`.
    pub(crate) prefixes: Option<&'a mut Prefixes>,
}

impl Formatter<'_> {
    /// Appends text.
    pub fn text(&mut self, text: &str) -> Result {
        self.out.push_str(text);
        Ok(())
    }

    /// Appends what a value displays.
    pub fn display(&mut self, value: &dyn Display) -> Result {
        write!(self.out, "{value}").map_err(|_| Error::new(ErrorKind::Unwritable, "a value failed to display itself"))
    }
}

/// The text of a value outside any document.
pub fn plain_text(value: &dyn Format) -> String {
    let mut text = String::new();
    // Only names in a document and users' `Display` can fail, and what is written by then is the best there is.
    let _ = value.format(&mut Formatter { out: &mut text, prefixes: None });
    text
}
