//! The prefixes that the text of an expression uses.

use wsman_runtime::xml::Element;

/// Typed messages keep no declarations for their text, so these are added to the written element.
#[derive(Debug, Clone, Default)]
pub(super) struct Prefixes(Vec<(String, String)>);

impl Prefixes {
    pub(super) fn add(&mut self, prefix: &str, namespace: &str) {
        self.0.push((prefix.to_owned(), namespace.to_owned()));
    }

    pub(super) fn declare_on(&self, element: Element) -> Element {
        self.0.iter().fold(element, |element, (prefix, namespace)| element.with_namespace(prefix, namespace))
    }
}
