//! Asks the compiler about the type of a field, of which a macro sees only the spelling.

use std::marker::PhantomData;

use super::types::{Described, Type};
use crate::bind::Simple;
use crate::cim::Array;
use crate::xml::{Attributes, Element, Node};
use crate::{Extensions, Nillable, NillableComplex};

/// Stands for `T`. Name resolution picks the most specific answer that it has.
pub struct Probe<T>(pub PhantomData<T>);

/// The first choice of `(&&&probe).xsd_type()`.
pub trait AsDescribed {
    /// The type's own answer.
    fn xsd_type(&self) -> Type;
}

impl<T: Described> AsDescribed for &&Probe<T> {
    fn xsd_type(&self) -> Type {
        T::xsd_type()
    }
}

/// The second choice.
pub trait AsText {
    /// Any text.
    fn xsd_type(&self) -> Type {
        Type::Builtin("string")
    }
}

impl<T: Simple> AsText for &Probe<T> {}

/// The last choice.
pub trait AsAnything {
    /// Any content.
    fn xsd_type(&self) -> Type {
        Type::Builtin("anyType")
    }
}

impl<T> AsAnything for Probe<T> {}

/// The answer of `Probe::<T>::MISUSE` for a type that can be the value of one element.
pub trait NoMisuse {
    /// Why it cannot.
    const MISUSE: Option<&str> = None;
}

impl<T> NoMisuse for Probe<T> {}

macro_rules! misuses {
    ($message:literal: $($(for<$parameter:ident>)? ($type:ty)),*) => {$(
        impl$(<$parameter>)? Probe<$type> {
            /// Why it cannot be the value of one element.
            pub const MISUSE: Option<&str> = Some($message);
        }
    )*};
}

misuses!("an alias hides how often this field occurs: write `Option<…>`, `Vec<…>` or `Nillable<…>` in the field":
    for<T> (Option<T>), for<T> (Vec<T>), for<T> (Array<T>), for<T> (Nillable<T>), for<T> (NillableComplex<T>));
misuses!("a field of type `Extensions` needs `#[wsman(extensions)]`": (Extensions));
misuses!("use `AnyType` for untyped content, or `Extensions` for undeclared content": (Element), (Node), (Attributes));

/// A type that is text in XML.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text in XML",
    label = "an `attribute`, or a field with a `default`, must be text",
    note = "numbers, `bool`, `String`, the types of `wsman::xsd` and enums are text"
)]
pub trait IsText {}

#[diagnostic::do_not_recommend]
impl<T: Simple> IsText for T {}

/// Compiles only for such a type.
pub const fn require_text<T: IsText>() {}
