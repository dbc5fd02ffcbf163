//! The namespace declarations in force while reading.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;

use crate::xml::chars::same;
use crate::xml::name::{Shared, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE};
use crate::xml::scope::{Declaration, Scope, possible_prefixes};

/// The binding that unprefixed names have without a default namespace.
pub(super) const NO_NAMESPACE: usize = 0;
const PREDEFINED: usize = 2;
/// Up to this many bindings, a scan is quicker than a map, and a scope holds them all.
const FEW: usize = 32;

pub(super) struct Namespaces<'a> {
    bindings: Vec<Binding<'a>>,
    /// The bindings past the first [`FEW`], by prefix, the innermost last.
    by_prefix: Option<HashMap<&'a str, Vec<usize>>>,
    /// Grows with every change to the bindings, and is never zero.
    generation: usize,
}

struct Binding<'a> {
    prefix: &'a str,
    uri: Cow<'a, str>,
    is_xsi: bool,
    shared: OnceCell<Shared>,
    /// This binding and those before it.
    scope: Option<Scope>,
}

impl<'a> Namespaces<'a> {
    pub(super) fn new() -> Self {
        let mut namespaces = Self { bindings: Vec::with_capacity(10), by_prefix: None, generation: 0 };
        namespaces.push("", Cow::Borrowed(""), OnceCell::new());
        namespaces.push("xml", Cow::Borrowed(XML_NAMESPACE), Shared::constant(XML_NAMESPACE).into());
        namespaces
    }

    pub(super) fn inherit(&mut self, scope: &'a Scope) {
        for Declaration { prefix, namespace } in scope.declarations() {
            self.push(prefix, Cow::Borrowed(namespace), OnceCell::new());
        }
        if let Some(last) = self.bindings.last_mut() {
            last.scope = Some(scope.clone());
        }
    }

    /// Adds a declaration of the element whose own bindings start at `outer`.
    pub(super) fn declare(&mut self, prefix: &'a str, uri: Cow<'a, str>, outer: usize) -> Result<(), String> {
        if prefix == "xmlns" || uri == XMLNS_NAMESPACE || (prefix == "xml") != (uri == XML_NAMESPACE) {
            return Err(format!("XML forbids binding the prefix `{prefix}` to {uri:?}"));
        }
        if uri.is_empty() && !prefix.is_empty() {
            return Err(format!("the prefix `{prefix}` is bound to no namespace"));
        }
        if self.find(prefix).is_some_and(|binding| binding >= outer) {
            return Err(format!("the prefix `{prefix}` is declared twice"));
        }
        self.push(prefix, uri, OnceCell::new());
        Ok(())
    }

    fn push(&mut self, prefix: &'a str, uri: Cow<'a, str>, shared: OnceCell<Shared>) {
        self.generation += 1;
        if self.bindings.len() >= FEW {
            self.by_prefix.get_or_insert_default().entry(prefix).or_default().push(self.bindings.len());
        }
        self.bindings.push(Binding { prefix, is_xsi: uri == XSI_NAMESPACE, uri, shared, scope: None });
    }

    #[inline]
    pub(super) fn truncate(&mut self, length: usize) {
        if self.bindings.len() > length {
            self.pop_to(length);
        }
    }

    fn pop_to(&mut self, length: usize) {
        if let Some(by_prefix) = &mut self.by_prefix {
            for binding in self.bindings.iter().skip(length.max(FEW)) {
                by_prefix.get_mut(binding.prefix).and_then(Vec::pop);
            }
        }
        self.bindings.truncate(length);
        self.generation += 1;
    }

    #[inline]
    pub(super) fn generation(&self) -> usize {
        self.generation
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.bindings.len()
    }

    #[inline]
    pub(super) fn find(&self, prefix: &str) -> Option<usize> {
        if let Some(&binding) = self.by_prefix.as_ref().and_then(|map| map.get(prefix)?.last()) {
            return Some(binding);
        }
        let few = &self.bindings[..self.bindings.len().min(FEW)];
        few.iter().rposition(|binding| same(binding.prefix.as_bytes(), prefix.as_bytes()))
    }

    #[inline]
    pub(super) fn uri(&self, binding: usize) -> &str {
        &self.bindings[binding].uri
    }

    #[inline]
    pub(super) fn is_xsi(&self, binding: usize) -> bool {
        self.bindings[binding].is_xsi
    }

    pub(super) fn shared_uri(&self, binding: usize) -> Shared {
        let binding = &self.bindings[binding];
        binding.shared.get_or_init(|| Shared::new(&binding.uri)).clone()
    }

    /// The declarations in force: all of them while they are few, else those that `texts` may use.
    pub(super) fn scope<'t>(&mut self, texts: impl IntoIterator<Item = &'t str>) -> Scope {
        self.whole_scope().unwrap_or_else(|| {
            let prefixes = texts.into_iter().flat_map(possible_prefixes).chain([""]);
            self.scope_of(prefixes.filter_map(|prefix| self.find(prefix)))
        })
    }

    pub(super) fn whole_scope(&mut self) -> Option<Scope> {
        let last = Some(self.bindings.len() - 1).filter(|&last| last < FEW)?;
        let scope = self.bindings[last].scope.take().unwrap_or_else(|| self.scope_of((0..=last).rev()));
        Some(self.bindings[last].scope.insert(scope).clone())
    }

    pub(super) fn prefixes_from(&self, first: usize) -> impl Iterator<Item = &'a str> {
        self.bindings[first..].iter().map(|binding| binding.prefix)
    }

    fn scope_of(&self, bindings: impl Iterator<Item = usize>) -> Scope {
        let declaration = |binding: usize| Declaration {
            prefix: Shared::new(self.bindings[binding].prefix),
            namespace: self.shared_uri(binding),
        };
        Scope::new(bindings.filter(|&binding| binding >= PREDEFINED).map(declaration).collect())
    }
}
