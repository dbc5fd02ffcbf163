//! The prefixes that untyped content may rely on.

use std::sync::Arc;

use super::chars::may_be_in_name;
use super::name::{QName, Shared, XML_NAMESPACE, XSI_NAMESPACE};

/// A prefix and its namespace. The empty prefix is the default namespace.
#[derive(Clone, PartialEq)]
pub(crate) struct Declaration {
    pub(crate) prefix: Shared,
    pub(crate) namespace: Shared,
}

/// The declarations in force at some place, sorted by prefix. Neighbouring elements share one.
#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Arc<[Declaration]>>);

impl Scope {
    /// Of two declarations of one prefix, the first holds.
    pub(crate) fn new(mut declarations: Vec<Declaration>) -> Self {
        declarations.sort_by(|left, right| left.prefix.cmp(&right.prefix));
        declarations.dedup_by(|later, first| later.prefix == first.prefix);
        Self((!declarations.is_empty()).then(|| declarations.into()))
    }

    pub(crate) fn declarations(&self) -> &[Declaration] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(crate) fn get(&self, prefix: &str) -> Option<&Declaration> {
        let declarations = self.declarations();
        if declarations.len() <= 8 {
            return declarations.iter().find(|declaration| declaration.prefix.is(prefix));
        }
        let found = declarations.binary_search_by(|declaration| (*declaration.prefix).cmp(prefix));
        found.ok().map(|index| &declarations[index])
    }

    pub(crate) fn namespace(&self, prefix: &str) -> Option<&str> {
        match self.get(prefix) {
            Some(declaration) => Some(&declaration.namespace),
            None if prefix == "xml" => Some(XML_NAMESPACE),
            None => prefix.is_empty().then_some(""),
        }
    }

    /// The name that `prefix:local` or `local` stands for here.
    pub(crate) fn resolve(&self, text: &str) -> Option<QName> {
        let text = super::trim(text);
        let (prefix, local) = text.split_once(':').unwrap_or(("", text));
        Some(QName::new(self.namespace(prefix)?, local))
    }

    pub(crate) fn with(&self, prefix: &str, namespace: &str) -> Self {
        let added = Declaration { prefix: Shared::new(prefix), namespace: Shared::new(namespace) };
        Self::new(std::iter::once(added).chain(self.declarations().iter().cloned()).collect())
    }

    /// The spelling of a name here, after declaring a prefix for it if it needs one.
    pub(crate) fn spell(&mut self, name: &QName) -> String {
        if name.namespace().is_empty() {
            *self = self.with("", "");
            return name.local().to_owned();
        }
        let declared = self.declarations().iter().find(|it| it.namespace == name.namespace && !it.prefix.is(""));
        if let Some(declaration) = declared {
            return format!("{}:{}", &*declaration.prefix, name.local());
        }
        let prefix = new_prefix(name.namespace(), |prefix| self.get(prefix).is_none());
        *self = self.with(&prefix, name.namespace());
        format!("{}:{}", &*prefix, name.local())
    }
}

/// Each word before a colon. Without a schema, any of them may be the prefix of a QName or an XPath step.
pub(crate) fn possible_prefixes(text: &str) -> impl Iterator<Item = &str> {
    let bytes = text.as_bytes();
    let mut previous = "";
    memchr::memchr_iter(b':', bytes).filter_map(move |colon| {
        let start = bytes[..colon].iter().rposition(|&byte| !may_be_in_name(byte)).map_or(0, |before| before + 1);
        // In `1-p:x` and `«p:x»` the name starts later than the word.
        let word = text[start..colon].trim_start_matches(|first| !crate::xsd::names::is_name_start(first));
        (!word.is_empty() && std::mem::replace(&mut previous, word) != word).then_some(word)
    })
}

/// A free prefix for a namespace: its customary one where it has one.
pub(crate) fn new_prefix(namespace: &str, is_free: impl Fn(&str) -> bool) -> Shared {
    let customary = match namespace {
        XML_NAMESPACE => return Shared::constant("xml"),
        XSI_NAMESPACE => "xsi",
        "http://www.w3.org/2001/XMLSchema" => "xs",
        "http://www.w3.org/2003/05/soap-envelope" | "http://schemas.xmlsoap.org/soap/envelope/" => "s",
        "http://schemas.xmlsoap.org/ws/2004/08/addressing" | "http://www.w3.org/2005/08/addressing" => "wsa",
        "http://schemas.xmlsoap.org/ws/2004/09/transfer" => "wxf",
        "http://schemas.xmlsoap.org/ws/2004/09/enumeration" => "wsen",
        "http://schemas.xmlsoap.org/ws/2004/08/eventing" => "wse",
        "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" => "wsman",
        "http://schemas.dmtf.org/wbem/wscim/1/common" => "cim",
        _ => "n",
    };
    if is_free(customary) {
        return Shared::constant(customary);
    }
    let numbered = (1usize..).map(|number| format!("{customary}{number}")).find(|prefix| is_free(prefix));
    Shared::new(&numbered.unwrap_or_default())
}
