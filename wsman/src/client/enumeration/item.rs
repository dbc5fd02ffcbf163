//! Reads the items of the modes that carry references.

use wsman_generated::management::{Item, ObjectAndEprType, ObjectAndEprTypeChoice as Choice};
use wsman_runtime::Xml;
use wsman_runtime::cim::Reference;
use wsman_runtime::soap::EndpointReference;
use wsman_runtime::xml::{self, Element};

pub(in crate::client) type Read<T> = fn(&Element) -> Result<T, xml::Error>;

pub(in crate::client) fn reference<R>(item: &Element) -> Result<Reference<R>, xml::Error> {
    EndpointReference::from_element(item).map(Reference::from)
}

pub(in crate::client) fn with_reference<R: Xml>(item: &Element) -> Result<(R, Reference<R>), xml::Error> {
    let Item(ObjectAndEprType { any, choice }) = item.to()?;
    let (Choice::EndpointReference(endpoint) | Choice::EndpointReference2(endpoint)) = choice;
    Ok((any.to()?, endpoint.into()))
}
