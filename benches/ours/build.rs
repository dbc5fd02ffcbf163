fn main() -> wsman_codegen::Result<()> {
    println!("cargo::rerun-if-env-changed=BENCH_SCHEMA");
    let schema = std::env::var("BENCH_SCHEMA").unwrap_or_else(|_| "../input/class.xsd".into());
    wsman_codegen::Builder::new().input(schema).document().generate("class")
}
