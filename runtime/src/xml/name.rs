//! Names with a namespace.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::{fmt, ops};

pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
pub(crate) const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns/";
pub(crate) const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Text that is cheap to clone, since the same names recur all through a document.
#[derive(Clone)]
pub(crate) enum Shared {
    Static(&'static str),
    Inline(u8, [u8; INLINE]),
    Counted(Arc<str>),
}

const INLINE: usize = 22;

impl Shared {
    pub(crate) const EMPTY: Self = Self::Static("");

    pub(crate) fn new(text: &str) -> Self {
        let mut bytes = [0; INLINE];
        match bytes.get_mut(..text.len()) {
            Some(start) => {
                start.copy_from_slice(text.as_bytes());
                Self::Inline(text.len() as u8, bytes)
            }
            None => Self::Counted(text.into()),
        }
    }

    /// Compares without the UTF-8 check that viewing inline text takes.
    #[inline]
    pub(crate) fn is(&self, text: &str) -> bool {
        self.bytes() == text.as_bytes()
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        match self {
            Self::Static(text) => text.as_bytes(),
            Self::Inline(length, bytes) => &bytes[..usize::from(*length)],
            Self::Counted(text) => text.as_bytes(),
        }
    }
}

impl ops::Deref for Shared {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match self {
            Self::Static(text) => text,
            Self::Inline(..) => std::str::from_utf8(self.bytes()).unwrap_or_default(),
            Self::Counted(text) => text,
        }
    }
}

impl PartialEq for Shared {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let (own, other) = (self.bytes(), other.bytes());
        // Most are copies of one constant or of one declaration.
        std::ptr::eq(own, other) || own == other
    }
}

impl Eq for Shared {}

impl PartialOrd for Shared {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Shared {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bytes().cmp(other.bytes())
    }
}

impl Hash for Shared {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes().hash(state);
    }
}

impl Default for Shared {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// A local name in a namespace. It displays as `{namespace}local`, or as `local` without a namespace.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct QName {
    pub(crate) namespace: Shared,
    pub(crate) local: Shared,
}

impl QName {
    /// A name from its parts. The empty namespace is no namespace.
    pub fn new(namespace: &str, local: &str) -> Self {
        Self { namespace: Shared::new(namespace), local: Shared::new(local) }
    }

    /// The same for constants.
    pub const fn from_static(namespace: &'static str, local: &'static str) -> Self {
        Self { namespace: Shared::Static(namespace), local: Shared::Static(local) }
    }

    /// The namespace, empty for none.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// The name within the namespace.
    pub fn local(&self) -> &str {
        &self.local
    }

    /// Whether it has these parts.
    #[inline]
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local.is(local) && self.namespace.is(namespace)
    }
}

/// Reads `{namespace}local` or `local`.
impl From<&str> for QName {
    fn from(text: &str) -> Self {
        let (namespace, local) = text.strip_prefix('{').and_then(|rest| rest.rsplit_once('}')).unwrap_or(("", text));
        Self::new(namespace, local)
    }
}

/// Writes `{namespace}local`, or `local` alone.
pub(crate) fn display<'a>(namespace: &'a str, local: &'a str) -> impl fmt::Display + 'a {
    struct Expanded<'a>(&'a str, &'a str);
    impl fmt::Display for Expanded<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            if self.0.is_empty() { f.write_str(self.1) } else { write!(f, "{{{}}}{}", self.0, self.1) }
        }
    }
    Expanded(namespace, local)
}

impl fmt::Display for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.namespace(), self.local()).fmt(f)
    }
}

impl fmt::Debug for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
