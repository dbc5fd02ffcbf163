//! The instance or the method input that the user gives.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use wsman::Xml;
use wsman::cim::{Instance, PropertyValue};
use wsman::xml::{Element, Encoding};

use super::assignment::Assignment;
use super::failure::{Failure, read_file};

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct Body {
    /// Sets a property or a parameter. Repeat it for an array. NAME:=JSON gives null, a list or a reference.
    #[arg(short, long, value_name = "NAME=VALUE", visible_alias = "param")]
    set: Vec<Assignment>,
    /// Takes the values from an XML or JSON file, or from standard input for -.
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
}

/// A body with its file read.
pub struct Values {
    /// The file, if it is XML: a whole element, which needs nothing to start from.
    pub whole: Option<Instance>,
    /// The file, if it is JSON.
    changes: Instance,
    set: Vec<Assignment>,
}

impl Body {
    pub fn is_empty(&self) -> bool {
        self.set.is_empty() && self.file.is_none()
    }

    pub fn load(&self) -> Result<Values, Failure> {
        let mut values = Values { whole: None, changes: Instance::default(), set: self.set.clone() };
        let Some(path) = &self.file else { return Ok(values) };
        let bytes = read(path)?;
        let text = Encoding::decode(&bytes).map_err(|error| Failure::in_file(path, error))?;
        match text.trim_start().starts_with('<') {
            true => values.whole = Some(Instance::from_xml(&bytes).map_err(|error| Failure::in_file(path, error))?),
            false => values.changes = serde_json::from_str(&text).map_err(|error| Failure::in_file(path, error))?,
        }
        Ok(values)
    }
}

impl Values {
    /// The XML file or else `start`, with the values of the JSON file and then those of --set.
    pub fn onto(self, start: Instance) -> Instance {
        let mut instance = self.whole.unwrap_or(start);
        let was_sorted = is_sorted(instance.as_element());
        for (name, value) in self.changes.properties() {
            change(&mut instance, name, value);
        }
        for Assignment { name, value } in merged(self.set) {
            change(&mut instance, &name, value);
        }
        let mut element = Element::from(instance);
        for (name, value) in self.changes.as_element().attributes().iter() {
            element.attributes_mut().set(name.clone(), value);
        }
        // AMT leaves out what is null, and wants a property that comes back in its place.
        if was_sorted && !is_sorted(&element) {
            element.nodes_mut().retain(|node| node.as_element().is_some());
            element.nodes_mut().sort_by_cached_key(|node| node.as_element().map(|it| it.name().local().to_owned()));
        }
        element.into()
    }
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    if path != Path::new("-") {
        return read_file(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| Failure::in_file(path, error))?;
    Ok(bytes)
}

/// Whether there are properties enough to show an order, and they are in that of CIM: by name.
fn is_sorted(element: &Element) -> bool {
    element.children().count() > 2 && element.children().map(|child| child.name().local()).is_sorted()
}

/// Joins the values of a repeated name.
fn merged(assignments: Vec<Assignment>) -> Vec<Assignment> {
    let mut merged: Vec<Assignment> = Vec::new();
    for new in assignments {
        match merged.iter_mut().find(|old| old.name.eq_ignore_ascii_case(&new.name)) {
            Some(old) => old.value = vec![old.value.clone(), new.value].into(),
            None => merged.push(new),
        }
    }
    merged
}

/// Leaves a property whose value is the same as the device wrote it, and keeps a datetime one.
fn change(instance: &mut Instance, name: &str, value: PropertyValue) {
    let old = instance.get(name);
    if old.as_ref().is_some_and(|old| serde_json::to_value(old).ok() == serde_json::to_value(&value).ok()) {
        return;
    }
    match (old, value) {
        (Some(PropertyValue::DateTime(_)), PropertyValue::Text(text)) => {
            instance.set(name, PropertyValue::DateTime(text.as_str().into()));
        }
        (_, value) => instance.set(name, value),
    }
}
