fn main() -> wsman_codegen::Result<()> {
    wsman_codegen::Builder::new().input("lamp.mof").generate("acme")
}
