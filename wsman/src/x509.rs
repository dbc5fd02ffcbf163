//! Finds the few fields of a certificate that TLS libraries do not hand out. It verifies nothing.

use sha2::{Digest, Sha256, Sha384, Sha512};

const EXPLICIT_VERSION: u8 = 0xA0;
const PKCS1: &[u8] = b"\x2A\x86\x48\x86\xF7\x0D\x01\x01";
const ECDSA_WITH_SHA2: &[u8] = b"\x2A\x86\x48\xCE\x3D\x04\x03";
const NIST_HASHES: &[u8] = b"\x60\x86\x48\x01\x65\x03\x04\x02";
const RSA_PSS: u8 = 10;

/// One DER value.
#[derive(Clone, Copy)]
struct Value<'a> {
    tag: u8,
    content: &'a [u8],
    #[cfg_attr(not(feature = "tls"), expect(dead_code))]
    whole: &'a [u8],
}

impl<'a> Value<'a> {
    fn take(input: &mut &'a [u8]) -> Option<Self> {
        let (&[tag, first], rest) = input.split_first_chunk()?;
        let (length, rest) = match first {
            ..=0x7F => (usize::from(first), rest),
            0x81..=0x83 => {
                let (digits, rest) = rest.split_at_checked(usize::from(first & 3))?;
                (digits.iter().fold(0, |length, &digit| length << 8 | usize::from(digit)), rest)
            }
            _ => return None,
        };
        let (content, rest) = rest.split_at_checked(length)?;
        let whole = &input[..input.len() - rest.len()];
        *input = rest;
        Some(Self { tag, content, whole })
    }

    fn children(self) -> impl Iterator<Item = Value<'a>> {
        let mut rest = self.content;
        std::iter::from_fn(move || Self::take(&mut rest))
    }

    fn child(self, index: usize) -> Option<Self> {
        self.children().nth(index)
    }
}

/// A field of the signed part, counted from the serial number, since version 1 leaves out the version.
fn field(mut certificate: &[u8], index: usize) -> Option<Value<'_>> {
    Value::take(&mut certificate)?.child(0)?.children().skip_while(|field| field.tag == EXPLICIT_VERSION).nth(index)
}

/// The SubjectPublicKeyInfo, in DER.
#[cfg(feature = "tls")]
pub(crate) fn public_key(certificate: &[u8]) -> Option<&[u8]> {
    Some(field(certificate, 5)?.whole)
}

/// The most specific common name of the subject.
#[cfg(feature = "tls")]
pub(crate) fn common_name(certificate: &[u8]) -> Option<&str> {
    const COMMON_NAME: &[u8] = b"\x55\x04\x03";
    let attributes = field(certificate, 4)?.children().flat_map(Value::children);
    let name = attributes.filter(|pair| pair.child(0).is_some_and(|id| id.content == COMMON_NAME)).last()?;
    std::str::from_utf8(name.child(1)?.content).ok().filter(|name| !name.is_empty() && !name.contains('\0'))
}

/// The `tls-server-end-point` channel binding of RFC 5929: the certificate under the hash that signed it, or under
/// SHA-256 when that one is weaker.
pub(crate) fn channel_binding(certificate: &[u8]) -> Vec<u8> {
    let prefix = b"tls-server-end-point:".as_slice();
    match signature_hash_bits(certificate) {
        Some(384) => [prefix, &Sha384::digest(certificate)].concat(),
        Some(512) => [prefix, &Sha512::digest(certificate)].concat(),
        _ => [prefix, &Sha256::digest(certificate)].concat(),
    }
}

fn signature_hash_bits(certificate: &[u8]) -> Option<u16> {
    let algorithm = field(certificate, 1)?;
    let mut id = algorithm.child(0)?.content;
    if id.split_last() == Some((&RSA_PSS, PKCS1)) {
        id = algorithm.child(1)?.child(0)?.child(0)?.child(0)?.content;
    }
    match id.split_last()? {
        (12, PKCS1) | (3, ECDSA_WITH_SHA2) | (2, NIST_HASHES) => Some(384),
        (13, PKCS1) | (4, ECDSA_WITH_SHA2) | (3, NIST_HASHES) => Some(512),
        _ => None,
    }
}
