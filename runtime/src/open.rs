//! Fields for what a schema leaves open.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::LazyLock;

use crate::xml::{Attributes, Element, QName};

/// The attributes and content of an element whose type is `xs:anyType`.
///
/// It dereferences to an [`Element`], whose name does not count: the field gives the name.
#[derive(Debug, Clone, Default, Eq)]
pub struct AnyType(Element);

impl From<Element> for AnyType {
    fn from(element: Element) -> Self {
        Self(element)
    }
}

impl From<AnyType> for Element {
    fn from(content: AnyType) -> Self {
        content.0
    }
}

impl Deref for AnyType {
    type Target = Element;

    fn deref(&self) -> &Element {
        &self.0
    }
}

impl DerefMut for AnyType {
    fn deref_mut(&mut self) -> &mut Element {
        &mut self.0
    }
}

impl PartialEq for AnyType {
    fn eq(&self, other: &Self) -> bool {
        self.attributes() == other.attributes() && self.nodes() == other.nodes()
    }
}

/// What an instance held beyond its type: unknown properties and attributes, and the name of its real class.
///
/// It is all written back, so a Put loses nothing that a Get returned.
#[derive(Clone, Default)]
pub struct Extensions(Option<Box<Extra>>);

#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Extra {
    actual_name: Option<QName>,
    attributes: Attributes,
    elements: Vec<Element>,
}

impl Extensions {
    fn extra(&self) -> &Extra {
        static NONE: LazyLock<Extra> = LazyLock::new(Extra::default);
        self.0.as_deref().unwrap_or_else(|| &NONE)
    }

    /// A quick test that passes for nearly every instance.
    #[inline]
    pub(crate) fn is_unallocated(&self) -> bool {
        self.0.is_none()
    }

    fn extra_mut(&mut self) -> &mut Extra {
        self.0.get_or_insert_default()
    }

    /// Whether the instance held nothing beyond its type.
    pub fn is_empty(&self) -> bool {
        *self.extra() == Extra::default()
    }

    /// The name of the element, where it was not the type's own: that of a subclass, for one.
    pub fn actual_name(&self) -> Option<&QName> {
        self.0.as_ref()?.actual_name.as_ref()
    }

    /// Has the instance written under this name, with its properties in the same namespace.
    pub fn set_actual_name(&mut self, name: QName) {
        self.extra_mut().actual_name = Some(name);
    }

    /// The attributes that the type does not declare.
    pub fn attributes(&self) -> &Attributes {
        &self.extra().attributes
    }

    /// The same, to change.
    pub fn attributes_mut(&mut self) -> &mut Attributes {
        &mut self.extra_mut().attributes
    }

    /// The children that the type does not declare.
    pub fn elements(&self) -> &[Element] {
        &self.extra().elements
    }

    /// The same, to change.
    pub fn elements_mut(&mut self) -> &mut Vec<Element> {
        &mut self.extra_mut().elements
    }

    /// The first undeclared child with this local name, in any letter case.
    pub fn get(&self, local: &str) -> Option<&Element> {
        self.elements().iter().find(|element| element.name().local().eq_ignore_ascii_case(local))
    }
}

impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        self.extra() == other.extra()
    }
}

impl Eq for Extensions {}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Extra { actual_name, attributes, elements } = self.extra();
        let mut list = f.debug_list();
        list.entries(actual_name).entries(Some(attributes).filter(|it| !it.is_empty())).entries(elements).finish()
    }
}
