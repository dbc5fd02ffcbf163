//! Holds each diagnostic to its snapshot. `WSMAN_BLESS=1` writes them anew.
//!
//! A snapshot is a list of sections, each headed `--- NAME`. The first is the input, `flags` has an option a line,
//! `report` is what the generator says, and any other is a file.

use std::fs;
use std::path::Path;

use wsman_codegen::{Builder, FLAGS};

use crate::scratch::Scratch;

const REPORT: &str = "--- report\n";

#[test]
fn each_diagnostic_matches_its_snapshot() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/generator/snapshots");
    let mut stale = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let snapshot = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let (case, expected) = snapshot.split_once(REPORT).unwrap_or((&snapshot, ""));
        let report = run(&path.file_stem().unwrap().to_string_lossy(), case);
        assert!(!report.is_empty(), "{} gives no diagnostic", path.display());
        if std::env::var_os("WSMAN_BLESS").is_some() {
            fs::write(&path, format!("{case}{REPORT}{report}\n")).unwrap();
        } else if report != expected.trim_end() {
            stale.push(format!("{} now gives:\n{report}", path.display()));
        }
    }
    assert!(stale.is_empty(), "{}\n\nIf that is right, run this test with WSMAN_BLESS=1", stale.join("\n\n"));
}

fn run(name: &str, case: &str) -> String {
    let scratch = Scratch::new(name);
    let mut builder = Builder::new();
    for (index, section) in format!("\n{case}").split("\n--- ").skip(1).enumerate() {
        builder = match section.split_once('\n').unwrap() {
            ("flags", lines) => lines.lines().fold(builder, apply_flag),
            (name @ "catalog.xml", text) => builder.catalog(scratch.write(name, text)),
            (name, text) => builder.inputs(Some(scratch.write(name, text)).filter(|_| index == 0)),
        };
    }
    scratch.report(&builder)
}

fn apply_flag(builder: Builder, line: &str) -> Builder {
    let (name, value) = line.split_once(' ').unwrap_or((line, ""));
    (FLAGS.iter().find(|flag| flag.name == name).unwrap().apply)(builder, value).unwrap()
}
