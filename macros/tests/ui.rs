//! The compile errors. `TRYBUILD=overwrite` refreshes them.
//!
//! Each case is its own `wsman`, made of the runtime and the macros, so that no HTTP or TLS is built for it.

#[test]
fn each_misuse_is_an_error_on_its_token() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
