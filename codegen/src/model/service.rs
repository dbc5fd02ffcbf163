//! Port types and their operations.

/// The port types of the inputs.
#[derive(Debug, Default)]
pub struct Services {}
