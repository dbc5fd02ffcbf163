//! What MOF files say about their classes, for programs that have no bindings for them.

use std::path::PathBuf;

use crate::diagnostics::Diagnostics;
use crate::model::resource::{Key, Resource};
use crate::model::{Model, TypeKind};
use crate::options::Options;
use crate::{load, mof};

/// A CIM class, with its inheritance flattened.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Class {
    /// As its declaration spells it.
    pub name: String,
    /// Its resource URI, which is a guess where the class's prefix is unknown.
    pub uri: String,
    /// The names of its key properties.
    pub keys: Vec<String>,
    /// Nearest first.
    pub superclasses: Vec<String>,
}

/// Every class that can be read from some MOF files, and the errors and warnings about the rest.
pub fn classes(files: &[PathBuf]) -> (Vec<Class>, Vec<String>) {
    let (mut model, mut diagnostics) = (Model::default(), Diagnostics::default());
    let documents = load::load(files, &[], false, &mut diagnostics);
    mof::lower(&documents.mofs, &Options::default(), &mut model, &mut diagnostics);
    let classes = model.resources.resources.iter().map(|resource| describe(&model, resource));
    // The caller has no such option.
    let warnings = diagnostics.warnings().into_iter().filter(|warning| !warning.contains(mof::URI_HELP));
    (classes.collect(), diagnostics.errors().into_iter().chain(warnings).collect())
}

fn describe(model: &Model, resource: &Resource) -> Class {
    let keys = match (&resource.key, &model[resource.record].kind) {
        (Key::Fields { fields, .. }, TypeKind::Record(record)) => {
            fields.iter().map(|&place| record.fields[place].label.clone()).collect()
        }
        _ => Vec::new(),
    };
    let name = model[resource.element].field.label.clone();
    Class { name, uri: resource.uri.clone(), keys, superclasses: resource.superclasses.clone() }
}
