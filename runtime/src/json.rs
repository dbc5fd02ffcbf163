//! The serde form of the runtime's wrappers and untyped XML, chosen to give natural JSON.

use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::xml::{Attributes, Element, Node, QName};
use crate::{AnyType, Extensions, List, Nillable, NillableComplex, Spelled, Xml};

/// Implements both traits through another form of the value.
macro_rules! through {
    ($([$param:ident])? for $type:ty, |$value:ident| $to:expr, |$read:ident: $form:ty| $from:expr) => {
        impl$(<$param: Serialize>)? Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                let form: Result<_, crate::xml::Error> = $to;
                form.map_err(S::Error::custom)?.serialize(serializer)
            }
        }

        impl<'de $(, $param: Deserialize<'de>)?> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $read = <$form>::deserialize(deserializer)?;
                let value: Result<Self, crate::xml::Error> = $from;
                value.map_err(D::Error::custom)
            }
        }
    };
}

// Generated structs leave an absent field out, so `null` is nil alone.
through!([T] for Nillable<T>, |value| Ok(value.get()), |read: Option<T>| Ok(read.map_or(Self::Nil, Self::Value)));
through!([T] for List<T>, |list| Ok(&list.0), |items: Vec<T>| Ok(Self(items)));
through!([T] for Spelled<T>, |spelled| Ok(&**spelled), |value: T| Ok(value.into()));
through!(for QName, |name| Ok(name.to_string()), |text: String| Ok(text.as_str().into()));
through!(for Element, |element| element.to_xml(), |xml: String| Self::from_xml(xml.as_bytes()));

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum NilForm<T> {
    Nil(NilAttributes<T>),
    Value(T),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NilAttributes<T> {
    #[serde(rename = "xsi:nil")]
    attributes: T,
}

through!(
    [T] for NillableComplex<T>,
    |value| Ok(match value {
        Self::Absent => None,
        Self::Nil(attributes) => Some(NilForm::Nil(NilAttributes { attributes })),
        Self::Value(value) => Some(NilForm::Value(value)),
    }),
    |read: Option<NilForm<T>>| Ok(match read {
        None => Self::Absent,
        Some(NilForm::Nil(nil)) => Self::Nil(nil.attributes),
        Some(NilForm::Value(value)) => Self::Value(value),
    })
);

/// Text is a string, and markup is `{"xml": "…"}`.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum NodeForm {
    Text(String),
    Markup { xml: Element },
}

through!(
    for Node,
    |node| Ok(match node.clone() {
        Self::Text(text) => NodeForm::Text(text),
        Self::Element(xml) => NodeForm::Markup { xml },
    }),
    |read: NodeForm| Ok(match read {
        NodeForm::Text(text) => Self::Text(text),
        NodeForm::Markup { xml } => Self::Element(xml),
    })
);

through!(
    for AnyType,
    |content| Ok(if content.attributes().is_empty() && content.children().next().is_none() {
        Node::Text(content.text().into_owned())
    } else {
        let mut element = Element::clone(content);
        if element.name().local().is_empty() {
            element.set_name("content");
        }
        Node::Element(element)
    }),
    |node: Node| Ok(match node {
        Node::Text(text) => Element::default().with_text(text).into(),
        Node::Element(element) => element.into(),
    })
);

type Map = std::collections::BTreeMap<QName, String>;

through!(
    for Attributes,
    |attributes| Ok(attributes.iter().map(|(name, value)| (name.clone(), value.to_owned())).collect::<Map>()),
    |map: Map| Ok(Self { list: map.into_iter().collect(), ..Self::default() })
);

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct ExtensionsForm {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<QName>,
    #[serde(skip_serializing_if = "Attributes::is_empty")]
    attributes: Attributes,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    elements: Vec<Element>,
}

through!(
    for Extensions,
    |it| Ok(ExtensionsForm {
        name: it.actual_name().cloned(),
        attributes: it.attributes().clone(),
        elements: it.elements().to_vec()
    }),
    |form: ExtensionsForm| {
        let mut extensions = Self::default();
        (*extensions.attributes_mut(), *extensions.elements_mut()) = (form.attributes, form.elements);
        form.name.into_iter().for_each(|name| extensions.set_actual_name(name));
        Ok(extensions)
    }
);
