use wsman_codegen::Builder;

#[test]
fn the_checked_in_code_is_current() {
    let output = Builder::new().bundle().runtime("::wsman_runtime").render().unwrap();
    assert_eq!(output.warnings().collect::<Vec<_>>(), [""; 0]);
    assert!(
        output.is_in(concat!(env!("CARGO_MANIFEST_DIR"), "/../generated/src/protocol.rs")),
        "generated/src/protocol.rs is stale: run `cargo run -p wsman-codegen --example refresh`"
    );
}
