//! Generates the power service and the system that it acts on.

fn main() -> wsman_codegen::Result<()> {
    wsman_codegen::Builder::new().input("power.mof").generate("amt")
}
