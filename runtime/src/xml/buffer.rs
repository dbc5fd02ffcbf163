//! Text that untyped elements share.

use super::error::Location;

/// Shared by an element and its descendants, or by all the elements taken from a small document.
pub(crate) struct Buffer {
    pub(crate) text: String,
    /// Where the text stood in its document, for errors.
    pub(crate) origin: Location,
}
