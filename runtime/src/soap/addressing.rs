//! The two versions of WS-Addressing.

use std::hash::{BuildHasher, RandomState};

use crate::xml::{Element, QName};

/// A version of WS-Addressing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Addressing {
    /// The submission of August 2004, which most devices speak.
    #[default]
    V2004,
    /// The W3C's version 1.0.
    V10,
}

impl Addressing {
    /// Its namespace.
    pub const fn namespace(self) -> &'static str {
        match self {
            Self::V2004 => "http://schemas.xmlsoap.org/ws/2004/08/addressing",
            Self::V10 => "http://www.w3.org/2005/08/addressing",
        }
    }

    /// The address that stands for the other end of the connection.
    pub const fn anonymous(self) -> &'static str {
        match self {
            Self::V2004 => "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous",
            Self::V10 => "http://www.w3.org/2005/08/addressing/anonymous",
        }
    }

    /// The action of a fault that has none of its own.
    pub const fn fault_action(self) -> &'static str {
        match self {
            Self::V2004 => "http://schemas.xmlsoap.org/ws/2004/08/addressing/fault",
            Self::V10 => "http://www.w3.org/2005/08/addressing/fault",
        }
    }

    /// The version that has this namespace.
    pub fn of(namespace: &str) -> Option<Self> {
        [Self::V2004, Self::V10].into_iter().find(|version| version.namespace() == namespace)
    }

    /// A name in its namespace.
    pub const fn name(self, local: &'static str) -> QName {
        QName::from_static(self.namespace(), local)
    }

    /// The version of one of the headers that address a message.
    pub(super) fn of_header(header: &Element) -> Option<Self> {
        let known = ["Action", "To", "MessageID", "RelatesTo", "ReplyTo", "FaultTo", "From"];
        Self::of(header.name().namespace()).filter(|_| known.contains(&header.name().local()))
    }

    pub(super) fn element(self, local: &'static str, text: impl Into<String>) -> Element {
        Element::new(self.name(local)).with_text(text)
    }

    /// A random UUID, in the form that this version's peers expect. It is unique, but no secret.
    pub(super) fn new_message_id(self) -> String {
        // Each `RandomState` has new keys, which the operating system seeds.
        let random = RandomState::new();
        let bits = u128::from(random.hash_one(0u8)) << 64 | u128::from(random.hash_one(1u8));
        // The version and the variant.
        let bits = bits & !(0xF << 76 | 0x3 << 62) | 0x4 << 76 | 0x2 << 62;
        let mut id = String::with_capacity(45);
        id.push_str(if self == Self::V2004 { "uuid:" } else { "urn:uuid:" });
        for (index, byte) in bits.to_be_bytes().into_iter().enumerate() {
            if matches!(index, 4 | 6 | 8 | 10) {
                id.push('-');
            }
            for digit in [byte >> 4, byte & 0xF] {
                id.push(char::from(b"0123456789abcdef"[usize::from(digit)]));
            }
        }
        id
    }
}
