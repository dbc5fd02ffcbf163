//! Start tags and end tags.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::Display;

use super::namespaces::NO_NAMESPACE;
use super::{Open, Reader};
use crate::xml::chars::{WINDOW, name_end, same, start_alike};
use crate::xml::{Error, ErrorKind, QName, Result, Shared};

/// An attribute of the tag that was entered last.
pub(crate) struct Attribute<'a> {
    pub(crate) local: &'a str,
    pub(crate) value: Cow<'a, str>,
    offset: usize,
    /// It is in the namespace of `xsi:nil` and `xsi:type`.
    pub(crate) is_xsi: bool,
    prefix: &'a str,
    binding: usize,
}

/// The value of `xsi:nil`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nil {
    True,
    False,
    Invalid,
}

/// The part after the name of the last tag whose attributes were read.
#[derive(Clone, Copy, Default)]
pub(super) struct LastTag {
    start: usize,
    length: usize,
    self_closed: bool,
    xsi_nil: Option<Nil>,
    /// That of the namespaces before the tag, so one that declares any is never reused.
    generation: usize,
}

/// A prefix with its colon, as some element had it, and what it meant there.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    start: usize,
    length: usize,
    binding: usize,
}

/// A local name, padded so that it can be compared quickly.
pub(crate) struct ExpectedName {
    padded: Box<[u8]>,
    length: usize,
}

impl ExpectedName {
    pub(crate) fn new(name: &str) -> Self {
        let mut padded = name.as_bytes().to_vec();
        padded.resize(name.len().max(WINDOW), 0);
        Self { padded: padded.into(), length: name.len() }
    }

    /// Whether `rest` starts with this whole name.
    #[inline(always)]
    pub(crate) fn starts(&self, rest: &[u8]) -> bool {
        start_alike(rest, &self.padded, self.length) && matches!(rest.get(self.length), Some(b'>' | b' ' | b'/'))
    }
}

impl<'a> Reader<'a> {
    /// Enters the child that comes next.
    #[inline]
    pub(crate) fn enter(&mut self) -> Result<()> {
        let start = self.position + 1;
        self.position = start;
        let local = self.qualified_name("an element's name")?;
        let parent = self.current;
        let bytes = self.text.as_bytes();
        let same_prefix = !self.ancestors.is_empty() && same(&bytes[start..local], &bytes[parent.start..parent.local]);
        self.open(start, local, same_prefix.then_some(parent.binding))
    }

    /// The prefix of the open element, unless the element declares it and so takes its meaning along when it ends.
    #[inline]
    pub(crate) fn lasting_prefix(&self) -> Option<Prefix> {
        (self.current.binding < self.current.outer_bindings).then(|| self.own_prefix())
    }

    /// The prefix of the open element, which lasts for its children.
    #[inline]
    pub(crate) fn own_prefix(&self) -> Prefix {
        let Open { start, local, binding, .. } = self.current;
        Prefix { start, length: local - start, binding }
    }

