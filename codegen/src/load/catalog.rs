//! OASIS XML catalogs, which map URLs and namespaces to files.

use std::path::{Path, PathBuf};

use super::element::{Element, XML};
use super::files::{Content, Files};
use super::location;
use crate::diagnostics::Diagnostics;
use crate::model::Position;

pub(super) const CATALOG: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// The entries of all catalogs, in order.
#[derive(Default)]
pub(super) struct Catalog {
    entries: Vec<Entry>,
    /// Where each catalog's root element is, so that none is read twice.
    roots: Vec<Position>,
}

struct Entry {
    rule: Rule,
    key: String,
    folder: PathBuf,
    target: String,
    position: Position,
}

/// In order of precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Exact,
    Prefix,
    Suffix,
}

impl Catalog {
    /// Adds a catalog and those that it names.
    pub(super) fn read(
        &mut self,
        path: &Path,
        from: Option<Position>,
        files: &mut Files,
        diagnostics: &mut Diagnostics,
    ) {
        match files.open(path, from, diagnostics) {
            Some(Content::Xml(root)) if self.roots.contains(&root.position) => {}
            Some(Content::Xml(root)) if root.is(CATALOG, "catalog") => {
                self.roots.push(root.position);
                self.add(&root, location::folder_of(path), files, diagnostics);
            }
            Some(other) => {
                let help = format!("its root element must be `catalog` in the namespace `{CATALOG}`");
                diagnostics.error(other.position(), "this is not an XML catalog").help(help);
            }
            None => {}
        }
    }

    fn add(&mut self, element: &Element, folder: &Path, files: &mut Files, diagnostics: &mut Diagnostics) {
        let base = element.attribute_in(XML, "base").map(|base| folder.join(location::without_scheme(&base.value)));
        let folder = base.as_deref().unwrap_or(folder);
        let (rule, key, target) = match &*element.name {
            "uri" => (Rule::Exact, "name", "uri"),
            "system" => (Rule::Exact, "systemId", "uri"),
            "public" => (Rule::Exact, "publicId", "uri"),
            "rewriteURI" => (Rule::Prefix, "uriStartString", "rewritePrefix"),
            "rewriteSystem" => (Rule::Prefix, "systemIdStartString", "rewritePrefix"),
            "uriSuffix" => (Rule::Suffix, "uriSuffix", "uri"),
            "systemSuffix" => (Rule::Suffix, "systemIdSuffix", "uri"),
            "nextCatalog" | "delegateURI" | "delegateSystem" | "delegatePublic" => {
                let Some(next) = element.required("catalog", diagnostics) else { return };
                let position = element.position_of("catalog");
                match location::find(folder, next) {
                    Some(found) => self.read(&found.path, Some(position), files, diagnostics),
                    None => _ = diagnostics.warning(position, format!("cannot find the catalog `{next}`")),
                }
                return;
            }
            _ => return element.children.iter().for_each(|child| self.add(child, folder, files, diagnostics)),
        };
        let position = element.position_of(target);
        if let (Some(key), Some(target)) = (element.required(key, diagnostics), element.required(target, diagnostics)) {
            self.entries.push(Entry { rule, key: key.into(), folder: folder.into(), target: target.into(), position });
        }
    }

    /// The file for a URL or a namespace. The error is the place of an entry that maps it to no file.
    pub(super) fn find(&self, uri: &str) -> Option<Result<PathBuf, Position>> {
        let matches = self.entries.iter().filter_map(|entry| Some((entry, entry.apply(uri)?)));
        let (entry, target) = matches.min_by_key(|(entry, _)| (entry.rule, std::cmp::Reverse(entry.key.len())))?;
        Some(location::find(&entry.folder, &target).map(|found| found.path).ok_or(entry.position))
    }
}

impl Entry {
    fn apply(&self, uri: &str) -> Option<String> {
        match self.rule {
            Rule::Exact => (uri == self.key).then(|| self.target.clone()),
            Rule::Prefix => uri.strip_prefix(&self.key).map(|rest| format!("{}{rest}", self.target)),
            Rule::Suffix => uri.ends_with(&self.key).then(|| self.target.clone()),
        }
    }
}
