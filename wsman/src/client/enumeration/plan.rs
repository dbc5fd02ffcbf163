//! What the user asked of an enumeration, as requests.

use std::time::Duration;

use wsman_generated::cim_binding::{PolymorphismMode, PolymorphismModeType};
use wsman_generated::enumeration::{Enumerate, EnumerationContextType, ExpirationType, Pull};
use wsman_generated::management::{
    AttributablePositiveInteger, EnumerationMode, EnumerationModeType, MaxElements, OptimizeEnumeration,
};
use wsman_runtime::soap::{Addressing, EndpointReference};

use crate::client::channel::write;
use crate::client::error::Error;
use crate::client::filter::Filter;

/// How an enumeration of a CIM class treats the instances of its subclasses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Polymorphism {
    /// They come under their own class, with all their properties. Services do this by default.
    IncludeSubclassProperties,
    /// They come as instances of the class that was asked for.
    ExcludeSubclassProperties,
    /// They are left out.
    None,
}

#[derive(Debug, Clone)]
pub(in crate::client) struct Plan {
    pub(in crate::client) mode: Option<EnumerationModeType>,
    pub(in crate::client) filter: Option<Filter>,
    pub(in crate::client) polymorphism: Option<Polymorphism>,
    pub(in crate::client) batch_size: u32,
    pub(in crate::client) is_optimized: bool,
    pub(in crate::client) wants_estimate: bool,
    pub(in crate::client) expires: Option<Duration>,
    pub(in crate::client) end_to: Option<EndpointReference>,
    pub(in crate::client) max_time: Option<Duration>,
    pub(in crate::client) max_characters: Option<u32>,
}

impl Plan {
    pub(super) fn new(mode: Option<EnumerationModeType>) -> Self {
        Self {
            mode,
            filter: None,
            polymorphism: None,
            batch_size: 100,
            is_optimized: true,
            wants_estimate: false,
            expires: None,
            end_to: None,
            max_time: None,
            max_characters: None,
        }
    }

    pub(super) fn to_enumerate(&self, addressing: Addressing) -> Result<Enumerate, Error> {
        let mut any = Vec::new();
        if let Some(filter) = &self.filter {
            any.push(filter.to_element(addressing)?);
        }
        if let Some(mode) = self.mode {
            any.push(write(&EnumerationMode(mode))?);
        }
        if let Some(polymorphism) = self.polymorphism {
            any.push(write(&PolymorphismMode(polymorphism.to_message()))?);
        }
        if self.is_optimized {
            let size = AttributablePositiveInteger { value: self.batch_size.into(), ..Default::default() };
            any.extend([write(&OptimizeEnumeration::default())?, write(&MaxElements(size))?]);
        }
        let end_to = self.end_to.clone().map(|endpoint| endpoint.with_version(addressing));
        Ok(Enumerate { end_to, expires: self.expires.map(expiration), any, ..Default::default() })
    }

    pub(super) fn to_pull(&self, enumeration_context: EnumerationContextType) -> Pull {
        Pull {
            enumeration_context,
            max_time: self.max_time.map(Into::into),
            max_elements: Some(self.batch_size.into()),
            max_characters: self.max_characters.map(Into::into),
            ..Default::default()
        }
    }
}

pub(super) fn expiration(lifetime: Duration) -> ExpirationType {
    ExpirationType::NonNegativeDurationType(lifetime.into())
}

impl Polymorphism {
    fn to_message(self) -> PolymorphismModeType {
        match self {
            Self::IncludeSubclassProperties => PolymorphismModeType::IncludeSubClassProperties,
            Self::ExcludeSubclassProperties => PolymorphismModeType::ExcludeSubClassProperties,
            Self::None => PolymorphismModeType::None,
        }
    }
}

/// The setters, for a type with `fn plan_mut(&mut self) -> &mut Plan`.
macro_rules! plan_setters {
    () => {
        /// Has the service send only what a filter selects.
        pub fn filter(mut self, filter: impl Into<$crate::client::Filter>) -> Self {
            self.plan_mut().filter = Some(filter.into());
            self
        }

        /// Says what becomes of the instances of subclasses.
        pub fn polymorphism(mut self, mode: $crate::client::Polymorphism) -> Self {
            self.plan_mut().polymorphism = Some(mode);
            self
        }

        /// The most items in one reply: 100 by default, and at least 1.
        pub fn batch_size(mut self, items: u32) -> Self {
            self.plan_mut().batch_size = items.max(1);
            self
        }

        /// Does not ask for the first batch in the reply to Enumerate, for a device that refuses that.
        pub fn unoptimized(mut self) -> Self {
            self.plan_mut().is_optimized = false;
            self
        }

        /// Asks how many items there are: see [`estimated_count`](Self::estimated_count).
        pub fn with_estimate(mut self) -> Self {
            self.plan_mut().wants_estimate = true;
            self
        }

        /// Asks the service to keep the enumeration for this long: `Expires`. It is not renewed by itself.
        pub fn lifetime(mut self, lifetime: std::time::Duration) -> Self {
            self.plan_mut().expires = Some(lifetime);
            self
        }

        /// Where the service should send `EnumerationEnd` if it gives up early.
        pub fn end_to(mut self, endpoint: $crate::soap::EndpointReference) -> Self {
            self.plan_mut().end_to = Some(endpoint);
            self
        }

        /// How long the service may gather items for one Pull.
        pub fn max_time(mut self, time: std::time::Duration) -> Self {
            self.plan_mut().max_time = Some(time);
            self
        }

        /// The most characters that the items of one Pull may have.
        pub fn max_characters(mut self, characters: u32) -> Self {
            self.plan_mut().max_characters = Some(characters.max(1));
            self
        }
    };
}

pub(in crate::client) use plan_setters;
