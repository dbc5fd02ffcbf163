//! The values in devices' replies as roxmltree reads them, for comparing with our own reading.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use roxmltree::{Document, Node};

use crate::outside::files_below;

/// The well-formed XML files below a folder, with their text.
pub fn well_formed(folder: &Path) -> Vec<(PathBuf, String)> {
    let read = |path: PathBuf| Some((path.clone(), std::fs::read_to_string(path).ok()?.trim_start().to_owned()));
    files_below(folder).into_iter().filter_map(read).filter(|(_, text)| Document::parse(text).is_ok()).collect()
}

/// The values of each property. Neither the order of properties nor the letter case of their names counts.
pub fn properties(instance: Node<'_, '_>) -> BTreeMap<String, Vec<String>> {
    let mut found = BTreeMap::<_, Vec<_>>::new();
    for child in instance.children().filter(Node::is_element) {
        found.entry(child.tag_name().name().to_lowercase()).or_default().push(value(child));
    }
    found
}

fn value(property: Node<'_, '_>) -> String {
    if property.attribute(("http://www.w3.org/2001/XMLSchema-instance", "nil")) == Some("true") {
        return "nil".to_owned();
    }
    match property.first_element_child() {
        // Dell wraps the content of a reference, which says nothing more.
        Some(wrapper) if wrapper.tag_name().name() == "EndpointReference" => value(wrapper),
        Some(_) => format!("{:?}", properties(property)),
        None => format!("{:?}", property.children().filter_map(|node| node.text()).collect::<String>()),
    }
}
