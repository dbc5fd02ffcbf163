//! Authentication against other people's software, all of it started by the tests on 127.0.0.1.

mod curl;
#[cfg(feature = "kerberos")]
mod kdc;
#[cfg(feature = "kerberos")]
mod kerberos;
mod lighttpd;
#[cfg(any(feature = "kerberos", feature = "ntlm"))]
mod negotiate;
#[cfg(feature = "ntlm")]
mod ntlm;
mod process;
#[path = "../http/support/mod.rs"]
#[allow(dead_code, reason = "the http tests use the rest")]
mod support;
