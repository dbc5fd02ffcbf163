//! Gathers what all the samples show, class by class.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::path::{Path, PathBuf};

use wsman::cim::{Instance, PropertyValue};
use wsman::resource::{Selector, Selectors, resource_uri};
use wsman::soap::EndpointReference;
use wsman::xml::{Element, Node, QName};

use super::class::{Class, Method, UriSource};
use super::property::{Form, Properties};
use super::syntax::{class_of, is_class_name, is_identifier, without_query};
use crate::saved::Content;

const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// By their names in lower case, since MOF has one class for a name, whatever its namespace.
pub(super) type Classes = BTreeMap<String, Class>;

#[derive(Default)]
pub(super) struct Survey {
    classes: Classes,
    /// The class of query results, if the user has named it.
    row_class: Option<String>,
    /// What names no class waits until all classes are known.
    messages: Vec<(Instance, PathBuf)>,
    rows: Vec<(Properties, usize, PathBuf)>,
    warnings: BTreeSet<String>,
}

impl Survey {
    pub fn new(row_class: Option<String>) -> Self {
        Self { row_class, ..Self::default() }
    }

    pub fn skip(&mut self, path: &Path, reason: impl Display) {
        self.warnings.insert(format!("skipped `{}`: {reason}", path.display()));
    }

    pub fn add(&mut self, content: Content, path: &Path) {
        let Content { instances, inputs, outputs, fragments, references, resource_uri: stated, .. } = content;
        let stated = stated.as_deref().map(without_query);
        if instances.len() + inputs.len() + outputs.len() + fragments.len() + references.len() == 0 {
            return self.skip(path, "it holds no instance, method message or reference");
        }
        for instance in &instances {
            self.add_outermost(instance, stated, path);
        }
        references.iter().for_each(|reference| _ = self.add_reference(reference));
        self.messages.extend(inputs.into_iter().chain(outputs).map(|message| (message, path.to_owned())));
        if !fragments.is_empty() {
            self.add_rows(&fragments, stated, path);
        }
    }

    /// The classes, and the warnings to print.
    pub fn finish(mut self) -> (Classes, BTreeSet<String>) {
        for (message, path) in std::mem::take(&mut self.messages) {
            if self.add_message(&message).is_none() {
                self.skip_element(&message, &path, "its name and namespace give no method of a class");
            }
        }
        let rows = std::mem::take(&mut self.rows);
        let owners: Vec<_> = rows.iter().map(|(columns, ..)| self.only_class_with(columns)).collect();
        for ((columns, count, path), owner) in rows.into_iter().zip(owners) {
            match owner.map(|name| self.class(&name)) {
                Some(class) => {
                    class.properties.merge(&columns);
                    class.guessed_rows += count;
                }
                None => self.skip(&path, "its query results do not show their class; name it with --class"),
            }
        }
        (self.classes, self.warnings)
    }

    fn class(&mut self, name: &str) -> &mut Class {
        self.classes.entry(name.to_lowercase()).or_insert_with(|| Class { name: name.to_owned(), ..Class::default() })
    }

    fn skip_element(&mut self, element: &Instance, path: &Path, reason: &str) {
        self.warnings.insert(format!("skipped {} in `{}`: {reason}", element.class_name(), path.display()));
    }

    fn add_outermost(&mut self, instance: &Instance, stated: Option<&str>, path: &Path) {
        let name = instance.class_name();
        let known = self.classes.get(&name.to_lowercase()).filter(|class| class.instances > 0 && !is_class_name(name));
        let has_namesake = known.is_some_and(|class| class.ranked_uris().first() != Some(&instance.namespace()));
        let refusal = match name {
            _ if !is_identifier(name) => "MOF cannot spell its name",
            _ if has_text(instance.as_element()) => "it holds text, and a class has only properties",
            _ if has_namesake => "another namespace has that name too; infer the two separately",
            _ => {
                let stated = stated.filter(|uri| is_class_name(name) && class_of(uri).eq_ignore_ascii_case(name));
                return self.add_instance(instance).note_uri(UriSource::Stated, stated.unwrap_or_default());
            }
        };
        self.skip_element(instance, path, refusal);
    }

    fn add_instance(&mut self, instance: &Instance) -> &mut Class {
        let sample = self.sample(instance.as_element());
        let class = self.class(instance.class_name());
        class.instances += 1;
        class.properties.merge(&sample);
        class.note_uri(UriSource::Namespace, instance.namespace());
        class
    }

