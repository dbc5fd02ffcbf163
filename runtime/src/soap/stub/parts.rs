//! Reads and writes the parts of messages.

use crate::Xml;
use crate::soap::Fault;
use crate::xml::{self, Element, ErrorKind};

/// The header part of this type, if it is there.
pub fn header<T: Xml>(elements: &[Element]) -> Result<Option<T>, xml::Error> {
    elements.iter().find(|element| element.is_a::<T>()).map(Element::to).transpose()
}

/// The body part of this type, after `skip` others of it.
pub fn part<T: Xml>(elements: &[Element], skip: usize) -> Result<T, xml::Error> {
    let missing = || {
        xml::Error::new(
            ErrorKind::Missing,
            format_args!("the SOAP body lacks {}", T::element_name().unwrap_or_default()),
        )
    };
    elements.iter().filter(|element| element.is_a::<T>()).nth(skip).ok_or_else(missing)?.to()
}

/// The fault that carries a declared detail. The action is empty if it has none of its own.
pub fn fault<T: Xml>(detail: &T, reason: &str, action: &'static str) -> Fault {
    match Element::from_value(detail) {
        Ok(detail) if action.is_empty() => Fault::sender(reason).with_detail(detail),
        Ok(detail) => Fault::sender(reason).with_detail(detail).with_action(action),
        Err(error) => Fault::receiver(format!("cannot write the fault {reason}: {error}")),
    }
}

/// The detail of a declared fault, if the element is one of this type and can be read.
pub fn detail<T: Xml>(element: &Element) -> Option<T> {
    element.is_a::<T>().then(|| element.to().ok())?
}

/// What the first of these readers makes of a fault's detail.
pub fn declared<F>(detail: &Element, readers: &[fn(&Element) -> Option<F>]) -> Option<F> {
    readers.iter().find_map(|read| read(detail))
}

/// The content of a value's element, as a body.
pub fn content<T: Xml>(value: &T) -> Result<Vec<Element>, xml::Error> {
    Ok(Element::from_value(value)?.children().cloned().collect())
}

/// Reads a body as the content of a value's element.
pub fn from_content<T: Xml>(elements: &[Element]) -> Result<T, xml::Error> {
    elements.iter().cloned().fold(Element::new(T::element_name().unwrap_or_default()), Element::with_child).to()
}
