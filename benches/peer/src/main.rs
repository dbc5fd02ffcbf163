//! `peer FILE.xsd…` prints xsd-parser's bindings.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let schemas: Vec<_> = std::env::args_os().skip(1).map(Into::into).collect();
    print!("{}", peer::generate(&schemas, true)?);
    Ok(())
}
