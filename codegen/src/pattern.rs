//! The names and globs with which options point at declarations.

use std::fmt;

/// A name in which `*` stands for any characters and `?` for one. `{namespace}name` narrows it to a namespace.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pattern(String);

impl Pattern {
    /// Any text is a pattern.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The part after the namespace.
    pub fn local(&self) -> &str {
        self.parts().1
    }

    /// Whether it matches a name in a namespace.
    pub fn matches(&self, namespace: &str, name: &str) -> bool {
        let (wanted, local) = self.parts();
        glob(local, name) && wanted.is_none_or(|wanted| glob(wanted, namespace))
    }

    /// Whether it matches the name of a CIM class, in which letter case means nothing.
    pub fn matches_class(&self, name: &str) -> bool {
        glob(&self.local().to_lowercase(), &name.to_lowercase())
    }

    /// Each way to read it as `Type.member`. Names may have dots of their own.
    pub fn member_splits(&self) -> impl Iterator<Item = (Self, Self)> {
        let start = self.0.len() - self.local().len();
        let dots = self.local().match_indices('.').map(move |(at, _)| start + at);
        dots.map(|at| (Self::new(&self.0[..at]), Self::new(&self.0[at + 1..])))
    }

    fn parts(&self) -> (Option<&str>, &str) {
        let qualified = self.0.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        qualified.map_or((None, &self.0), |(namespace, local)| (Some(namespace), local))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Only the latest `*` is ever retried, so this takes at most quadratic time.
fn glob(pattern: &str, text: &str) -> bool {
    let (mut pattern, mut text) = (pattern.chars(), text.chars());
    let mut retry = None;
    loop {
        let before = text.clone();
        match (pattern.next(), text.next()) {
            (Some('*'), _) => {
                text = before;
                retry = Some((pattern.clone(), text.clone()));
            }
            (None, None) => return true,
            (Some(wanted), Some(found)) if wanted == found || wanted == '?' => {}
            _ => {
                let Some((after_star, rest)) = &mut retry else { return false };
                if rest.next().is_none() {
                    return false;
                }
                (pattern, text) = (after_star.clone(), rest.clone());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Pattern;

    #[test]
    fn matches_globs_and_namespaces() {
        let matches = |pattern: &str| Pattern::new(pattern).matches("urn:a", "FanView");
        assert!(["FanView", "*", "Fan*", "*View", "F?n*i*w", "{urn:a}*", "{urn:*}FanView"].into_iter().all(matches));
        assert!(!["Fan", "fanview", "*Vie", "FanView?", "{}FanView", "{urn:b}*"].into_iter().any(matches));
        assert!(Pattern::new("dcim_fan*").matches_class("DCIM_FanView"));
    }
}
