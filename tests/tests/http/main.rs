//! The transports, TLS, Basic and Digest, against literal HTTP on loopback.

mod basic;
mod binding;
mod client;
mod connections;
mod digest_client;
mod digest_server;
mod encodings;
mod hosting;
mod limits;
mod secrets;
mod support;
mod tls;
