//! Resolves the options that change the output against the model, and checks the Rust in them.

mod rust;
mod targets;

use std::collections::HashMap;

pub(crate) use targets::{Targets, labels};

use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::form;
use crate::load::XS;
use crate::model::{Builtin, Model, ModuleId, ModuleScope, Origin, Position, TypeId};
use crate::name::{Renames, Target};
use crate::options::Options;
use crate::pattern::Pattern;

/// What the user has asked to be different.
#[derive(Default)]
pub(crate) struct Customs {
    pub renames: Renames,
    /// Like all paths here, as seen from within a generated module.
    pub runtime: Option<syn::Path>,
    pub extern_types: HashMap<TypeId, syn::Path>,
    pub extern_builtins: HashMap<Builtin, syn::Path>,
    pub extern_modules: HashMap<ModuleId, syn::Path>,
    pub derives: HashMap<Target, Vec<syn::Path>>,
    pub attributes: HashMap<Target, Vec<syn::Attribute>>,
}

/// Reports each option that matches nothing or is not valid Rust.
pub(crate) fn resolve(model: &Model, targets: &Targets, options: &Options, diagnostics: &mut Diagnostics) -> Customs {
    let mut resolver = Resolver { model, targets, diagnostics, customs: Customs::default() };
    resolver.customs.runtime = options.runtime.as_ref().and_then(|path| resolver.parsed("runtime", path, rust::path));
    options.renames.iter().for_each(|(pattern, name)| _ = resolver.rename(pattern, name));
    options.module_names.iter().for_each(|(namespace, name)| _ = resolver.rename_module(namespace, name));
    options.extern_types.iter().for_each(|(pattern, path)| _ = resolver.extern_type(pattern, path));
    options.extern_namespaces.iter().for_each(|(namespace, path)| _ = resolver.extern_namespace(namespace, path));
    options.derives.iter().for_each(|(pattern, traits)| _ = resolver.derive(pattern, traits));
    options.attributes.iter().for_each(|(pattern, attribute)| _ = resolver.attribute(pattern, attribute));
    resolver.customs
}

/// Reports an option that matches nothing.
pub(crate) fn unmatched<'d>(
    option: &str,
    name: &dyn std::fmt::Display,
    diagnostics: &'d mut Diagnostics,
) -> &'d mut Diagnostic {
    diagnostics.error(Position::default(), format!("the option `{option}` matches nothing with `{name}`"))
}

struct Resolver<'a> {
    model: &'a Model,
    targets: &'a Targets<'a>,
    diagnostics: &'a mut Diagnostics,
    customs: Customs,
}

impl Resolver<'_> {
    fn rename(&mut self, pattern: &Pattern, name: &str) -> Option<()> {
        let name = self.parsed("rename", name, rust::identifier)?;
        let mut found = self.find("rename", pattern, "", |_| true);
        // A type and an element often share a name, and cannot share a new one.
        if found.iter().any(|target| matches!(target, Target::Type(_))) {
            found.retain(|target| matches!(target, Target::Type(_)));
        }
        self.customs.renames.targets.extend(found.into_iter().map(|target| (target, name.clone())));
        Some(())
    }

    fn rename_module(&mut self, namespace: &str, name: &str) -> Option<()> {
        let (name, module) =
            self.parsed("rename_module", name, rust::identifier).zip(self.module("rename_module", namespace))?;
        self.customs.renames.modules.insert(module, name);
        Some(())
    }

    fn extern_type(&mut self, pattern: &Pattern, path: &str) -> Option<()> {
        let path = self.parsed("extern_type", path, rust::path)?;
        let is_named = |it: &&Builtin| {
            pattern.local() == format!("xs:{}", it.name()) || pattern.to_string() == format!("{{{XS}}}{}", it.name())
        };
        if let Some(&builtin) = Builtin::ALL.iter().find(is_named) {
            self.customs.extern_builtins.insert(builtin, path);
            return Some(());
        }
        for target in self.find("extern_type", pattern, "types", |target| matches!(target, Target::Type(_))) {
            if let Target::Type(id) = target {
                self.customs.extern_types.insert(id, path.clone());
            }
        }
        Some(())
    }

    fn extern_namespace(&mut self, namespace: &str, path: &str) -> Option<()> {
        let (path, module) =
            self.parsed("extern_namespace", path, rust::path).zip(self.module("extern_namespace", namespace))?;
        self.customs.extern_modules.insert(module, path);
        Some(())
    }

    fn derive(&mut self, pattern: &Pattern, traits: &str) -> Option<()> {
        let (traits, model) = (self.parsed("derive", traits, rust::paths)?, self.model);
        let takes_derives = |target: &Target| match *target {
            Target::Type(id) => form::is_distinct(model, id),
            Target::Element(_) => true,
            Target::Member(..) => false,
        };
        for target in self.find("derive", pattern, "structs and enums", takes_derives) {
            self.customs.derives.entry(target).or_default().extend(traits.iter().cloned());
        }
        Some(())
    }

    fn attribute(&mut self, pattern: &Pattern, text: &str) -> Option<()> {
        let (attributes, model) = (self.parsed("attribute", text, rust::attributes)?, self.model);
        let is_no_alias = |target: &Target| !matches!(*target, Target::Type(id) if !form::is_distinct(model, id));
        for target in self.find("attribute", pattern, "structs, enums and their members", is_no_alias) {
            self.customs.attributes.entry(target).or_default().extend(attributes.iter().cloned());
        }
        Some(())
    }

    /// What a pattern names, of the `kinds` of thing that pass the test `fits`.
    fn find(&mut self, option: &str, pattern: &Pattern, kinds: &str, fits: impl Fn(&Target) -> bool) -> Vec<Target> {
        let (found, unfit): (Vec<_>, Vec<_>) = self.targets.generated(pattern).into_iter().partition(fits);
        if found.is_empty() {
            let error = unmatched(option, pattern, self.diagnostics);
            if !unfit.is_empty() {
                error.help(format!("it applies only to {kinds}"));
            } else if !self.targets.declarations(pattern).is_empty() {
                error.help("that belongs to a bundled namespace, which is not generated");
            } else {
                error.suggest(pattern.local(), self.targets.spellings_near(pattern));
            }
        }
        found
    }

    fn module(&mut self, option: &str, namespace: &str) -> Option<ModuleId> {
        let mut generated = self.model.modules.iter().enumerate().filter_map(|(index, module)| match &module.scope {
            ModuleScope::Namespace(own) if module.origin == Origin::User => Some((ModuleId(index), own)),
            _ => None,
        });
        let known = generated.clone().map(|(_, own)| own);
        let found = generated.rfind(|(_, own)| *own == namespace).map(|(id, _)| id);
        if found.is_none() {
            unmatched(option, &namespace, self.diagnostics).suggest(namespace, known);
        }
        found
    }

    fn parsed<T>(&mut self, option: &str, text: &str, parse: fn(&str) -> Result<T, &'static str>) -> Option<T> {
        let report = |expected| {
            self.diagnostics
                .error(Position::default(), format!("the option `{option}` needs {expected}, not `{text}`"));
        };
        parse(text).map_err(report).ok()
    }
}
