//! What a build script tells cargo.

use std::path::PathBuf;
use std::process::Command;

use wsman_codegen::Builder;

use crate::scratch::{Scratch, schema};

const INPUT: &str = "WSMAN_TEST_INPUT";

/// Runs itself again as the build script, since that needs its own environment and standard output.
#[test]
fn cargo_hears_of_every_file_and_warning() {
    if let Some(input) = std::env::var_os(INPUT) {
        return Builder::new().input(PathBuf::from(input)).generate("named").unwrap();
    }
    let scratch = Scratch::new("cargo");
    let part = scratch.write("part.xsd", schema("<xs:element name='a' nilable='true'/>"));
    let main = scratch.write("main.xsd", schema("<xs:include schemaLocation='part.xsd'/>"));
    let mut script = Command::new(std::env::current_exe().unwrap());
    script.args(["--exact", "cargo::cargo_hears_of_every_file_and_warning", "--nocapture"]);
    let printed = script.env(INPUT, &main).env("OUT_DIR", scratch.path("out")).output().unwrap().stdout;
    let printed = String::from_utf8(printed).unwrap();
    for path in [main, part] {
        assert!(printed.contains(&format!("cargo:rerun-if-changed={}\n", path.display())), "{printed}");
    }
    assert!(
        printed.contains("\ncargo:warning=`element` has no attribute `nilable`, so it is ignored\ncargo:warning= --> ")
    );
    assert!(std::fs::read_to_string(scratch.path("out/named.rs")).unwrap().contains("pub struct A("));
}
