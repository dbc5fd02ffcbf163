//! Digest's formulas, written out apart from the library's.

use md5::Md5;
use sha2::{Digest, Sha256};

pub type Hash = fn(&str) -> String;

pub fn md5(text: &str) -> String {
    format!("{:x}", Md5::digest(text))
}

pub fn sha256(text: &str) -> String {
    format!("{:x}", Sha256::digest(text))
}

/// A parameter of a header, or nothing if it is absent.
pub fn parameter<'a>(header: &'a str, name: &str) -> &'a str {
    let value = header.split_once(&format!(" {name}=")).map_or("", |(_, rest)| rest);
    value.split(',').next().unwrap().trim_matches('"')
}

/// The response that goes with the other parameters of an `Authorization` header.
pub fn response(hash: Hash, header: &str, password: &str, body: &str) -> String {
    let [user, realm, nonce, uri, count, client_nonce, quality, algorithm] =
        ["username", "realm", "nonce", "uri", "nc", "cnonce", "qop", "algorithm"].map(|name| parameter(header, name));
    let mut first = hash(&format!("{user}:{realm}:{password}"));
    if algorithm.ends_with("-sess") {
        first = hash(&format!("{first}:{nonce}:{client_nonce}"));
    }
    let covered = if quality == "auth-int" { format!(":{}", hash(body)) } else { String::new() };
    let counted = if quality.is_empty() { String::new() } else { format!("{count}:{client_nonce}:{quality}:") };
    hash(&format!("{first}:{nonce}:{counted}{}", hash(&format!("POST:{uri}{covered}"))))
}
