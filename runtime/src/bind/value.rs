//! The one trait that every field implements.

use super::{Input, Output, Place, Result};

/// A field of a generated type. It has two methods, since each type's table of them is compiled.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no XML form",
    note = "use a number, `bool`, `String`, a type of `wsman::xsd`, a generated type, or an `Option` or `Vec` of one"
)]
pub trait Value {
    /// What a field holds until it is read.
    fn blank() -> Self
    where
        Self: Sized;

    /// Reads one occurrence. For an element, `input` has entered it, and this leaves it.
    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> Result;

    /// Writes every occurrence.
    fn write(&self, output: &mut Output, place: &Place) -> Result;
}
