//! One result, in each format.

use wsman::Xml;
use wsman::cim::{Instance, PropertyValue, Reference};
use wsman::management::namespace::MANAGEMENT;
use wsman::resource::Selector;
use wsman::xml::{Element, Node, QName};

use super::escape;

pub enum Record {
    Instance(Instance),
    Reference(Reference),
    Both(Instance, Reference),
}

/// A record as escaped names and values.
pub(super) struct Row {
    pub(super) title: String,
    pub(super) cells: Vec<(String, String)>,
}

impl Record {
    /// Leaves out the properties that are not named, if any are.
    pub(super) fn keep(&mut self, names: &[String]) {
        if let Self::Instance(instance) | Self::Both(instance, _) = self
            && !names.is_empty()
        {
            let whole = Element::from(std::mem::take(instance));
            let named = |name: &String| {
                whole
                    .children()
                    .filter(|child| child.name().local().eq_ignore_ascii_case(name))
                    .cloned()
                    .collect::<Vec<_>>()
            };
            *instance =
                names.iter().flat_map(named).fold(Element::new(whole.name().clone()), Element::with_child).into();
        }
    }

    pub(super) fn to_json(&self) -> Result<String, String> {
        let json = match self {
            Self::Instance(instance) => serde_json::to_string(instance),
            Self::Reference(reference) => serde_json::to_string(reference),
            Self::Both(instance, reference) => serde_json::to_string(instance).and_then(|instance| {
                Ok(format!(r#"{{"Instance":{instance},"Reference":{}}}"#, serde_json::to_string(reference)?))
            }),
        };
        json.map(|json| escape::in_json(&json)).map_err(|error| error.to_string())
    }

    pub(super) fn to_xml(&self) -> Result<String, String> {
        let endpoint = |it: &Reference| it.endpoint().to_element(it.endpoint().version().name("EndpointReference"));
        let mut element = match self {
            Self::Instance(instance) => instance.as_element().clone(),
            Self::Reference(reference) => endpoint(reference),
            Self::Both(instance, reference) => Element::new(QName::from_static(MANAGEMENT, "Item"))
                .with_child(instance.as_element().clone())
                .with_child(endpoint(reference)),
        };
        forget_spelling(&mut element);
        element.to_xml().map(|xml| escape::in_xml(&xml)).map_err(|error| error.to_string())
    }

    pub(super) fn to_row(&self) -> Row {
        let (title, cells) = match self {
            Self::Instance(instance) => (instance.class_name(), cells(instance)),
            Self::Reference(reference) => ("Reference", vec![("Reference".to_owned(), show_reference(reference))]),
            Self::Both(instance, reference) => (
                instance.class_name(),
                [cells(instance), vec![("Reference".into(), show_reference(reference))]].concat(),
            ),
        };
        let cells = cells.iter().map(|(name, value)| (escape::for_line(name), escape::for_line(value)));
        Row { title: escape::for_line(title), cells: cells.collect() }
    }
}

/// An element that is not touched is written as it was read, with any CDATA sections and comments.
fn forget_spelling(element: &mut Element) {
    for node in element.nodes_mut() {
        if let Node::Element(child) = node {
            forget_spelling(child);
        }
    }
}

fn cells(instance: &Instance) -> Vec<(String, String)> {
    let element = instance.as_element();
    let attributes = element.attributes().iter().filter(|(name, _)| name.namespace().is_empty());
    let attributes = attributes.map(|(name, value)| (format!("@{}", name.local()), value.to_owned()));
    let text = Some(element.text()).filter(|text| !text.trim().is_empty()).map(|text| ("#text".into(), text.into()));
    let properties = instance.properties().into_iter().map(|(name, value)| (name.to_owned(), show(&value)));
    attributes.chain(text).chain(properties).collect()
}

fn show(value: &PropertyValue) -> String {
    let list = |parts: Vec<String>| parts.join(", ");
    match value {
        PropertyValue::Text(text) => text.clone(),
        PropertyValue::DateTime(time) => time.to_string(),
        PropertyValue::Reference(endpoint) => show_reference(&endpoint.clone().into()),
        PropertyValue::Array(values) => list(values.iter().map(show).collect()),
        PropertyValue::Instance(nested) => {
            format!("{{{}}}", list(cells(nested).iter().map(|(name, value)| format!("{name}={value}")).collect()))
        }
        _ => "-".to_owned(),
    }
}

/// The URI and the selectors, as the arguments of `get`.
fn show_reference(reference: &Reference) -> String {
    let selectors = reference.selectors().unwrap_or_default();
    let pairs = selectors.iter().map(|(name, value)| match value {
        Selector::Text(text) => format!(" {name}={text}"),
        Selector::Reference(nested) => format!(" {name}=({})", show_reference(&(**nested).clone().into())),
    });
    reference.uri().unwrap_or_else(|| reference.endpoint().address().to_owned()) + &pairs.collect::<String>()
}
