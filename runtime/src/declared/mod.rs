//! What `#[wsman_resource]` and `#[wsman_type]` call beyond `bind`: checks of field types, and the way back to XSD.

mod probe;
mod schema;
mod types;

pub use probe::{AsAnything, AsDescribed, AsText, IsText, NoMisuse, Probe, require_text};
pub use schema::{Schema, document};
pub use types::{Content, Definition, Described, Field, Type};
