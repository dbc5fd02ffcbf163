//! The built-in simple types of XSD 1.0.

use super::primitive::Primitive;
use super::simple_type::{SimpleType, Variety};
use super::white_space::WhiteSpace;
use crate::xsd::calendar::moment::Shape;

const fn primitive(primitive: Primitive) -> SimpleType {
    SimpleType::new(Variety::Primitive(primitive))
}

const fn calendar(shape: Shape) -> SimpleType {
    primitive(Primitive::Calendar(shape))
}

const fn integers(min: &'static str, max: &'static str) -> SimpleType {
    primitive(Primitive::Integer).min_inclusive(min).max_inclusive(max)
}

macro_rules! builtins {
    ($($name:ident $xsd:literal = $type:expr;)*) => {$(
        #[doc = concat!("`xs:", $xsd, "`")]
        pub static $name: SimpleType = $type;
    )*};
}

builtins! {
    ANY_SIMPLE_TYPE "anySimpleType" = primitive(Primitive::String);
    STRING "string" = primitive(Primitive::String);
    NORMALIZED_STRING "normalizedString" = primitive(Primitive::String).white_space(WhiteSpace::Replace);
    TOKEN "token" = primitive(Primitive::String).white_space(WhiteSpace::Collapse);
    LANGUAGE "language" = primitive(Primitive::Language);
    NAME "Name" = primitive(Primitive::Name);
    NC_NAME "NCName" = primitive(Primitive::NcName);
    ID "ID" = primitive(Primitive::NcName);
    ID_REF "IDREF" = primitive(Primitive::NcName);
    ID_REFS "IDREFS" = SimpleType::list(&ID_REF).min_length(1);
    ENTITY "ENTITY" = primitive(Primitive::NcName);
    ENTITIES "ENTITIES" = SimpleType::list(&ENTITY).min_length(1);
    NM_TOKEN "NMTOKEN" = primitive(Primitive::NmToken);
    NM_TOKENS "NMTOKENS" = SimpleType::list(&NM_TOKEN).min_length(1);
    ANY_URI "anyURI" = primitive(Primitive::AnyUri);
    Q_NAME "QName" = primitive(Primitive::QName);
    NOTATION "NOTATION" = primitive(Primitive::QName);
    BOOLEAN "boolean" = primitive(Primitive::Boolean);
    FLOAT "float" = primitive(Primitive::Float);
    DOUBLE "double" = primitive(Primitive::Double);
    DECIMAL "decimal" = primitive(Primitive::Decimal);
    INTEGER "integer" = primitive(Primitive::Integer);
    NON_POSITIVE_INTEGER "nonPositiveInteger" = primitive(Primitive::Integer).max_inclusive("0");
    NEGATIVE_INTEGER "negativeInteger" = primitive(Primitive::Integer).max_inclusive("-1");
    NON_NEGATIVE_INTEGER "nonNegativeInteger" = primitive(Primitive::Integer).min_inclusive("0");
    POSITIVE_INTEGER "positiveInteger" = primitive(Primitive::Integer).min_inclusive("1");
    LONG "long" = integers("-9223372036854775808", "9223372036854775807");
    INT "int" = integers("-2147483648", "2147483647");
    SHORT "short" = integers("-32768", "32767");
    BYTE "byte" = integers("-128", "127");
    UNSIGNED_LONG "unsignedLong" = integers("0", "18446744073709551615");
    UNSIGNED_INT "unsignedInt" = integers("0", "4294967295");
    UNSIGNED_SHORT "unsignedShort" = integers("0", "65535");
    UNSIGNED_BYTE "unsignedByte" = integers("0", "255");
    DURATION "duration" = primitive(Primitive::Duration);
    DATE_TIME "dateTime" = calendar(Shape::DateTime);
    DATE "date" = calendar(Shape::Date);
    TIME "time" = calendar(Shape::Time);
    G_YEAR_MONTH "gYearMonth" = calendar(Shape::GYearMonth);
    G_YEAR "gYear" = calendar(Shape::GYear);
    G_MONTH_DAY "gMonthDay" = calendar(Shape::GMonthDay);
    G_DAY "gDay" = calendar(Shape::GDay);
    G_MONTH "gMonth" = calendar(Shape::GMonth);
    HEX_BINARY "hexBinary" = primitive(Primitive::HexBinary);
    BASE64_BINARY "base64Binary" = primitive(Primitive::Base64Binary);
}
