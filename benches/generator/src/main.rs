//! `generator FILE…` prints wsman's bindings; `ONLY=A,B` selects some of them.

fn main() -> wsman_codegen::Result<()> {
    let only = std::env::var("ONLY").unwrap_or_default();
    let builder = wsman_codegen::Builder::new().inputs(std::env::args_os().skip(1)).only(only.split_terminator(','));
    print!("{}", builder.render()?.code());
    Ok(())
}
