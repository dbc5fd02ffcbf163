//! What the emitter works from.

use crate::boxing::Boxes;
use crate::model::{Model, ModuleId, Origin};
use crate::name::Names;
use crate::options::Options;

/// The model and all that the stages have decided about it.
pub(crate) struct Plan<'p> {
    pub model: &'p Model,
    pub names: &'p Names,
    pub boxes: &'p Boxes,
    pub options: &'p Options,
    pub runtime: syn::Path,
}

impl Plan<'_> {
    /// Whether a module is in the output, and not in the runtime.
    pub fn generates(&self, module: ModuleId) -> bool {
        self.model[module].origin == Origin::User
    }
}
