//! Instances of classes that have no bindings.

use std::borrow::Cow;
use std::collections::HashMap;

use super::datetime::DateTime;
use super::names::{Nesting, class_of, embed, unembed};
use crate::Xml;
use crate::bind::{self, Input, Output, Place, Shape, Value};
use crate::resource::{Class, Method, MethodOf, Resource, Selector, Selectors};
use crate::soap::EndpointReference;
use crate::xml::{Element, Node, QName, XSI_NAMESPACE};

/// An instance of any resource, or the input or output of any method: named properties, in order.
///
/// It holds the XML that it was read from, so it loses nothing. Properties are found by their local names, in any
/// letter case. With the feature `serde` it is a JSON object.
///
/// ```
/// use wsman_runtime::cim::Instance;
///
/// let fan = Instance::new("http://example.org/ACME_Fan").with("Speed", 1200).with("Tags", ["front", "left"]);
/// assert_eq!(fan.class_name(), "ACME_Fan");
/// assert_eq!(fan.text("speed").as_deref(), Some("1200"));
/// assert_eq!(fan.get("Tags"), Some(["front", "left"].into()));
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Instance(Element);

/// The value of a property of an [`Instance`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum PropertyValue {
    /// `xsi:nil`.
    Nil,
    /// A string, a number or a boolean: XML does not tell them apart.
    Text(String),
    /// A datetime in one of WS-CIM's children.
    DateTime(DateTime),
    /// An endpoint reference.
    Reference(EndpointReference),
    /// An embedded instance, or any other element with children.
    Instance(Instance),
    /// The values of a repeated element. An array of one looks like its only value.
    Array(Vec<PropertyValue>),
}

impl Instance {
    /// An instance with no properties, of the class that the URI ends in.
    pub fn new(uri: &str) -> Self {
        Self(Element::new(QName::new(uri, class_of(uri))))
    }

    /// The input of the method with this name, with no parameters yet.
    pub fn input(method: &str) -> Self {
        Self(Element::new(QName::new("", &format!("{method}_INPUT"))))
    }

    /// The same properties in an element with this name, and in its namespace.
    #[must_use]
    pub fn named(mut self, name: impl Into<QName>) -> Self {
        let (name, old) = (name.into(), self.0.name().clone());
        move_children(&mut self.0, old.namespace(), name.namespace());
        self.0.set_name(name);
        self
    }

    /// The local name of its element.
    pub fn class_name(&self) -> &str {
        self.0.name().local()
    }

    /// The namespace of its element, which for a CIM class is the resource URI.
    pub fn namespace(&self) -> &str {
        self.0.name().namespace()
    }

    /// Its XML. [`Element::to`] reads that as a typed value.
    pub fn as_element(&self) -> &Element {
        &self.0
    }

    /// Names and values, in the order in which they first appear.
    pub fn properties(&self) -> Vec<(&str, PropertyValue)> {
        let read = |children: Vec<_>| PropertyValue::join(children.into_iter().map(PropertyValue::read).collect());
        grouped(&self.0).into_iter().filter_map(|(name, children)| Some((name, read(children)?))).collect()
    }

    /// The value of a property.
    pub fn get(&self, name: &str) -> Option<PropertyValue> {
        PropertyValue::join(self.0.children().filter(|child| is_named(child, name)).map(PropertyValue::read).collect())
    }

    /// The text of a property, or of its first entry, unless that is nil or has children.
    pub fn text(&self, name: &str) -> Option<Cow<'_, str>> {
        let child = self.0.children().find(|child| is_named(child, name))?;
        (!child.is_nil() && child.children().next().is_none()).then(|| child.text())
    }

    /// Sets a property, as [`Self::set`] does.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<PropertyValue>) -> Self {
        self.set(name, value);
        self
    }

    /// Replaces a property where it stands, or adds it at the end. An empty array removes it.
    pub fn set(&mut self, name: &str, value: impl Into<PropertyValue>) {
        let is_old = |node: &Node| node.as_element().is_some_and(|child| is_named(child, name));
        let place = self.0.nodes().iter().position(is_old).unwrap_or(self.0.nodes().len());
        let old_name = self.0.nodes().get(place).and_then(Node::as_element).map(|old| old.name().clone());
        let mut elements = Vec::new();
        value.into().write(&old_name.unwrap_or_else(|| QName::new(self.namespace(), name)), &mut elements);
        self.0.nodes_mut().retain(|node| !is_old(node));
        self.0.nodes_mut().splice(place..place, elements);
    }

    /// Removes a property and returns its value.
    pub fn remove(&mut self, name: &str) -> Option<PropertyValue> {
        self.get(name).inspect(|_| self.set(name, PropertyValue::Array(Vec::new())))
    }

    /// The properties or attributes with these names as selectors. One that has no single value is left out.
    pub fn selectors(&self, keys: &[impl AsRef<str>]) -> Selectors {
        let selector = |name: &str| match self.get(name) {
            Some(PropertyValue::Text(text)) => Some(Selector::from(text)),
            Some(PropertyValue::DateTime(time)) => Some(time.to_string().into()),
            Some(PropertyValue::Reference(reference)) => Some(reference.into()),
            Some(_) => None,
            None => self.0.attribute("", name).map(Selector::from),
        };
        keys.iter().filter_map(|name| Some((name.as_ref(), selector(name.as_ref())?))).collect()
    }
}

