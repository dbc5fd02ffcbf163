//! Generates the messages and both stubs.

fn main() -> wsman_codegen::Result<()> {
    wsman_codegen::Builder::new().input("thermostat.wsdl").generate("thermostat")
}
