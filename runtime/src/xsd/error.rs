//! Why text is not a value.

use std::fmt;

/// Text that is not a value of its type, or a value that another type cannot hold.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ValueError(Box<str>);

impl ValueError {
    /// An error that says `message`.
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into().into())
    }

    /// Says that `text` is not `expected`, a noun with its article.
    #[cold]
    pub(crate) fn expected(text: &str, expected: &str) -> Self {
        Self::new(format!("{} is not {expected}", Quoted(text)))
    }

    /// Says that `value` has no counterpart in the type `target`.
    #[cold]
    pub(crate) fn does_not_fit(value: &dyn fmt::Display, target: &str, reason: &str) -> Self {
        Self::new(format!("{} cannot become {target}: {reason}", Quoted(&value.to_string())))
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ValueError {}

/// Shows text in a message: quoted, escaped, and cut short if it is long.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 64;
        match self.0.char_indices().nth(SHOWN) {
            Some((end, _)) => write!(f, "{:?}... ({} bytes)", &self.0[..end], self.0.len()),
            None => write!(f, "{:?}", self.0),
        }
    }
}
