//! Writes the source of `wsman-generated` anew from the bundled schemas.
//!
//! It needs the generator alone, so it works even when the old output no longer compiles.

fn main() -> wsman_codegen::Result<()> {
    let output = wsman_codegen::Builder::new().bundle().runtime("::wsman_runtime").render()?;
    output.write_to(concat!(env!("CARGO_MANIFEST_DIR"), "/../generated/src/protocol.rs"))
}
