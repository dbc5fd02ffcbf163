//! Unguessable bytes and names.

/// Bytes from the operating system's generator.
pub(crate) fn bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::getrandom(&mut bytes).expect("the operating system provides random numbers");
    bytes
}

/// A name that nobody can guess, as the URI of a random UUID.
#[cfg(any(feature = "client", feature = "server"))]
pub(crate) fn uuid() -> String {
    let mut bytes = bytes::<16>();
    (bytes[6], bytes[8]) = (bytes[6] & 0x0f | 0x40, bytes[8] & 0x3f | 0x80);
    let groups = [0..4, 4..6, 6..8, 8..10, 10..16].map(|group| crate::hex::encode(&bytes[group]));
    format!("uuid:{}", groups.join("-"))
}
