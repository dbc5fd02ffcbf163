//! The framing of WinRM's sealed messages.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wsman::auth::fuzz_sealed_framing(bytes));
