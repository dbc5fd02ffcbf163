//! Why an expression could not be read, run or applied.

use std::fmt;

use crate::management::{Fault, FaultKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ErrorKind {
    /// The expression is malformed, or does not suit the operation.
    Expression,
    /// It is too long, too deep or too much work.
    Limit,
    /// There is nothing to change.
    NoMatch,
    /// What was to be inserted is there already.
    Exists,
    /// The new content does not fit the place.
    Content,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Error {
    kind: ErrorKind,
    message: String,
}

pub(super) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// `offset` counts characters from 0.
    pub(super) fn syntax(offset: usize, problem: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Expression, format!("{problem} at character {} of the XPath expression", offset + 1))
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::new(FaultKind::CannotProcessFilter, error.message)
    }
}
