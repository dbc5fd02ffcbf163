//! Compares an edited instance with the original, and with what its type makes of it.
//!
//! Typed reading is tolerant, but an edit must take full effect or none (R7.7-8).

use std::collections::BTreeSet;

use crate::service::resource::by_name;
use crate::xml::{Element, QName};

const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The local names of the children and attributes that differ.
pub(super) fn changed_properties<'a>(old: &'a Element, new: &'a Element) -> BTreeSet<&'a str> {
    let (old_children, new_children) = (by_name(old), by_name(new));
    let children = old_children.keys().chain(new_children.keys()).copied();
    let children = children.filter(|name| old_children.get(name) != new_children.get(name));
    let value = |element: &'a Element, name: &QName| element.attribute(name.namespace(), name.local());
    let attributes = old.attributes().iter().chain(new.attributes().iter()).map(|(name, _)| name);
    children.chain(attributes.filter(|name| value(old, name) != value(new, name)).map(QName::local)).collect()
}

/// Fails with the reason if `kept` lacks something of `sent`.
pub(super) fn check_kept(sent: &Element, kept: &Element) -> Result<(), String> {
    let parent = sent.name().local();
    let is_lost =
        |name: &&QName| name.namespace() != XSI_NAMESPACE && kept.attribute(name.namespace(), name.local()).is_none();
    if let Some(name) = sent.attributes().iter().map(|(name, _)| name).find(is_lost) {
        return Err(format!("{parent} has no attribute {name}"));
    }
    if sent.is_nil() && !kept.is_nil() {
        return Err(format!("{parent} cannot be nil"));
    }
    let (sent_children, kept_children) = (by_name(sent), by_name(kept));
    // A CIM date may come as text and be kept in a child.
    let has_moved = sent_children.is_empty() && !kept_children.is_empty();
    if has_text(sent) && !has_text(kept) && !has_moved {
        return Err(format!("{parent} cannot hold text"));
    }
    for (name, sent) in sent_children {
        match kept_children.get(name) {
            None => return Err(format!("{parent} has no {name}")),
            Some(kept) if kept.len() < sent.len() => {
                return Err(format!("{parent} cannot have {} of {name}", sent.len()));
            }
            Some(kept) => sent.iter().zip(kept).try_for_each(|(sent, kept)| check_kept(sent, kept))?,
        }
    }
    Ok(())
}

fn has_text(element: &Element) -> bool {
    !element.text().trim().is_empty()
}
