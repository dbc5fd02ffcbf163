//! A folder of input files for one test.

use std::fs;
use std::path::{Path, PathBuf};

use wsman_codegen::Builder;

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generator").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    /// The warnings and then the errors of a run, with paths relative to this folder.
    pub fn report(&self, builder: &Builder) -> String {
        let messages: Vec<String> = match builder.render() {
            Ok(output) => output.warnings().map(String::from).collect(),
            Err(error) => error.warnings().chain(error.errors()).map(String::from).collect(),
        };
        messages.join("\n\n").replace(&*self.path("").to_string_lossy(), "")
    }
}

/// A schema for `urn:test`, which is the default namespace too.
pub fn schema(declarations: &str) -> String {
    schema_in("urn:test", declarations)
}

pub fn schema_in(namespace: &str, declarations: &str) -> String {
    format!(
        "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns='{namespace}' targetNamespace='{namespace}'>\n\
         {declarations}\n</xs:schema>"
    )
}
