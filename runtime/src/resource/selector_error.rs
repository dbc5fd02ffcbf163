//! Why selectors are no key.

use std::fmt;

/// Selectors that do not select an instance of a resource.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SelectorError {
    kind: SelectorErrorKind,
    name: String,
    cause: String,
}

/// The class of a [`SelectorError`]. Each is a detail of the fault `wsman:InvalidSelectors`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SelectorErrorKind {
    /// A key has no selector: `InsufficientSelectors`.
    Missing,
    /// A selector names no key: `UnexpectedSelectors`.
    Unexpected,
    /// Two selectors have one name: `DuplicateSelectors`.
    Duplicate,
    /// A value is not of the key's type: `TypeMismatch`.
    TypeMismatch,
    /// A value is of the key's type, and out of its range: `InvalidValue`.
    InvalidValue,
}

impl SelectorError {
    pub(crate) fn new(kind: SelectorErrorKind, name: &str, cause: impl fmt::Display) -> Self {
        Self { kind, name: name.to_owned(), cause: cause.to_string() }
    }

    /// The class of the error.
    pub fn kind(&self) -> SelectorErrorKind {
        self.kind
    }

    /// The name of the selector.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Display for SelectorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "selector {:?}: {}", self.name.chars().take(80).collect::<String>(), self.cause)
    }
}

impl std::error::Error for SelectorError {}
