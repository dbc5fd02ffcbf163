//! The two filters that walk CIM associations.

use wsman_generated::cim_binding as message;
use wsman_runtime::soap::{Addressing, EndpointReference};

/// The [`Filter`](super::Filter) that [`associated_with`](super::Filter::associated_with) starts.
#[derive(Debug, Clone)]
pub struct AssociatedInstances(message::AssociatedInstances);

/// The [`Filter`](super::Filter) that [`associations_of`](super::Filter::associations_of) starts.
#[derive(Debug, Clone)]
pub struct AssociationInstances(message::AssociationInstances);

macro_rules! shared {
    ($($name:ident),*) => {$(
        impl $name {
            pub(super) fn new(object: EndpointReference) -> Self {
                Self(message::$name { object, ..Default::default() })
            }

            /// Keeps the results that are of this class or a subclass.
            #[must_use]
            pub fn result_class(mut self, name: impl Into<String>) -> Self {
                self.0.result_class_name = Some(name.into());
                self
            }

            /// Keeps the associations that refer to the source in the property with this name.
            #[must_use]
            pub fn role(mut self, property: impl Into<String>) -> Self {
                self.0.role = Some(property.into());
                self
            }

            /// Asks for a property of the results. Once one is named, the others are left out.
            #[must_use]
            pub fn property(mut self, name: impl Into<String>) -> Self {
                self.0.include_result_property.push(name.into());
                self
            }

            pub(super) fn to_message(&self, addressing: Addressing) -> message::$name {
                message::$name { object: self.0.object.clone().with_version(addressing), ..self.0.clone() }
            }
        }
    )*};
}

shared!(AssociatedInstances, AssociationInstances);

impl AssociatedInstances {
    /// Follows only the associations of this class or a subclass.
    #[must_use]
    pub fn association_class(mut self, name: impl Into<String>) -> Self {
        self.0.association_class_name = Some(name.into());
        self
    }

    /// Keeps the results that the association refers to in the property with this name.
    #[must_use]
    pub fn result_role(mut self, property: impl Into<String>) -> Self {
        self.0.result_role = Some(property.into());
        self
    }
}
