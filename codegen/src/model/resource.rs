//! What makes a record a resource, and the types that only CIM has.

use super::{Builtin, TypeId, XmlName};

/// The resources of the inputs.
#[derive(Debug, Default)]
pub struct Resources {
    /// In the order of their records.
    pub resources: Vec<Resource>,
    /// Indexed by [`MethodId`]. A subclass shares those that it inherits.
    pub methods: Vec<Method>,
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

/// A record that WS-Management can address.
#[derive(Debug, Clone)]
pub struct Resource {
    /// Its properties.
    pub record: TypeId,
    /// The element that holds an instance.
    pub element: XmlName,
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
