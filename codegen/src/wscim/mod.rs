//! Makes resources of what the XSD front end has read: WS-CIM class schemas, and the elements that options name.

mod class;
mod flatten;
mod named;

use crate::diagnostics::Diagnostics;
use crate::model::Model;
use crate::options::Options;

/// Runs after every front end, since it also checks the resource options against all their classes.
pub fn lower(options: &Options, model: &mut Model, diagnostics: &mut Diagnostics) {
    class::lower(options, model);
    named::lower(options, model, diagnostics);
}
