//! What a schema says about a Rust type, beyond its [`Shape`].

use crate::bind::Shape;
use crate::xml::QName;
use crate::{cim, xsd};

/// The XSD type of a field.
#[derive(Clone, Copy)]
pub enum Type {
    /// One of XSD's own.
    Builtin(&'static str),
    /// One of WS-CIM's common types.
    Cim(&'static str),
    /// One of the user's.
    Defined(&'static Definition),
}

/// A struct or an enum of the user's.
pub struct Definition {
    /// Its name in XML.
    pub name: &'static str,
    /// Its doc comment.
    pub doc: &'static str,
    /// What it holds.
    pub content: Content,
}

/// What a [`Definition`] holds.
pub enum Content {
    /// A field for each member of the shape.
    Fields(fn() -> &'static Shape, &'static [Field]),
    /// One of these words, each given with its doc comment.
    Words(&'static [(&'static str, &'static str)]),
}

/// A field of a struct.
pub struct Field {
    /// Its doc comment.
    pub doc: &'static str,
    /// The type of one occurrence. It is a function, since a struct may hold itself.
    pub ty: fn() -> Type,
}

/// A Rust type that knows its XSD type.
pub trait Described {
    /// That type.
    fn xsd_type() -> Type;
}

macro_rules! builtins {
    ($($type:ty: $name:literal,)*) => {$(
        impl Described for $type {
            fn xsd_type() -> Type {
                Type::Builtin($name)
            }
        }
    )*};
}

builtins! {
    bool: "boolean", f32: "float", f64: "double", QName: "QName",
    i8: "byte", i16: "short", i32: "int", i64: "long",
    u8: "unsignedByte", u16: "unsignedShort", u32: "unsignedInt", u64: "unsignedLong",
    xsd::Integer: "integer", xsd::Decimal: "decimal", xsd::HexBinary: "hexBinary", xsd::Base64Binary: "base64Binary",
    xsd::Duration: "duration", xsd::DateTime: "dateTime", xsd::Date: "date", xsd::Time: "time", xsd::GYear: "gYear",
    xsd::GYearMonth: "gYearMonth", xsd::GMonth: "gMonth", xsd::GMonthDay: "gMonthDay", xsd::GDay: "gDay",
}

impl Described for cim::DateTime {
    fn xsd_type() -> Type {
        Type::Cim("cimDateTime")
    }
}

impl<R> Described for cim::Reference<R> {
    fn xsd_type() -> Type {
        Type::Cim("cimReference")
    }
}
