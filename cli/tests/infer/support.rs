//! Runs the command on samples.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Replies of our own, and the MOF that they give.
pub fn own_replies() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/infer/replies")
}

pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wsmanctl"));
    command.arg("infer");
    command
}

pub struct Outcome {
    pub succeeded: bool,
    pub mof: String,
    pub messages: String,
}

/// Infers from files with this content. The generator must take the result without a word.
#[track_caller]
pub fn infer(files: &[impl AsRef<[u8]>], arguments: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (number, content) in files.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{number}.xml")), content).unwrap();
    }
    let output = command().args([".", "--out", "out.mof"]).args(arguments).current_dir(&folder).output().unwrap();
    let out = folder.path().join("out.mof");
    assert_eq!(out.exists(), output.status.success());
    if out.exists() {
        generate(&out);
    }
    let (mof, messages) = (std::fs::read_to_string(out).unwrap_or_default(), String::from_utf8(output.stderr).unwrap());
    Outcome { succeeded: output.status.success(), mof, messages }
}

#[track_caller]
pub fn generate(mof: &Path) -> String {
    let output = wsman_codegen::Builder::new().input(mof).render().unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(output.warnings().collect::<Vec<_>>(), [""; 0]);
    output.code().to_owned()
}

impl Outcome {
    /// The lines within the classes, without their comments.
    pub fn members(&self) -> Vec<&str> {
        let lines = self.mof.lines().filter(|line| line.starts_with(' '));
        lines.filter_map(|line| Some(line.split("//").next()?.trim()).filter(|code| !code.is_empty())).collect()
    }
}

const NAMESPACES: &str = "xmlns:i='http://www.w3.org/2001/XMLSchema-instance' \
    xmlns:cim='http://schemas.dmtf.org/wbem/wscim/1/common' xmlns:w='http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd' \
    xmlns:a='http://schemas.xmlsoap.org/ws/2004/08/addressing'";

/// A bare instance of `Lab_Fan`.
pub fn fan(content: &str) -> String {
    format!("<Lab_Fan xmlns='urn:lab/Lab_Fan' {NAMESPACES}>{content}</Lab_Fan>")
}

pub fn envelope(headers: &str, body: &str) -> String {
    let soap = "xmlns:s='http://www.w3.org/2003/05/soap-envelope'";
    format!("<s:Envelope {soap} {NAMESPACES}><s:Header>{headers}</s:Header><s:Body>{body}</s:Body></s:Envelope>")
}

/// The headers, or the reference parameters, that select a `Lab_Fan`.
pub fn selecting(selectors: &[(&str, &str)]) -> String {
    let each = selectors.iter().map(|(name, value)| format!("<w:Selector Name='{name}'>{value}</w:Selector>"));
    format!("<w:ResourceURI>urn:lab/Lab_Fan</w:ResourceURI><w:SelectorSet>{}</w:SelectorSet>", each.collect::<String>())
}
