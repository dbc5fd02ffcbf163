//! Unguessable bytes and names.

/// Bytes from the operating system's generator.
pub(crate) fn bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::getrandom(&mut bytes).expect("the operating system provides random numbers");
    bytes
}

/// A name that nobody can guess, in the form of a UUID whose 128 bits are all random.
#[cfg(any(feature = "client", feature = "server"))]
pub(crate) fn uuid() -> String {
    let bytes = bytes::<16>();
    let groups = [0..4, 4..6, 6..8, 8..10, 10..16].map(|group| crate::hex::encode(&bytes[group]));
    format!("uuid:{}", groups.join("-"))
}
