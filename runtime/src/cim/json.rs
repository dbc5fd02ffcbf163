//! The serde form of CIM values, chosen to give natural JSON.

use std::fmt;

use serde::de::{Error as _, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::array::Array;
use super::datetime::DateTime;
use super::embedded::Embedded;
use super::instance::{Instance, PropertyValue, grouped};
use super::reference::Reference;
use crate::resource::{Selector, Selectors, resource_uri};
use crate::soap::{Addressing, EndpointReference};
use crate::xml::{Element, QName, XSI_NAMESPACE, trim};

/// Implements both traits through other forms of the value.
macro_rules! through {
    ($([$param:ident $(: $to:path, $from:path)?])? for $type:ty, |$value:ident| $write:expr, |$read:ident: $form:ty| $make:expr) => {
        impl$(<$param $(: $to)?>)? Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                $write.serialize(serializer)
            }
        }

        impl<'de $(, $param $(: $from)?)?> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$form>::deserialize(deserializer).map(|$read| $make)
            }
        }
    };
}

through!(for DateTime, |time| time.to_string(), |text: String| text.as_str().into());
through!([T: Serialize, Deserialize<'de>] for Embedded<T>, |embedded| (**embedded), |instance: T| instance.into());
through!(
    [T: Serialize, Deserialize<'de>] for Array<T>,
    |array| (!array.is_nil()).then(|| array.entries().collect::<Vec<_>>()),
    |entries: Option<Vec<Option<T>>>| entries.map_or(Self::nil(), Self::from_entries)
);
through!([R] for Reference<R>, |it| Target::of(it.endpoint()), |target: Target| target.into_endpoint().into());
through!(for Instance, |instance| Object::of(instance.as_element()), |object: Object| object.into_instance());
through!(for PropertyValue, |value| Json::of_value(value), |json: Json| json.into_value());

impl Serialize for Selectors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(name, value)| (name, Json::of_selector(value))))
    }
}

impl<'de> Deserialize<'de> for Selectors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let selectors = Object::deserialize(deserializer)?.0.into_iter().map(|(name, json)| match json.into_value() {
            PropertyValue::Text(text) => Ok((name, Selector::from(text))),
            PropertyValue::Reference(reference) => Ok((name, reference.into())),
            _ => Err(D::Error::custom(format_args!("the selector {name:?} is neither text nor a reference"))),
        });
        selectors.collect()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Json {
    Null,
    Text(String),
    Boolean(bool),
    Unsigned(u64),
    Signed(i64),
    Real(f64),
    List(Vec<Json>),
    Reference(Target),
    Object(Object),
}

/// Properties in order. `@name` is an attribute, and `#text` is the text beside attributes.
struct Object(Vec<(String, Json)>);

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Target {
    Instance(Address),
    /// A reference with more, or less, than WS-Management's default addressing model.
    Other(Endpoint),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "PascalCase")]
struct Address {
    #[serde(skip_serializing_if = "Option::is_none")]
    address: Option<String>,
    #[serde(rename = "ResourceURI")]
    uri: String,
    selectors: Selectors,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "PascalCase")]
struct Endpoint {
    endpoint_reference: EndpointReference,
}

impl Target {
    fn of(endpoint: &EndpointReference) -> Self {
        let is_known = |it: &Element| matches!(it.name().local(), "ResourceURI" | "SelectorSet");
        let is_plain = endpoint.parameters().all(is_known) && endpoint.extensions().is_empty();
        let address = (!endpoint.is_anonymous()).then(|| endpoint.address().to_owned());
        match (resource_uri(endpoint), Selectors::from_reference(endpoint)) {
            (Some(uri), Ok(selectors)) if is_plain => Self::Instance(Address { address, uri, selectors }),
            _ => Self::Other(Endpoint { endpoint_reference: endpoint.clone() }),
        }
    }

    fn into_endpoint(self) -> EndpointReference {
        match self {
            Self::Instance(Address { address, uri, selectors }) => {
                let anonymous = selectors.to_reference(&uri, Addressing::default());
                address.into_iter().fold(anonymous, EndpointReference::with_address)
            }
            Self::Other(other) => other.endpoint_reference,
        }
    }
}

impl Json {
    fn of_selector(selector: &Selector) -> Self {
        match selector {
            Selector::Text(text) => Self::Text(text.clone()),
            Selector::Reference(reference) => Self::Reference(Target::of(reference)),
        }
    }

    fn of_value(value: &PropertyValue) -> Self {
        match value {
            PropertyValue::Nil => Self::Null,
            PropertyValue::Text(text) => Self::Text(text.clone()),
            PropertyValue::DateTime(time) => Self::Text(time.to_string()),
            PropertyValue::Reference(reference) => Self::Reference(Target::of(reference)),
            PropertyValue::Instance(instance) => Self::Object(Object::of(instance.as_element())),
            PropertyValue::Array(values) => Self::List(values.iter().map(Self::of_value).collect()),
        }
    }

    fn of_property(property: &Element) -> Self {
        match PropertyValue::read(property) {
            PropertyValue::Text(_) if own_attributes(property).next().is_some() => Self::Object(Object::of(property)),
            value => Self::of_value(&value),
        }
    }

    fn into_value(self) -> PropertyValue {
        match self {
            Self::Null => PropertyValue::Nil,
            Self::Text(text) => text.into(),
            Self::Boolean(value) => value.into(),
            Self::Unsigned(value) => value.into(),
            Self::Signed(value) => value.into(),
            Self::Real(value) => value.into(),
            Self::List(values) => PropertyValue::Array(values.into_iter().map(Self::into_value).collect()),
            Self::Reference(target) => target.into_endpoint().into(),
            Self::Object(object) => {
                let nested = object.into_instance();
                let time = nested.as_element().children().next().filter(|_| nested.as_element().nodes().len() == 1);
                time.and_then(DateTime::from_child).map_or_else(|| nested.into(), Into::into)
            }
        }
    }
}

/// Those that are data, and not about the element's type or language.
fn own_attributes(element: &Element) -> impl Iterator<Item = (&QName, &str)> {
    let is_markup = |name: &QName| matches!(name.namespace(), XSI_NAMESPACE | "http://www.w3.org/XML/1998/namespace");
    element.attributes().iter().filter(move |(name, _)| !is_markup(name))
}

impl Object {
    fn of(element: &Element) -> Self {
        let attributes = own_attributes(element).map(|(name, value)| (format!("@{name}"), Json::Text(value.into())));
        let text = Some(element.text()).filter(|text| !trim(text).is_empty());
        let properties = grouped(element).into_iter().map(|(name, children)| {
            let json = match children[..] {
                [only] => Json::of_property(only),
                _ => Json::List(children.into_iter().map(Json::of_property).collect()),
            };
            (name.to_owned(), json)
        });
        Self(attributes.chain(text.map(|text| ("#text".into(), Json::Text(text.into())))).chain(properties).collect())
    }

    fn into_instance(self) -> Instance {
        let mut element = Element::default();
        for (name, json) in self.0 {
            match (name.strip_prefix('@'), json.into_value()) {
                (Some(attribute), PropertyValue::Text(text)) => element.attributes_mut().set(attribute, text),
                (None, PropertyValue::Text(text)) if name == "#text" => element.push(text),
                (_, value) => value.write(&QName::new("", &name), element.nodes_mut()),
            }
        }
        element.into()
    }
}

impl Serialize for Object {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Object {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of properties")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