    fn add_message(&mut self, message: &Instance) -> Option<()> {
        let (name, side) = message.class_name().rsplit_once('_').filter(|(name, _)| is_identifier(name))?;
        let (uri, named) = (message.namespace(), class_of(message.namespace()));
        let in_namespace =
            || self.classes.values().find(|class| class.instances > 0 && class.ranked_uris().contains(&uri));
        let owner = self.classes.get(&named.to_lowercase()).or_else(in_namespace).map_or(named, |class| &class.name);
        let owner = is_identifier(owner).then(|| owner.to_owned())?;
        let sample = self.sample(message.as_element());
        let class = self.class(&owner);
        class.note_uri(UriSource::Namespace, uri);
        let new = || Method { name: name.to_owned(), ..Method::default() };
        let method = class.methods.entry(name.to_lowercase()).or_insert_with(new);
        let parameters = if side == "INPUT" { &mut method.inputs } else { &mut method.outputs };
        parameters.get_or_insert_default().merge(&sample);
        Some(())
    }

    fn add_rows(&mut self, rows: &[Element], stated: Option<&str>, path: &Path) {
        let mut columns = Properties::default();
        rows.iter().for_each(|row| columns.merge(&self.sample(row).uncounted()));
        let stated = stated.filter(|uri| is_class_name(class_of(uri))).map(str::to_owned);
        let Some(owner) = stated.or_else(|| self.row_class.clone()) else {
            return self.rows.push((columns, rows.len(), path.to_owned()));
        };
        let class = self.class(class_of(&owner));
        class.properties.merge(&columns);
        if owner.contains(':') {
            class.note_uri(UriSource::Stated, without_query(&owner));
        }
    }

    fn only_class_with(&self, columns: &Properties) -> Option<String> {
        let has_all = |class: &&Class| columns.iter().all(|column| class.properties.get(&column.name).is_some());
        let mut fitting = self.classes.values().filter(has_all);
        fitting.next().filter(|_| fitting.next().is_none()).map(|class| class.name.clone())
    }

    /// Notes the keys that a reference shows, and gives the name of its class.
    fn add_reference(&mut self, reference: &EndpointReference) -> Option<String> {
        let uri = resource_uri(reference)?;
        let name = Some(class_of(&uri)).filter(|name| is_identifier(name))?;
        let mut selectors = Selectors::from_reference(reference).unwrap_or_default();
        selectors.remove(Selectors::CIM_NAMESPACE);
        let keys = Properties::of_sample(selectors.iter().map(|(name, value)| match value {
            Selector::Reference(nested) => (name, Form::Reference(self.add_reference(nested))),
            text => (name, Form::of_text(text.as_text().unwrap_or_default())),
        }));
        let class = self.class(name);
        class.note_uri(UriSource::Reference, without_query(&uri));
        class.selector_sets.entry(keys.names()).or_default().merge(&keys);
        Some(class.name.clone())
    }

    fn sample(&mut self, parent: &Element) -> Properties {
        Properties::of_sample(parent.children().map(|child| (child.name().local(), self.form(child, parent.name()))))
    }

    fn form(&mut self, property: &Element, parent: &QName) -> Form {
        if ![parent.namespace(), ""].contains(&property.name().namespace()) {
            return Form::Foreign;
        }
        let has_attributes = property.attributes().iter().any(|(name, _)| name.namespace() != XSI);
        let is_mixed = property.children().next().is_some() && has_text(property);
        let holder = Instance::from(Element::default().with_child(property.clone()));
        match holder.get(property.name().local()) {
            _ if is_mixed => Form::Embedded(None),
            Some(PropertyValue::Reference(reference)) => Form::Reference(self.add_reference(&reference)),
            Some(PropertyValue::Instance(nested)) => {
                let name = nested.class_name();
                let has_class = is_class_name(name) && nested.as_element().name() != property.name();
                let has_class = has_class && !has_attributes && !has_text(nested.as_element());
                Form::Embedded(has_class.then(|| self.add_instance(&nested).name.clone()))
            }
            _ if has_attributes => Form::Irregular,
            Some(PropertyValue::Nil) => Form::Nil,
            Some(PropertyValue::DateTime(_)) => Form::DateTime,
            Some(PropertyValue::Text(text)) => Form::of_text(&text),
            _ => Form::Irregular,
        }
    }
}

fn has_text(element: &Element) -> bool {
    element.nodes().iter().filter_map(Node::as_text).any(|text| !text.trim().is_empty())
}
