//! What the samples show of one class, and the URI and keys that follow.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::property::{Form, Properties, Property};
use super::syntax::{is_class_name, is_identifier};

#[derive(Default)]
pub(super) struct Class {
    pub name: String,
    /// How many whole instances were seen.
    pub instances: usize,
    /// How many rows of query results were given to it by their columns alone.
    pub guessed_rows: usize,
    pub properties: Properties,
    /// By their names in lower case.
    pub methods: BTreeMap<String, Method>,
    /// How often each URI was seen, and where.
    pub uris: BTreeMap<(UriSource, String), usize>,
    /// What references select it by, by the names of their selectors.
    pub selector_sets: BTreeMap<Vec<String>, Properties>,
}

/// Where a resource URI was seen, the most trusted place first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum UriSource {
    /// The header of a message that holds an instance, or the user.
    Stated,
    Namespace,
    Reference,
}

#[derive(Default)]
pub(super) struct Method {
    pub name: String,
    /// `None` if no request was seen.
    pub inputs: Option<Properties>,
    /// `None` if no reply was seen.
    pub outputs: Option<Properties>,
}

/// What references show of the keys of a class.
pub(super) enum Keys<'a> {
    Unknown,
    Shown(&'a Properties),
    /// This selector is one of them, but cannot be declared as a key.
    Unfit(&'a Properties, &'a str),
}

impl Class {
    pub fn note_uri(&mut self, source: UriSource, uri: &str) {
        // A class of another name is read only in its own namespace.
        let source = if is_class_name(&self.name) { source } else { source.max(UriSource::Namespace) };
        if !uri.is_empty() {
            *self.uris.entry((source, uri.to_owned())).or_default() += 1;
        }
    }

    /// Each once, the likeliest first.
    pub fn ranked_uris(&self) -> Vec<&str> {
        let mut ranked: Vec<_> = self.uris.iter().collect();
        ranked.sort_by_key(|((source, _), count)| (*source, Reverse(**count)));
        let mut seen = std::collections::HashSet::new();
        ranked.into_iter().map(|((_, uri), _)| uri.as_str()).filter(|uri| seen.insert(*uri)).collect()
    }

    /// A caller may leave out keys that a device does not need, so the fullest set of selectors counts.
    pub fn keys(&self) -> Keys<'_> {
        let uses = |set: &Properties| set.iter().map(|selector| selector.present).max();
        let fullest = self.selector_sets.values().max_by_key(|set| (set.iter().count(), uses(set)));
        let Some(set) = fullest.filter(|set| set.iter().next().is_some()) else { return Keys::Unknown };
        match set.iter().find(|selector| !self.can_be_key(selector)) {
            Some(unfit) => Keys::Unfit(set, &unfit.name),
            None => Keys::Shown(set),
        }
    }

    /// A key cannot show that it was absent or nil, so every instance must have one value for it.
    fn can_be_key(&self, selector: &Property) -> bool {
        let mut property = self.properties.get(&selector.name).cloned().unwrap_or_default();
        let is_always_there = property.present == self.instances;
        property.merge(selector);
        let all = |test: fn(&Form) -> bool| property.forms.iter().all(test);
        let is_text = all(|form| *form != Form::Nil && (form.is_text() || *form == Form::DateTime));
        let has_one_kind = is_text || all(|form| matches!(form, Form::Reference(_)));
        is_identifier(&selector.name) && is_always_there && has_one_kind && !property.repeats
    }
}
