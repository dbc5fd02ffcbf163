//! Makes classes from the files of a folder.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use wsman::cim::Instance;
use wsman::xml::{Element, Node, QName};

use super::class::Class;
use super::keys::Keys;
use crate::saved::{self, Content, has_extension};

/// What the files say about one resource URI.
#[derive(Default)]
struct Samples<'a> {
    /// With the file of each.
    instances: Vec<(Instance, &'a Path)>,
    fingerprints: HashSet<String>,
    outputs: BTreeMap<String, Instance>,
}

#[derive(Default)]
struct Loader<'a> {
    by_uri: BTreeMap<String, Samples<'a>>,
    warnings: Vec<String>,
}

/// The classes, and the warnings to print.
pub(super) fn folder(folder: &Path) -> Result<(Vec<Class>, Vec<String>), String> {
    let mut warnings = Vec::new();
    let files = saved::files_in(folder, |path, error| warnings.push(skipped(path, error)));
    let files = files.map_err(|error| format!("cannot read the folder `{}`: {error}", folder.display()))?;
    let mut loader = Loader { warnings, ..Loader::default() };
    files.iter().filter(|path| has_extension(path, "xml")).for_each(|path| loader.read(path));
    let mof: Vec<PathBuf> = files.iter().filter(|path| has_extension(path, "mof")).cloned().collect();
    let classes = loader.classes(&mof);
    if classes.is_empty() {
        loader.warnings.push(format!("warning: no .xml file in `{}` holds an instance", folder.display()));
    }
    Ok((classes, loader.warnings))
}

fn skipped(path: &Path, reason: impl Display) -> String {
    format!("warning: skipped `{}`: {reason}", path.display())
}

impl<'a> Loader<'a> {
    fn read(&mut self, path: &'a Path) {
        if let Err(reason) = Content::read(path).and_then(|content| self.add(content, path)) {
            self.warnings.push(skipped(path, reason));
        }
    }

    fn add(&mut self, content: Content, path: &'a Path) -> Result<(), String> {
        if content.instances.is_empty() && content.outputs.is_empty() {
            return self.add_empty(content);
        }
        for instance in content.instances {
            let samples = self.by_uri.entry(instance.namespace().to_owned()).or_default();
            if samples.fingerprints.insert(fingerprint(instance.as_element())) {
                samples.instances.push((instance, path));
            }
        }
        for output in content.outputs {
            let method = output.class_name().trim_end_matches("_OUTPUT").to_owned();
            let outputs = &mut self.by_uri.entry(output.namespace().to_owned()).or_default().outputs;
            if outputs.get(&method).is_none_or(|earlier| success(&output) >= success(earlier)) {
                outputs.insert(method, output);
            }
        }
        Ok(())
    }

    /// An enumeration without items still shows that its class exists.
    fn add_empty(&mut self, content: Content) -> Result<(), String> {
        match content.resource_uri {
            _ if !content.fragments.is_empty() => {
                Err("it holds only query columns, which do not name their class".into())
            }
            Some(uri) if content.is_enumeration && !uri.is_empty() && !uri.ends_with('*') => {
                self.by_uri.entry(uri).or_default();
                Ok(())
            }
            _ => Err("it holds no instance in a namespace".into()),
        }
    }

    fn classes(&mut self, mof: &[PathBuf]) -> Vec<Class> {
        let (declared, problems) = if mof.is_empty() { Default::default() } else { wsman_codegen::classes(mof) };
        // A broken MOF file stops nothing here.
        let as_warning =
            |text: String| text.strip_prefix("error").map_or(text.clone(), |rest| format!("warning{rest}"));
        self.warnings.extend(problems.into_iter().map(as_warning));
        let saved: HashSet<_> = self.by_uri.iter().map(|(uri, samples)| samples.name(uri).to_lowercase()).collect();
        for class in declared.iter().filter(|class| !saved.contains(&class.name.to_lowercase())) {
            self.by_uri.entry(class.uri.clone()).or_default();
        }
        let by_name: HashMap<_, _> = declared.iter().map(|class| (class.name.to_lowercase(), class)).collect();
        let by_uri = std::mem::take(&mut self.by_uri);
        let class = |(uri, samples): (String, Samples<'a>)| {
            let name = samples.name(&uri);
            let declaration = by_name.get(&name.to_lowercase());
            let lineage = [name].into_iter().chain(declaration.iter().flat_map(|it| it.superclasses.clone())).collect();
            let (keys, instances) = self.identify(samples.instances, declaration.map_or(&[], |it| &it.keys));
            let instances = Mutex::new(instances.into_iter().map(Arc::new).collect());
            Class { uri, lineage, keys, outputs: samples.outputs, instances }
        };
        by_uri.into_iter().map(class).collect()
    }

    /// With declared keys, a later instance replaces an earlier one. Without them, all are kept.
    fn identify(&mut self, saved: Vec<(Instance, &Path)>, keys: &[String]) -> (Keys, Vec<Instance>) {
        let unkeyed = saved.iter().find(|(instance, _)| instance.selectors(keys).len() < keys.len());
        if let Some((instance, path)) = unkeyed {
            let (class, keys, path) = (instance.class_name(), keys.join(", "), path.display());
            self.warnings
                .push(format!("warning: ignored the keys of {class} ({keys}): an instance in `{path}` lacks one"));
        }
        if keys.is_empty() || unkeyed.is_some() {
            let instances: Vec<_> = saved.into_iter().map(|(instance, _)| instance).collect();
            return (Keys::guess(&instances), instances);
        }
        let (mut places, mut instances) = (HashMap::new(), Vec::<Instance>::new());
        for (instance, path) in saved {
            let place = *places.entry(instance.selectors(keys)).or_insert(instances.len());
            match instances.get_mut(place) {
                Some(earlier) => {
                    let (class, path) = (instance.class_name(), path.display());
                    self.warnings.push(format!("warning: a {class} in `{path}` replaces an earlier one with its key"));
                    *earlier = instance;
                }
                None => instances.push(instance),
            }
        }
        (Keys::Declared(keys.to_vec()), instances)
    }
}

impl Samples<'_> {
    fn name(&self, uri: &str) -> String {
        self.instances.first().map_or(&Instance::new(uri), |(instance, _)| instance).class_name().to_owned()
    }
}

/// CIM methods return 0 when they are done, and 4096 when they have started a job.
fn success(output: &Instance) -> bool {
    output.text("ReturnValue").is_none_or(|code| matches!(code.trim(), "0" | "4096"))
}

/// The same for two elements that differ only in prefixes and indentation.
fn fingerprint(element: &Element) -> String {
    let has_children = element.children().next().is_some();
    let content = element.nodes().iter().map(|node| match node {
        Node::Element(child) => fingerprint(child),
        Node::Text(text) if has_children && text.trim().is_empty() => String::new(),
        Node::Text(text) => format!("{text:?}"),
    });
    let is_type = |name: &QName| name.is("http://www.w3.org/2001/XMLSchema-instance", "type");
    let attributes: BTreeMap<_, _> = element.attributes().iter().filter(|(name, _)| !is_type(name)).collect();
    format!("<{}{attributes:?}{}>", element.name(), content.collect::<String>())
}
