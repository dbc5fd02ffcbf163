//! What makes a record a resource.

/// The resources of the inputs.
#[derive(Debug, Default)]
pub struct Resources {}
