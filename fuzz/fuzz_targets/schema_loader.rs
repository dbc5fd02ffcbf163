//! XSD and WSDL, through every stage of the generator.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wsman_fuzz::generate("input.xsd", bytes));
