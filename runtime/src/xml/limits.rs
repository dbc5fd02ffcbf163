//! Bounds on the documents that are read.

/// Bounds on a document that is read. Within them, time and memory grow in step with its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    pub(crate) depth: usize,
    pub(crate) attributes: usize,
    pub(crate) namespaces: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { depth: 128, attributes: 1024, namespaces: 256 }
    }
}

impl Limits {
    /// For text that has met some limits already, or that a program built.
    pub(crate) const NONE: Self = Self { depth: usize::MAX, attributes: usize::MAX, namespaces: usize::MAX };

    /// How deeply elements may nest; 128 by default. Each level takes stack while a value is read.
    #[must_use]
    pub fn max_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// How many attributes one element may have; 1,024 by default.
    #[must_use]
    pub fn max_attributes(self, attributes: usize) -> Self {
        Self { attributes, ..self }
    }

    /// How many namespaces one element may declare; 256 by default.
    #[must_use]
    pub fn max_namespaces(self, namespaces: usize) -> Self {
        Self { namespaces, ..self }
    }
}
