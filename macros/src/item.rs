//! What a user has declared, once it is known to make sense.

use syn::{Expr, Ident, Path, Type, Visibility};
use wsman_codegen::model::Occurs;

/// Which of the attributes an item has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attribute {
    Resource,
    Type,
}

impl Attribute {
    pub fn name(self) -> &'static str {
        match self {
            Self::Resource => "wsman_resource",
            Self::Type => "wsman_type",
        }
    }

    /// The attribute that carries its options to the derive.
    pub fn carrier(self) -> Ident {
        quote::format_ident!("__{}", self.name())
    }
}

pub(crate) struct Item {
    pub runtime: Path,
    pub visibility: Visibility,
    /// Empty for none.
    pub namespace: String,
    pub body: Body,
}

pub(crate) enum Body {
    Resource { uri: String, record: Record, methods: Vec<Method> },
    Nested(Record),
    Words { name: Name, variants: Vec<Name> },
}

/// A type, field or variant, as Rust and XML know it.
#[derive(Clone)]
pub(crate) struct Name {
    pub rust: Ident,
    pub xml: String,
    /// Where the XML name comes from.
    pub xml_span: proc_macro2::Span,
    pub doc: String,
}

pub(crate) struct Record {
    pub name: Name,
    /// Those that are in XML.
    pub fields: Vec<Field>,
    pub skipped: Vec<(Ident, Expr)>,
}

pub(crate) struct Method {
    pub name: Name,
    pub input: Record,
    pub output: Record,
}

pub(crate) struct Field {
    pub name: Name,
    pub ty: Type,
    pub holder: Holder,
    pub place: Place,
    pub is_key: bool,
    pub is_read_only: bool,
    pub default: Option<Expr>,
}

/// Where a field is in XML.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Element,
    Attribute,
    Extensions,
}

/// What the containers in the type of a field say.
pub(crate) struct Holder {
    pub occurs: Occurs,
    pub nillable: bool,
    /// The type of one value.
    pub value: Type,
}

impl Item {
    /// The struct itself, and then the messages of its methods.
    pub fn records(&self) -> impl Iterator<Item = &Record> {
        let own = match &self.body {
            Body::Resource { record, .. } | Body::Nested(record) => Some(record),
            Body::Words { .. } => None,
        };
        own.into_iter().chain(self.methods().iter().flat_map(|method| [&method.input, &method.output]))
    }

    pub fn methods(&self) -> &[Method] {
        if let Body::Resource { methods, .. } = &self.body { methods } else { &[] }
    }
}
