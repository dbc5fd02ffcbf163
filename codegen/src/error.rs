//! What a failed run returns.

use std::fmt;

/// The result of generating.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Every error of a run, each with its file, line, column and source line.
///
/// `Debug` shows them as `Display` does, so they read well when `main` returns them.
pub struct Error {
    errors: Vec<String>,
    warnings: Vec<String>,
}

impl Error {
    pub(crate) fn new(errors: Vec<String>, warnings: Vec<String>) -> Self {
        Self { errors, warnings }
    }

    pub(crate) fn single(message: String) -> Self {
        Self::new(vec![format!("error: {message}")], Vec::new())
    }

    /// Each error, as several lines of text.
    pub fn errors(&self) -> impl ExactSizeIterator<Item = &str> {
        self.errors.iter().map(String::as_str)
    }

    /// Each warning of the same run, as several lines of text.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.errors.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.errors.len();
        write!(formatter, "cannot generate bindings: {count} error{}\n\n{self}", if count == 1 { "" } else { "s" })
    }
}

impl std::error::Error for Error {}