/// The children with each local name.
pub(super) fn grouped(parent: &Element) -> Vec<(&str, Vec<&Element>)> {
    let (mut places, mut groups) = (HashMap::new(), Vec::<(&str, Vec<_>)>::new());
    for child in parent.children() {
        let name = child.name().local();
        let place = *places.entry(name).or_insert(groups.len());
        groups.extend((place == groups.len()).then(|| (name, Vec::new())));
        groups[place].1.push(child);
    }
    groups
}

fn is_named(child: &Element, name: &str) -> bool {
    child.name().local().eq_ignore_ascii_case(name)
}

fn move_children(parent: &mut Element, from: &str, to: &str) {
    if from == to {
        return;
    }
    for node in parent.nodes_mut() {
        if let Node::Element(child) = node
            && child.name().namespace() == from
        {
            child.set_name(QName::new(to, child.name().local()));
            move_children(child, from, to);
        }
    }
}

impl PropertyValue {
    pub(super) fn read(property: &Element) -> Self {
        let Some(first) = property.children().next() else {
            return if property.is_nil() { Self::Nil } else { Self::Text(property.text().into_owned()) };
        };
        let time = || DateTime::from_child(first).filter(|_| property.children().count() == 1).map(Self::DateTime);
        let reference = || EndpointReference::from_element(property).ok().map(Self::Reference);
        time().or_else(reference).unwrap_or_else(|| Self::Instance(Instance(unembed(property.clone(), None).0)))
    }

    fn join(mut values: Vec<Self>) -> Option<Self> {
        if values.len() > 1 { Some(Self::Array(values)) } else { values.pop() }
    }

    pub(super) fn write(self, name: &QName, out: &mut Vec<Node>) {
        let property = Element::new(name.clone());
        let mut element = match self {
            Self::Array(values) => return values.into_iter().for_each(|value| value.write(name, out)),
            Self::Nil => property.with_attribute(QName::from_static(XSI_NAMESPACE, "nil"), "true"),
            Self::Text(text) => property.with_text(text),
            Self::DateTime(time) => time.put_in(property),
            Self::Reference(reference) => reference.to_element(name.clone()),
            Self::Instance(nested) if nested.namespace().is_empty() => nested.named(name.clone()).0,
            Self::Instance(nested) if nested.0.name() == name => nested.0,
            Self::Instance(nested) => embed(nested.0, Nesting::Typed),
        };
        element.set_name(name.clone());
        out.push(element.into());
    }
}

impl From<Element> for Instance {
    fn from(element: Element) -> Self {
        Self(element)
    }
}

impl From<Instance> for Element {
    fn from(instance: Instance) -> Self {
        instance.0
    }
}

impl Value for Instance {
    fn blank() -> Self {
        Self::default()
    }

    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> bind::Result {
        self.0.read(input, place)
    }

    fn write(&self, output: &mut Output, place: &Place) -> bind::Result {
        match output.actual_name.take() {
            Some(name) => Value::write(&self.clone().named(name).0, output, place),
            None => Value::write(&self.0, output, place),
        }
    }
}

impl Xml for Instance {
    fn root() -> &'static Shape {
        Element::root()
    }
}

impl Resource for Instance {
    type Key = Selectors;
    const URI: &'static str = "";
    const CLASS: Class = Class::OPEN;

    fn key(&self) -> Selectors {
        Selectors::new()
    }
}

impl Method for Instance {
    type Output = Self;
    const NAME: &'static str = "";

    fn method_name(&self) -> &str {
        self.class_name().strip_suffix("_INPUT").unwrap_or(self.class_name())
    }
}

impl<R: Resource> MethodOf<R> for Instance {}

macro_rules! from {
    ($($($source:ty),+ => |$value:ident| $result:expr;)*) => {$($(
        impl From<$source> for PropertyValue {
            fn from($value: $source) -> Self {
                $result
            }
        }
    )+)*};
}

from! {
    String => |text| Self::Text(text);
    &str => |text| Self::Text(text.to_owned());
    bool, u8, u16, u32, u64, i8, i16, i32, i64 => |value| Self::Text(value.to_string());
    f32, f64 => |value| Self::Text(bind::plain_text(&value));
    DateTime => |time| Self::DateTime(time);
    EndpointReference => |reference| Self::Reference(reference);
    Instance => |instance| Self::Instance(instance);
}

/// `None` is nil.
impl<T: Into<Self>> From<Option<T>> for PropertyValue {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Nil, Into::into)
    }
}

impl<T: Into<Self>> From<Vec<T>> for PropertyValue {
    fn from(values: Vec<T>) -> Self {
        Self::Array(values.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for PropertyValue {
    fn from(values: [T; N]) -> Self {
        Vec::from(values).into()
    }
}
