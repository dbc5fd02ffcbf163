//! Runs a [`Builder`], and talks to cargo.

use std::path::Path;

use crate::error::{Error, Result};
use crate::options::Builder;
use crate::output::Output;
use crate::pipeline;

impl Builder {
    /// In a build script, writes `$OUT_DIR/{name}.rs` for `include_bindings!("{name}")`.
    ///
    /// Cargo is told every warning, and to run the script again when a file that was read changes.
    /// The output is left alone if it is unchanged, or if there is an error.
    pub fn generate(&self, name: &str) -> Result<()> {
        let outside = || Error::single("`OUT_DIR` is not set: outside a build script, call `render`".to_owned());
        let folder = std::env::var_os("OUT_DIR").ok_or_else(outside)?;
        let output = self.render().inspect_err(|error| warn(error.warnings()))?;
        for source in output.sources() {
            // A line end in a name would start an instruction of its own.
            let mut names = source.ancestors().map(Path::to_string_lossy);
            let watched = names.find(|name| !name.contains(['\n', '\r'])).filter(|name| !name.is_empty());
            println!("cargo:rerun-if-changed={}", watched.as_deref().unwrap_or("."));
        }
        warn(output.warnings());
        output.write_to(Path::new(&folder).join(format!("{name}.rs")))
    }

    /// Generates the code, and neither writes nor prints anything.
    pub fn render(&self) -> Result<Output> {
        pipeline::run(&self.options)
    }
}

fn warn<'a>(warnings: impl Iterator<Item = &'a str>) {
    for line in warnings.flat_map(|warning| warning.strip_prefix("warning: ").unwrap_or(warning).lines()) {
        println!("cargo:warning={line}");
    }
}
