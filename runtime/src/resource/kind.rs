//! The trait of resources.

use super::class::{Class, Property};
use super::key::Key;
use crate::Xml;

/// A type whose values are the instances of a WS-Management resource.
///
/// The generator and `#[wsman_resource]` implement it. It cannot be implemented by hand with what is documented.
pub trait Resource: Xml + Clone + Send + Sync + 'static {
    /// What selects an instance: a struct of the key properties, `()` if there is one instance, or [`Selectors`](super::Selectors)
    /// if the schema does not say.
    type Key: Key;

    /// The resource URI. It is empty for [`Instance`](crate::cim::Instance), which can be any resource.
    const URI: &'static str;

    /// The names of the CIM classes that it derives from, nearest first.
    const SUPERCLASSES: &'static [&'static str] = Self::CLASS.superclasses;

    #[doc(hidden)]
    const CLASS: Class;

    /// The key of this instance. Where the key is [`Selectors`](super::Selectors), there are none.
    fn key(&self) -> Self::Key;

    /// The properties that the schema declares, in its order.
    fn declared_properties() -> Vec<Property> {
        Self::CLASS.properties(Self::Key::NAMES)
    }
}
