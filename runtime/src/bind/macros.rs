//! The trait implementations that would otherwise be repeated in full for each generated type.
//!
//! Their functions are `#[inline]` so that no machine code is made for the types that a program leaves unused.

/// Binds a struct: `record!(Order, SHAPE, id, items)`. After `blank:`, the expression for a value not yet read.
#[doc(hidden)]
#[macro_export]
macro_rules! __record {
    ($type:ty, $shape:ident, blank: $blank:expr $(, $field:tt)*) => {
        impl $crate::bind::Shaped for $type {
            #[inline]
            fn shape() -> &'static $crate::bind::Shape {
                &$shape
            }
        }

        impl $crate::bind::Value for $type {
            #[inline]
            fn blank() -> Self {
                $blank
            }

            #[inline]
            fn read(&mut self, input: &mut $crate::bind::Input<'_>, place: &$crate::bind::Place) -> $crate::bind::Result {
                $crate::bind::read_record(input, place, &$shape, &mut [$(&mut self.$field),*])
            }

            #[inline]
            fn write(&self, output: &mut $crate::bind::Output, place: &$crate::bind::Place) -> $crate::bind::Result {
                $crate::bind::write_record(output, place, &$shape, &[$(&self.$field),*])
            }
        }
    };
    ($type:ty, $shape:ident $(, $field:tt)*) => {
        $crate::__record!($type, $shape, blank: ::core::default::Default::default() $(, $field)*);
    };
}

/// Binds the enum of a choice or family: `choice!(Step, SHAPE, 0 => Walk, 1 => Ride)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __choice {
    ($type:ty, $shape:ident, $($index:literal => $variant:ident),+) => {
        impl $crate::bind::Shaped for $type {
            #[inline]
            fn shape() -> &'static $crate::bind::Shape {
                &$shape
            }
        }

        impl $crate::bind::Value for $type {
            #[inline]
            fn blank() -> Self {
                ::core::default::Default::default()
            }

            #[inline]
            fn read(&mut self, input: &mut $crate::bind::Input<'_>, place: &$crate::bind::Place) -> $crate::bind::Result {
                // A function of its own, so that its many temporaries are off the stack while children are read.
                #[inline]
                fn become_variant(value: &mut $type, index: ::core::primitive::usize) {
                    *value = match index {
                        $($index => <$type>::$variant($crate::bind::Value::blank()),)+
                        _ => return,
                    };
                }
                let index = $crate::bind::choose(input, &$shape)?;
                become_variant(self, index);
                let value: &mut dyn $crate::bind::Value = match self { $(Self::$variant(value) => value,)+ };
                $crate::bind::read_variant(input, place, &$shape, index, value)
            }

            #[inline]
            fn write(&self, output: &mut $crate::bind::Output, place: &$crate::bind::Place) -> $crate::bind::Result {
                let (index, value): (_, &dyn $crate::bind::Value) = match self {
                    $(Self::$variant(value) => ($index, value),)+
                };
                $crate::bind::write_variant(output, place, &$shape, index, value)
            }
        }
    };
}

/// Makes a type the root of a document: `element!(Order, ROOT)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __element {
    ($type:ty, $root:ident) => {
        impl $crate::Xml for $type {
            #[inline]
            fn root() -> &'static $crate::bind::Shape {
                &$root
            }
        }
    };
}

/// Binds a tuple struct as the value that it wraps: `wrapper!(Ticket, u32)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __wrapper {
    ($type:ty, $inner:ty) => {
        impl $crate::bind::Value for $type {
            #[inline]
            fn blank() -> Self {
                Self($crate::bind::Value::blank())
            }

            #[inline]
            fn read(
                &mut self,
                input: &mut $crate::bind::Input<'_>,
                place: &$crate::bind::Place,
            ) -> $crate::bind::Result {
                $crate::bind::Value::read(&mut self.0, input, place)
            }

            #[inline]
            fn write(&self, output: &mut $crate::bind::Output, place: &$crate::bind::Place) -> $crate::bind::Result {
                $crate::bind::Value::write(&self.0, output, place)
            }
        }

        impl ::core::ops::Deref for $type {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl ::core::ops::DerefMut for $type {
            #[inline]
            fn deref_mut(&mut self) -> &mut $inner {
                &mut self.0
            }
        }
    };
}

/// Makes a field of a type that implements `Simple`: `simple!(Colour)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __simple {
    ($type:ty) => {
        $crate::__simple!($type, blank: ::core::default::Default::default());
    };
    ($type:ty, blank: $blank:expr) => {
        impl $crate::bind::Value for $type {
            #[inline]
            fn blank() -> Self {
                $blank
            }

            #[inline]
            fn read(&mut self, input: &mut $crate::bind::Input<'_>, place: &$crate::bind::Place) -> $crate::bind::Result {
                $crate::bind::read_simple(input, place, self)
            }

            #[inline]
            fn write(&self, output: &mut $crate::bind::Output, place: &$crate::bind::Place) -> $crate::bind::Result {
                output.write_simple(place, self)
            }
        }
    };
}

