//! Generates each folder of `schemas/` under its own name, for `wsman::include_bindings!`.
//!
//! A file `options` in the folder gives options as the command line does, one a line: `only Order,Invoice`.

use std::error::Error;
use std::fs;

use wsman_codegen::{Builder, FLAGS};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=schemas");
    for entry in fs::read_dir("schemas")? {
        let entry = entry?;
        let mut builder = Builder::new().input(entry.path());
        for line in fs::read_to_string(entry.path().join("options")).unwrap_or_default().lines() {
            builder = with_option(builder, line).ok_or(format!("`{line}` is not an option"))?;
        }
        // Some of these schemas are odd on purpose, so their warnings are not shown.
        let output = builder.render()?;
        output.write_to(format!("{}/{}.rs", std::env::var("OUT_DIR")?, entry.file_name().display()))?;
    }
    Ok(())
}

fn with_option(builder: Builder, line: &str) -> Option<Builder> {
    let (name, value) = line.split_once(' ').unwrap_or((line, ""));
    (FLAGS.iter().find(|flag| flag.name == name.replace('-', "_"))?.apply)(builder, value)
}
