//! Types whose values are text in XML.

use super::TypeRef;

/// A simple type, made from others. They are built in or [`Simple`] too, and form no cycle.
#[derive(Debug, Clone)]
pub enum Simple {
    /// The values of a base type that meet some facets.
    Restriction(TypeRef, Box<Facets>),
    /// Values separated by white space.
    List(TypeRef),
    /// A value of the first member type that accepts the text.
    Union(Vec<TypeRef>),
}

/// The facets of one derivation step. A QName in them is spelled `{namespace}local`.
#[derive(Debug, Clone, Default)]
pub struct Facets {
    /// The only values allowed, if there are any.
    pub enumeration: Vec<EnumerationValue>,
    /// The text must match one of these XSD regular expressions, if there are any.
    pub patterns: Vec<String>,
    /// How text is normalised.
    pub white_space: Option<WhiteSpace>,
    /// The least length; `length` sets both bounds.
    pub min_length: Option<u64>,
    /// The greatest length.
    pub max_length: Option<u64>,
    /// The least value.
    pub min_inclusive: Option<String>,
    /// A value below all others.
    pub min_exclusive: Option<String>,
    /// The greatest value.
    pub max_inclusive: Option<String>,
    /// A value above all others.
    pub max_exclusive: Option<String>,
    /// The most significant digits.
    pub total_digits: Option<u32>,
    /// The most digits after the point.
    pub fraction_digits: Option<u32>,
}

/// One value of an enumeration.
#[derive(Debug, Clone)]
pub struct EnumerationValue {
    /// As the schema spells it.
    pub text: String,
    /// Plain text.
    pub doc: String,
}

/// How text is normalised before it is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WhiteSpace {
    /// It is left alone.
    Preserve,
    /// Tabs and line ends become spaces.
    Replace,
    /// Then runs of spaces become one, and those at the ends go.
    Collapse,
}

macro_rules! builtins {
    ($($variant:ident $name:literal,)*) => {
        /// The built-in simple types of XSD 1.0.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin {
            $(#[doc = concat!("`xs:", $name, "`")] $variant,)*
        }

        impl Builtin {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its local name in XSD.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

builtins! {
    AnySimpleType "anySimpleType",
    String "string",
    NormalizedString "normalizedString",
    Token "token",
    Language "language",
    Name "Name",
    NcName "NCName",
    Id "ID",
    IdRef "IDREF",
    IdRefs "IDREFS",
    Entity "ENTITY",
    Entities "ENTITIES",
    NmToken "NMTOKEN",
    NmTokens "NMTOKENS",
    AnyUri "anyURI",
    QName "QName",
    Notation "NOTATION",
    Boolean "boolean",
    Float "float",
    Double "double",
    Decimal "decimal",
    Integer "integer",
    NonPositiveInteger "nonPositiveInteger",
    NegativeInteger "negativeInteger",
    NonNegativeInteger "nonNegativeInteger",
    PositiveInteger "positiveInteger",
    Long "long",
    Int "int",
    Short "short",
    Byte "byte",
    UnsignedLong "unsignedLong",
    UnsignedInt "unsignedInt",
    UnsignedShort "unsignedShort",
    UnsignedByte "unsignedByte",
    Duration "duration",
    DateTime "dateTime",
    Date "date",
    Time "time",
    GYearMonth "gYearMonth",
    GYear "gYear",
    GMonthDay "gMonthDay",
    GDay "gDay",
    GMonth "gMonth",
    HexBinary "hexBinary",
    Base64Binary "base64Binary",
}