    /// What follows the prefix of the next child, if the child has this one.
    #[inline(always)]
    pub(crate) fn after_prefix(&self, prefix: Prefix) -> Option<&'a [u8]> {
        let (found, rest) = self.text.as_bytes().get(self.position + 1..)?.split_at_checked(prefix.length)?;
        same(found, self.text.as_bytes().get(prefix.start..prefix.start + prefix.length)?).then_some(rest)
    }

    /// Enters a child that was seen to have this prefix and name, without scanning them again.
    /// Says whether the prefix means what it did, as it does unless the child declares it anew.
    #[inline(always)]
    pub(crate) fn enter_known(&mut self, prefix: Prefix, name: &ExpectedName) -> Result<bool> {
        let start = self.position + 1;
        self.position = start + prefix.length + name.length;
        self.open(start, start + prefix.length, Some(prefix.binding))?;
        Ok(self.current.binding == prefix.binding)
    }

    /// Reads the rest of a start tag. `binding` is that of its prefix outside the tag, where that is known.
    #[inline(always)]
    fn open(&mut self, start: usize, local: usize, binding: Option<usize>) -> Result<()> {
        if self.ancestors.len() >= self.limits.depth {
            return Err(self.past_limit(start - 1, "levels of nested elements", self.limits.depth));
        }
        self.ancestors.push(self.current);
        let outer_bindings = self.namespaces.len();
        self.current = Open { start, local, end: self.position, binding: binding.unwrap_or_default(), outer_bindings };
        self.xsi_nil = None;
        self.has_attributes = false;
        if !self.eat(">") && !self.repeat_last_tag() {
            self.rest_of_tag()?;
        }
        if binding.is_none() || self.namespaces.len() > outer_bindings {
            self.current.binding = self.binding_of(self.prefix(), start)?;
        }
        Ok(())
    }

    /// Reuses the attributes of the last tag that had any, if this one goes on with the same bytes.
    /// Devices put `xsi:nil="true"` on a large share of their elements.
    #[inline(always)]
    fn repeat_last_tag(&mut self) -> bool {
        let LastTag { start, length, self_closed, xsi_nil, generation } = self.last_tag;
        let earlier = self.text.as_bytes().get(start..).unwrap_or_default();
        let repeats = generation == self.namespaces.generation() && start_alike(self.rest(), earlier, length);
        if repeats {
            self.shift = self.position - start;
            self.position += length;
            (self.self_closed, self.xsi_nil, self.has_attributes) = (self_closed, xsi_nil, !self.attributes.is_empty());
        }
        repeats
    }

    /// Consumes the end of the open element.
    #[inline(always)]
    pub(crate) fn leave(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.self_closed) {
            let (bytes, length) = (self.text.as_bytes(), self.current.end - self.current.start);
            let (found, name) =
                (self.rest().get(2..).unwrap_or_default(), bytes.get(self.current.start..).unwrap_or_default());
            if found.get(length) == Some(&b'>') && start_alike(found, name, length) {
                self.position += length + "</>".len();
            } else {
                self.rare_end_tag()?;
            }
        }
        self.namespaces.truncate(self.current.outer_bindings);
        self.current = self.ancestors.pop().unwrap_or_default();
        Ok(())
    }

    #[cold]
    fn rare_end_tag(&mut self) -> Result<()> {
        let (start, name) = (self.position, &self.text[self.current.start..self.current.end]);
        self.eat("</");
        self.qualified_name("the name in an end tag")?;
        if self.since(start + 2) != name {
            return Err(self.malformed(start, format_args!("expected </{name}>, found {}>", self.since(start))));
        }
        self.skip_space();
        if self.eat(">") { Ok(()) } else { Err(self.expected("`>`")) }
    }

    /// Passes `prefix:local` or `local`, and returns where the local name starts.
    #[inline]
    fn qualified_name(&mut self, what: &str) -> Result<usize> {
        let mut local = self.position;
        self.position = name_end(self.text, local);
        if self.position > local && self.eat(":") {
            local = self.position;
            self.position = name_end(self.text, local);
        }
        if self.position > local { Ok(local) } else { Err(self.expected(what)) }
    }

    #[inline(never)]
    fn rest_of_tag(&mut self) -> Result<()> {
        let (start, generation) = (self.position, self.namespaces.generation());
        self.attributes.clear();
        self.shift = 0;
        self.read_attributes()?;
        self.resolve_attributes()?;
        self.has_attributes = !self.attributes.is_empty();
        self.xsi_nil = self.xsi("nil").map(|nil| match crate::xml::trim(&nil.value) {
            "true" | "1" => Nil::True,
            "false" | "0" => Nil::False,
            _ => Nil::Invalid,
        });
        let (length, self_closed, xsi_nil) = (self.position - start, self.self_closed, self.xsi_nil);
        self.last_tag = LastTag { start, length, self_closed, xsi_nil, generation };
        Ok(())
    }

    fn read_attributes(&mut self) -> Result<()> {
        loop {
            let spaced = self.skip_space();
            self.self_closed = self.eat("/>");
            if self.self_closed || self.eat(">") {
                return Ok(());
            }
            if !spaced {
                return Err(self.expected("a space, `>` or `/>`"));
            }
            let offset = self.position;
            let local = self.qualified_name("an attribute's name, `>` or `/>`")?;
            let (prefix, local) = (&self.text[offset..local.saturating_sub(1).max(offset)], self.since(local));
            let value = self.attribute_value()?;
            match (prefix, local) {
                ("xmlns", prefix) => self.declare(prefix, value, offset)?,
                ("", "xmlns") => self.declare("", value, offset)?,
                _ if self.attributes.len() >= self.limits.attributes => {
                    return Err(self.past_limit(offset, "attributes on one element", self.limits.attributes));
                }
                _ => self.attributes.push(Attribute {
                    local,
                    value,
                    offset,
                    is_xsi: false,
                    prefix,
                    binding: NO_NAMESPACE,
                }),
            }
        }
    }

    fn declare(&mut self, prefix: &'a str, uri: Cow<'a, str>, offset: usize) -> Result<()> {
        let outer = self.current.outer_bindings;
        if self.namespaces.len() - outer >= self.limits.namespaces {
            return Err(self.past_limit(offset, "namespace declarations on one element", self.limits.namespaces));
        }
        self.namespaces.declare(prefix, uri, outer).map_err(|cause| self.malformed(offset, cause))
    }

    #[inline]
    fn resolve_attributes(&mut self) -> Result<()> {
        for index in 0..self.attributes.len() {
            let Attribute { prefix, offset, .. } = self.attributes[index];
            if !prefix.is_empty() {
                let binding = self.binding_of(prefix, offset)?;
                let attribute = &mut self.attributes[index];
                (attribute.binding, attribute.is_xsi) = (binding, self.namespaces.is_xsi(binding));
            }
        }
        if self.attributes.len() > 1 { self.check_unique() } else { Ok(()) }
    }

    fn check_unique(&self) -> Result<()> {
        const FEW: usize = 12;
        let name = |attribute: &Attribute<'a>| (attribute.local, self.attribute_namespace(attribute));
        let mut numbered = self.attributes.iter().enumerate();
        let repeated = if self.attributes.len() <= FEW {
            numbered.find(|&(index, later)| self.attributes[..index].iter().any(|first| name(first) == name(later)))
        } else {
            let mut seen = HashSet::new();
            numbered.find(|(_, attribute)| !seen.insert(name(attribute)))
        };
        repeated.map_or(Ok(()), |(_, attribute)| {
            Err(self.malformed(attribute.offset, format_args!("the attribute {} appears twice", attribute.local)))
        })
    }

    #[inline]
    fn binding_of(&self, prefix: &str, offset: usize) -> Result<usize> {
        let undeclared = || self.malformed(offset, format_args!("the prefix `{prefix}` is not declared"));
        self.namespaces.find(prefix).ok_or_else(undeclared)
    }

    #[cold]
    fn past_limit(&self, offset: usize, what: &str, limit: usize) -> Error {
        self.error_at(offset, ErrorKind::Limit, format_args!("the limit of {limit} {what} is passed"))
    }

    /// The attributes of the tag that was entered last.
    #[inline]
    pub(crate) fn attributes(&self) -> &[Attribute<'a>] {
        if self.has_attributes { &self.attributes } else { &[] }
    }

    /// What the tag that was entered last says in `xsi:nil`.
    #[inline]
    pub(crate) fn xsi_nil(&self) -> Option<Nil> {
        self.xsi_nil
    }

    /// An error at an attribute of the tag that was entered last.
    #[cold]
    pub(crate) fn attribute_error(&self, attribute: &Attribute<'a>, kind: ErrorKind, message: impl Display) -> Error {
        self.error_at(attribute.offset + self.shift, kind, message)
    }

    pub(crate) fn attribute_namespace(&self, attribute: &Attribute<'a>) -> &str {
        self.namespaces.uri(attribute.binding)
    }

    pub(crate) fn attribute_name(&self, attribute: &Attribute<'a>) -> QName {
        QName { namespace: self.namespaces.shared_uri(attribute.binding), local: Shared::new(attribute.local) }
    }

    /// The attribute `xsi:nil` or `xsi:type` of the tag that was entered last.
    #[inline]
    pub(crate) fn xsi(&self, local: &str) -> Option<&Attribute<'a>> {
        self.attributes().iter().find(|attribute| attribute.is_xsi && attribute.local == local)
    }
}

impl Attribute<'_> {
    /// Whether it is one of the four that XSD allows on every element.
    pub(crate) fn is_hint(&self) -> bool {
        self.is_xsi && matches!(self.local, "type" | "nil" | "schemaLocation" | "noNamespaceSchemaLocation")
    }
}
