//! What makes a record a resource, and the types that only CIM has.

use std::collections::HashMap;
use std::fmt;

use super::{
    Binding, Builtin, ElementId, Field, GlobalElement, Label, Model, Module, ModuleId, ModuleScope, Origin, Record,
    RuntimeType, TypeDef, TypeId, TypeKind, TypeRef, XmlName,
};

/// The resources of the inputs.
#[derive(Debug, Default)]
pub struct Resources {
    /// In the order of their records.
    pub resources: Vec<Resource>,
    /// Indexed by [`MethodId`]. A subclass shares those that it inherits.
    pub methods: Vec<Method>,
    /// Every class that the inputs declare, in the model or not, for options to be checked against.
    pub class_names: Vec<String>,
}

impl Resources {
    /// Adds a method and returns its id.
    pub fn add_method(&mut self, method: Method) -> MethodId {
        self.methods.push(method);
        MethodId(self.methods.len() - 1)
    }

    /// The types that `resource` needs beside its record and those of its fields.
    pub fn companions<'a>(&'a self, resource: &'a Resource) -> impl Iterator<Item = TypeId> + 'a {
        let methods = resource.methods.iter().map(|id| &self.methods[id.0]);
        let key = match resource.key {
            Key::Fields { ty, .. } => Some(ty),
            Key::Unknown | Key::Singleton => None,
        };
        key.into_iter().chain(methods.flat_map(|method| [method.input, method.output]))
    }
}

impl Model {
    /// The module of CIM classes, which is added when it is first needed.
    pub fn classes_module(&mut self) -> ModuleId {
        match self.modules.iter().position(|module| module.scope == ModuleScope::Classes) {
            Some(index) => ModuleId(index),
            None => self.add_module(Module { scope: ModuleScope::Classes, origin: Origin::User, doc: String::new() }),
        }
    }

    /// Makes `record` a CIM class or method message, whose element has this name and holds these properties.
    pub fn define_cim_element(&mut self, record: TypeId, name: XmlName, mut fields: Vec<Field>) -> ElementId {
        fields.push(Field::new("extensions", Binding::Extensions, TypeRef::Runtime(RuntimeType::Extensions)));
        self[record].kind = TypeKind::Record(Record { fields, cim_element: Some(name.clone()), ..Record::default() });
        let TypeDef { module, position, .. } = self[record];
        let field =
            Field::new(name.local.clone(), Binding::Element { name, nillable: false }, TypeRef::Defined(record));
        self.add_element(GlobalElement {
            module,
            field: Field { position, ..field },
            is_abstract: false,
            standalone: true,
        })
    }

    /// Adds the key struct over these fields of the record in `element`.
    pub fn add_key(&mut self, element: ElementId, record: TypeId, fields: Vec<usize>) -> Key {
        let GlobalElement { module, field: Field { ref label, position, .. }, .. } = self[element];
        let label = match &self[record].label {
            Label::Type(own) | Label::Element(own) if own == label => Label::Nested(record, "Key".to_owned()),
            _ => Label::Type(format!("{label}_Key")),
        };
        let kind = TypeKind::Cim(CimKind::Key(record));
        let ty = self.add_type(TypeDef { module, label, xml_name: None, doc: String::new(), position, kind });
        Key::Fields { ty, fields }
    }

    /// Whether a selector can hold the value of this field.
    pub fn can_be_key(&self, field: &Field) -> bool {
        let has_selector = match field.ty {
            TypeRef::Builtin(_) | TypeRef::Cim(CimType::DateTime | CimType::Reference(_)) => true,
            TypeRef::Defined(id) => matches!(self[id].kind, TypeKind::Simple(_) | TypeKind::Cim(_)),
            _ => false,
        };
        has_selector && !field.occurs.repeats()
    }
}

/// A record that WS-Management can address.
#[derive(Debug, Clone)]
pub struct Resource {
    /// Its properties.
    pub record: TypeId,
    /// The element that holds an instance.
    pub element: ElementId,
    /// Its resource URI.
    pub uri: String,
    /// What selects an instance.
    pub key: Key,
    /// The places of the record's fields that Put may not change.
    pub read_only: Vec<usize>,
    /// The names of the classes that it derives from, nearest first.
    pub superclasses: Vec<String>,
    /// Its own and inherited methods.
    pub methods: Vec<MethodId>,
}

/// What selects an instance of a resource.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Key {
    /// The input does not say, so any selectors will do.
    Unknown,
    /// There is one instance.
    Singleton,
    /// Some of its fields.
    Fields {
        /// The struct that holds them: a [`CimKind::Key`].
        ty: TypeId,
        /// Their places in the record.
        fields: Vec<usize>,
    },
}

/// A place in [`Resources::methods`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MethodId(pub usize);

/// A custom action. Its messages take the namespace of the resource that it is invoked on.
#[derive(Debug, Clone)]
pub struct Method {
    /// As the action spells it.
    pub name: String,
    /// The record in `<name>_INPUT`.
    pub input: TypeId,
    /// The record in `<name>_OUTPUT`.
    pub output: TypeId,
}

/// A type of the runtime's `cim` module. None holds its class inline, so none needs a box.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CimType {
    /// A timestamp or an interval.
    DateTime,
    /// A reference to an instance of this class, or of any. It does not bring the class into a selection.
    Reference(Option<TypeId>),
    /// An instance of this class, or of any, inside a property.
    Embedded(Option<TypeId>),
}

/// The shape of a type that only resources have.
#[derive(Debug, Clone)]
pub enum CimKind {
    /// An enum over named values, open to others.
    ValueMap(ValueMap),
    /// The key struct of the resource with this record.
    Key(TypeId),
}

/// Names for some values of a type.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ValueMap {
    /// An integer type or `string`.
    pub base: Builtin,
    /// No two have the same value.
    pub entries: Vec<NamedValue>,
}

impl ValueMap {
    /// The variant for every other value.
    pub const UNLISTED: &str = "Unlisted";

    /// What the variants are named after: each label, and its value too where the label is empty or repeats.
    pub fn distinct_labels(&self) -> Vec<String> {
        let mut counts = HashMap::<&str, usize>::new();
        self.entries.iter().for_each(|entry| *counts.entry(&entry.label).or_default() += 1);
        let word = |NamedValue { label, value }: &NamedValue| match counts[&**label] {
            1 if !label.trim().is_empty() => label.clone(),
            _ => format!("{label} {value}"),
        };
        self.entries.iter().map(word).collect()
    }
}

/// One entry of a [`ValueMap`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NamedValue {
    /// What the schema calls it.
    pub label: String,
    /// What is on the wire.
    pub value: Literal,
}

/// A value of a [`ValueMap`]'s base type.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Literal {
    /// Within the range of the base type.
    Integer(i128),
    /// Any text.
    Text(String),
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
