//! Types with attributes or child elements.

use super::{Position, TypeId, TypeRef, XmlName};

/// The content of an element, or a group within it. Inherited fields are included.
#[derive(Debug, Clone, Default)]
pub struct Record {
    /// Content in document order, then attributes. A sequence that occurs once is spread into its parent.
    pub fields: Vec<Field>,
    /// Whether the order of children matters.
    pub order: Order,
    /// Only types derived from it appear in valid documents.
    pub is_abstract: bool,
    /// The content model for strict reading, where the fields do not show it: with [`Binding::Mixed`].
    pub grammar: Option<Particle>,
    /// For a CIM class or method message, the element that it is. Such a record is read leniently.
    pub cim_element: Option<XmlName>,
}

/// Whether the order of a record's children matters.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    /// They come in the order of the fields.
    #[default]
    Sequence,
    /// They come in any order.
    Any,
}

/// One of several contents: a choice, a substitution group, or an item of mixed content.
#[derive(Debug, Clone, Default)]
pub struct Choice {
    /// Each is an element, a wildcard or a group. In mixed content the first is [`Binding::Text`].
    /// There may be none: then nothing matches.
    pub variants: Vec<Field>,
}

/// A declared type and the types that `xsi:type` may put in its place.
#[derive(Debug, Clone)]
pub struct Family {
    /// What the element holds without `xsi:type`. It may be an abstract record, or a simple type.
    pub declared: TypeRef,
    /// Named records derived from it, directly or not, that are neither abstract nor blocked.
    pub derived: Vec<TypeId>,
}

/// A field of a record or a variant of a choice.
#[derive(Debug, Clone)]
pub struct Field {
    /// What its Rust name is made from, spelled as in the input.
    pub label: String,
    /// Plain text.
    pub doc: String,
    /// Its declaration.
    pub position: Position,
    /// Where it is in XML.
    pub binding: Binding,
    /// How often it appears. Text, mixed content and attribute wildcards appear once.
    pub occurs: Occurs,
    /// The type of one occurrence.
    pub ty: TypeRef,
    /// Its default or fixed value.
    pub value: Option<ValueConstraint>,
}

impl Field {
    /// An undocumented field that occurs once.
    pub fn new(label: impl Into<String>, binding: Binding, ty: TypeRef) -> Self {
        let (label, doc, position) = (label.into(), String::new(), Position::default());
        Self { label, doc, position, binding, occurs: Occurs::ONCE, ty, value: None }
    }
}

/// Where a field is in XML.
#[derive(Debug, Clone, PartialEq)]
pub enum Binding {
    /// A child element.
    Element {
        /// Its name.
        name: XmlName,
        /// Whether it may carry `xsi:nil`.
        nillable: bool,
    },
    /// An attribute.
    Attribute(XmlName),
    /// Simple content; mixed content that allows no child; or a run of text as a variant.
    Text,
    /// A nested [`Record`] or [`Choice`] with no element of its own.
    Group,
    /// Text and children in document order. The type is that of one item: a [`Choice`], or the runtime's node.
    Mixed,
    /// An undeclared child element.
    AnyElement(Wildcard),
    /// Undeclared attributes.
    AnyAttributes(Wildcard),
    /// Undeclared children and attributes, and the real name of a CIM instance. It appears once.
    Extensions,
}

/// The namespaces that a wildcard admits. The empty string stands for no namespace.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Wildcard {
    /// These alone.
    Only(Vec<String>),
    /// All but these.
    Except(Vec<String>),
}

/// How often something appears.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Occurs {
    /// At least this often.
    pub min: u32,
    /// At most this often, and never zero; `None` for no bound.
    pub max: Option<u32>,
}

impl Occurs {
    /// Exactly once.
    pub const ONCE: Self = Self { min: 1, max: Some(1) };
    /// Once or not at all.
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    /// Any number of times.
    pub const MANY: Self = Self { min: 0, max: None };

    /// Whether it may appear more than once.
    pub fn repeats(self) -> bool {
        self.max != Some(1)
    }
}

/// A value that the schema supplies. A QName in it is spelled `{namespace}local`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ValueConstraint {
    /// Stands for an absent attribute or an empty element.
    Default(String),
    /// The same, and no other value is valid.
    Fixed(String),
}

/// A node of a content model.
#[derive(Debug, Clone, PartialEq)]
pub struct Particle {
    /// What appears.
    pub term: Term,
    /// How often.
    pub occurs: Occurs,
}

/// What a [`Particle`] matches.
#[derive(Debug, Clone, PartialEq)]
pub enum Term {
    /// An element with this name.
    Element(XmlName),
    /// An element in one of these namespaces.
    Any(Wildcard),
    /// Each in order.
    Sequence(Vec<Particle>),
    /// One of them.
    Choice(Vec<Particle>),
    /// Each, in any order.
    All(Vec<Particle>),
}