/// Binds an enum of words: `enumeration!(Colour, Red = "red", DarkBlue = "dark blue")`.
#[doc(hidden)]
#[macro_export]
macro_rules! __enumeration {
    ($type:ty, $($variant:ident = $text:literal),+) => {
        impl $type {
            /// Its text in XML.
            #[inline]
            pub fn as_str(&self) -> &'static ::core::primitive::str {
                match self { $(Self::$variant => $text,)+ }
            }
        }

        impl ::core::fmt::Display for $type {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::core::str::FromStr for $type {
            type Err = $crate::xsd::ValueError;

            #[inline]
            fn from_str(text: &::core::primitive::str) -> ::core::result::Result<Self, $crate::xsd::ValueError> {
                $crate::bind::parse_plain(text)
            }
        }

        impl $crate::bind::Simple for $type {
            #[inline]
            fn parse(&mut self, text: &::core::primitive::str, context: &$crate::bind::Context<'_>) -> $crate::bind::Parsed {
                let index = context.position(text, &[$($text),+])?;
                let mut variants = ::core::iter::IntoIterator::into_iter([$(Self::$variant),+]);
                if let ::core::option::Option::Some(variant) = ::core::iter::Iterator::nth(&mut variants, index) {
                    *self = variant;
                }
                ::core::result::Result::Ok(())
            }
        }

        impl $crate::bind::Format for $type {
            #[inline]
            fn format(&self, formatter: &mut $crate::bind::Formatter<'_>) -> $crate::bind::Result {
                formatter.text(self.as_str())
            }
        }

        $crate::__simple!($type, blank: { let [first, ..] = [$(Self::$variant),+]; first });
    };
}

/// Binds the enum of a union: `union!(Slot, SIMPLE_TYPE, 0 => Int, 1 => Date)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __union {
    ($type:ty, $simple:path, $($index:literal => $variant:ident),+) => {
        impl $crate::bind::Simple for $type {
            #[inline]
            fn parse(&mut self, text: &::core::primitive::str, context: &$crate::bind::Context<'_>) -> $crate::bind::Parsed {
                $crate::bind::parse_union(text, context, &$simple, &mut |index, context| {
                    match index {
                        $($index => *self = Self::$variant($crate::bind::Value::blank()),)+
                        _ => {}
                    }
                    match self { $(Self::$variant(value) => $crate::bind::Simple::parse(value, text, context),)+ }
                })
            }
        }

        impl $crate::bind::Format for $type {
            #[inline]
            fn format(&self, formatter: &mut $crate::bind::Formatter<'_>) -> $crate::bind::Result {
                match self { $(Self::$variant(value) => $crate::bind::Format::format(value, formatter),)+ }
            }
        }

        impl ::core::fmt::Display for $type {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(&$crate::bind::plain_text(self))
            }
        }

        impl ::core::str::FromStr for $type {
            type Err = $crate::xsd::ValueError;

            #[inline]
            fn from_str(text: &::core::primitive::str) -> ::core::result::Result<Self, $crate::xsd::ValueError> {
                $crate::bind::parse_plain(text)
            }
        }

        $crate::__simple!($type);
    };
}

/// Lets a type of your own stand for a simple type of a schema, through its `FromStr`, `Display` and `Default`.
///
/// ```
/// # use std::{fmt, num::ParseIntError, str::FromStr};
/// #[derive(Debug, Clone, PartialEq, Default)]
/// pub struct Port(u16);
/// # impl FromStr for Port {
/// #     type Err = ParseIntError;
/// #     fn from_str(text: &str) -> Result<Self, ParseIntError> { text.parse().map(Self) }
/// # }
/// # impl fmt::Display for Port {
/// #     fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { self.0.fmt(f) }
/// # }
///
/// wsman_runtime::text_value!(Port);
/// ```
#[macro_export]
macro_rules! text_value {
    ($type:ty) => {
        impl $crate::bind::Simple for $type {
            fn parse(
                &mut self,
                text: &::core::primitive::str,
                context: &$crate::bind::Context<'_>,
            ) -> $crate::bind::Parsed {
                *self = context.parse_foreign(text)?;
                ::core::result::Result::Ok(())
            }
        }

        impl $crate::bind::Format for $type {
            fn format(&self, formatter: &mut $crate::bind::Formatter<'_>) -> $crate::bind::Result {
                formatter.display(self)
            }
        }

        $crate::__simple!($type);
    };
}
