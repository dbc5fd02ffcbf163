//! What a generic stub can send and receive.

use crate::Xml;
use crate::xml::{self, Element, ErrorKind};

/// The content of a SOAP body: one root element `T`, `Option<T>` where it may be absent, `()` for none, or
/// `Vec<Element>` for anything.
pub trait Body: Sized + Send + Sync {
    /// The children of the body.
    fn to_elements(&self) -> Result<Vec<Element>, xml::Error>;

    /// Reads the children of a body. Those that it has no use for are ignored.
    fn from_elements(elements: &[Element]) -> Result<Self, xml::Error>;
}

impl<T: Xml + Send + Sync> Body for T {
    fn to_elements(&self) -> xml::Result<Vec<Element>> {
        Ok(vec![Element::from_value(self)?])
    }

    fn from_elements(elements: &[Element]) -> xml::Result<Self> {
        let element = match elements {
            [] => return Err(xml::Error::new(ErrorKind::Missing, "the SOAP body is empty")),
            [only] => only,
            [first, ..] => elements.iter().find(|element| element.is_a::<T>()).unwrap_or(first),
        };
        element.to()
    }
}

impl<T: Xml + Send + Sync> Body for Option<T> {
    fn to_elements(&self) -> xml::Result<Vec<Element>> {
        self.iter().map(Element::from_value).collect()
    }

    fn from_elements(elements: &[Element]) -> xml::Result<Self> {
        if elements.is_empty() { Ok(None) } else { T::from_elements(elements).map(Some) }
    }
}

impl Body for () {
    fn to_elements(&self) -> xml::Result<Vec<Element>> {
        Ok(Vec::new())
    }

    fn from_elements(_: &[Element]) -> xml::Result<Self> {
        Ok(())
    }
}

impl Body for Vec<Element> {
    fn to_elements(&self) -> xml::Result<Vec<Element>> {
        Ok(self.clone())
    }

    fn from_elements(elements: &[Element]) -> xml::Result<Self> {
        Ok(elements.to_vec())
    }
}
