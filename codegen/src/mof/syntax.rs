//! MOF declarations as they are written. Names keep their case, and values stay undecoded.

use super::lexer::{Kind, Lexer};
use crate::model::{Builtin, Position};

/// What matters to bindings at the top level of a file.
#[derive(Debug)]
pub(super) enum Item<'a> {
    /// The CIM namespace of the classes that follow, undecoded.
    Namespace(&'a str, Position),
    Class(Class<'a>),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Name<'a> {
    pub text: &'a str,
    pub position: Position,
}

#[derive(Debug)]
pub(super) struct Class<'a> {
    pub name: Name<'a>,
    pub superclass: Option<Name<'a>>,
    pub qualifiers: Qualifiers<'a>,
    pub properties: Vec<Member<'a>>,
    pub methods: Vec<Method<'a>>,
}

/// A property, a parameter, or the head of a method.
#[derive(Debug)]
pub(super) struct Member<'a> {
    pub name: Name<'a>,
    pub ty: Type<'a>,
    pub is_array: bool,
    pub qualifiers: Qualifiers<'a>,
}

#[derive(Debug)]
pub(super) struct Method<'a> {
    /// Its name and what it returns.
    pub head: Member<'a>,
    pub parameters: Vec<Member<'a>>,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Type<'a> {
    Simple(Builtin),
    DateTime,
    /// What a WMI method returns when it returns nothing.
    Void,
    /// An embedded instance of any class.
    Object,
    Reference(Name<'a>),
    /// WMI's spelling of an embedded instance, or a misspelt type.
    Class(Name<'a>),
}

/// The data types by their names in MOF.
pub(super) const TYPES: [(&str, Type<'static>); 17] = [
    ("string", Type::Simple(Builtin::String)),
    ("uint16", Type::Simple(Builtin::UnsignedShort)),
    ("uint32", Type::Simple(Builtin::UnsignedInt)),
    ("uint64", Type::Simple(Builtin::UnsignedLong)),
    ("boolean", Type::Simple(Builtin::Boolean)),
    ("datetime", Type::DateTime),
    ("uint8", Type::Simple(Builtin::UnsignedByte)),
    ("sint8", Type::Simple(Builtin::Byte)),
    ("sint16", Type::Simple(Builtin::Short)),
    ("sint32", Type::Simple(Builtin::Int)),
    ("sint64", Type::Simple(Builtin::Long)),
    ("real32", Type::Simple(Builtin::Float)),
    ("real64", Type::Simple(Builtin::Double)),
    ("char16", Type::Simple(Builtin::String)),
    ("octetstring", Type::Simple(Builtin::Base64Binary)),
    ("object", Type::Object),
    ("void", Type::Void),
];

#[derive(Debug, Default)]
pub(super) struct Qualifiers<'a>(pub Vec<Qualifier<'a>>);

impl<'a> Qualifiers<'a> {
    pub fn get(&self, name: &str) -> Option<&Qualifier<'a>> {
        let mut index = 0;
        // An iterator costs several calls for each item in a build script.
        while index < self.0.len() {
            let qualifier = &self.0[index];
            if qualifier.name.text.len() == name.len() && qualifier.name.text.eq_ignore_ascii_case(name) {
                return Some(qualifier);
            }
            index += 1;
        }
        None
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some_and(Qualifier::is_true)
    }
}

#[derive(Debug)]
pub(super) struct Qualifier<'a> {
    pub name: Name<'a>,
    /// The source of its value with the brackets around it; empty if it has none.
    pub value: &'a str,
}

impl Qualifier<'_> {
    /// Each value of an array, or the one value. Null is no value.
    pub fn values(&self) -> Vec<String> {
        let (mut lexer, mut values) = (Lexer::new(self.value), Vec::new());
        loop {
            let token = lexer.next_token();
            match token.kind {
                Kind::Strings => values.push(Lexer::decode(token.text)),
                Kind::Name | Kind::Word if !token.text.eq_ignore_ascii_case("null") => {
                    values.push(token.text.to_owned())
                }
                Kind::End => return values,
                _ => {}
            }
        }
    }

    pub fn text(&self) -> Option<String> {
        self.values().into_iter().next()
    }

    pub fn is_true(&self) -> bool {
        self.value.is_empty() || self.text().is_some_and(|text| !text.eq_ignore_ascii_case("false"))
    }
}
