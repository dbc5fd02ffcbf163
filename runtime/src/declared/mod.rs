//! What `#[wsman_resource]` and `#[wsman_type]` call beyond `bind`: checks of field types, and the way back to XSD.

mod probe;
mod schema;
mod types;

pub use probe::{AsAnything, AsDescribed, AsText, IsText, NoMisuse, Probe, require_text};
pub use schema::{Schema, document};
pub use types::{Content, Definition, Described, Field, Type};

/// A struct's value before it is read, which its absent fields keep.
///
/// It holds the user's expressions, and so is implemented away from the names that the tables import.
pub trait Blank {
    /// That value.
    fn blank() -> Self;
}
