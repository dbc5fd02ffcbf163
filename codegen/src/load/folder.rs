//! Picks the inputs out of a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::element::WSDL;
use super::{files, location};

/// The XSD, WSDL and MOF files in a folder and below it, hidden ones aside.
pub(super) fn inputs(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let (mut found, mut pending, mut seen) = (Vec::new(), vec![folder.to_owned()], HashSet::new());
    while let Some(folder) = pending.pop() {
        // Links can form a cycle.
        if !seen.insert(folder.canonicalize()?) {
            continue;
        }
        for path in location::entries(&folder)?.into_iter().filter(|path| !is_hidden(path)) {
            if path.is_dir() {
                pending.push(path);
            } else if is_input(&path) {
                found.push(path);
            }
        }
    }
    found.sort();
    Ok(found)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn is_input(path: &Path) -> bool {
    match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
        Some("xsd" | "wsdl" | "mof") => true,
        // Sample documents lie beside schemas that were saved from a URL.
        Some("xml") | None => files::read(path).is_ok_and(|decoded| is_schema_or_wsdl(&decoded.text)),
        Some(_) => false,
    }
}

fn is_schema_or_wsdl(text: &str) -> bool {
    let options = roxmltree::ParsingOptions::default();
    roxmltree::Document::parse_with_options(text.trim_start(), options).is_ok_and(|document| {
        let root = document.root_element();
        root.has_tag_name((super::XS, "schema")) || root.has_tag_name((WSDL, "definitions"))
    })
}
