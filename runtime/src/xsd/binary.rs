//! `xs:hexBinary` and `xs:base64Binary`.

use std::ops::{Deref, DerefMut};
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::error::ValueError;

macro_rules! bytes {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(Vec<u8>);

        impl $name {
            /// Holds `bytes`, which are not encoded yet. Use [`str::parse`] for encoded text.
            pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
                Self(bytes.into())
            }

            /// The decoded bytes.
            pub fn as_bytes(&self) -> &[u8] {
                &self.0
            }

            /// Gives up the decoded bytes.
            pub fn into_bytes(self) -> Vec<u8> {
                self.0
            }
        }

        written_as_text!($name);

        impl Deref for $name {
            type Target = Vec<u8>;

            fn deref(&self) -> &Vec<u8> {
                &self.0
            }
        }

        impl DerefMut for $name {
            fn deref_mut(&mut self) -> &mut Vec<u8> {
                &mut self.0
            }
        }

        impl AsRef<[u8]> for $name {
            fn as_ref(&self) -> &[u8] {
                &self.0
            }
        }

        impl From<Vec<u8>> for $name {
            fn from(bytes: Vec<u8>) -> Self {
                Self(bytes)
            }
        }

        impl From<&[u8]> for $name {
            fn from(bytes: &[u8]) -> Self {
                Self::new(bytes)
            }
        }

        impl<const N: usize> From<[u8; N]> for $name {
            fn from(bytes: [u8; N]) -> Self {
                Self::new(bytes)
            }
        }

        impl From<$name> for Vec<u8> {
            fn from(value: $name) -> Self {
                value.0
            }
        }
    };
}

bytes! {
    /// An `xs:hexBinary`: bytes, written as pairs of upper-case hexadecimal digits.
    HexBinary
}

bytes! {
    /// An `xs:base64Binary`: bytes, written in Base64 on one line. White space is allowed anywhere on reading.
    Base64Binary
}

impl HexBinary {
    pub(crate) fn write(&self, out: &mut String) {
        let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
        out.reserve(self.0.len() * 2);
        for byte in &self.0 {
            out.push(digit(byte >> 4));
            out.push(digit(byte & 15));
        }
    }
}

impl FromStr for HexBinary {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if !text.len().is_multiple_of(2) || !text.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(ValueError::expected(text, "hexBinary: pairs of hexadecimal digits"));
        }
        // A letter of either case has bit 6 set, and its place in the alphabet in the low bits.
        let nibble = |digit: u8| (digit & 15) + 9 * (digit >> 6);
        Ok(Self(text.as_bytes().chunks_exact(2).map(|pair| (nibble(pair[0]) << 4) | nibble(pair[1])).collect()))
    }
}

impl Base64Binary {
    pub(crate) fn write(&self, out: &mut String) {
        STANDARD.encode_string(&self.0, out);
    }
}

impl FromStr for Base64Binary {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        STANDARD
            .decode(text)
            .or_else(|_| STANDARD.decode(text.split([' ', '\t', '\r', '\n']).collect::<String>()))
            .map(Self)
            .map_err(|cause| ValueError::expected(text, &format!("base64Binary: {cause}")))
    }
}
