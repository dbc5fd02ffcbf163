//! Start tags and end tags.

use std::borrow::Cow;
use std::collections::HashSet;

use super::namespaces::NO_NAMESPACE;
use super::{Open, Reader};
use crate::xml::chars::{name_end, same};
use crate::xml::{ErrorKind, QName, Result, Shared};

/// An attribute of the tag that was entered last.
pub(crate) struct Attribute<'a> {
    pub(crate) local: &'a str,
    pub(crate) value: Cow<'a, str>,
    pub(crate) offset: usize,
    /// It is in the namespace of `xsi:nil` and `xsi:type`.
    pub(crate) is_xsi: bool,
    prefix: &'a str,
    binding: usize,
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
        self.open(start, local, same_prefix).map(drop)
    }

    /// What follows the prefix of the next child, if the child has the prefix of the open element.
    #[inline]
    pub(crate) fn after_same_prefix(&self) -> Option<&'a [u8]> {
        let prefix = self.text.as_bytes().get(self.current.start..self.current.local)?;
        let (found, rest) = self.rest().get(1..)?.split_at_checked(prefix.len())?;
        same(found, prefix).then_some(rest)
    }

    /// Whether `rest` starts with this whole name.
    #[inline]
    pub(crate) fn starts_with_name(rest: &[u8], name: &str) -> bool {
        matches!(rest.get(name.len()), Some(b'>' | b' ' | b'/')) && same(&rest[..name.len()], name.as_bytes())
    }

    /// Enters a child whose name the two functions above have shown, without scanning the name again.
    /// Says whether it shares its parent's namespace, which it does unless it declares its prefix anew.
    #[inline]
    pub(crate) fn enter_known(&mut self, name: &str) -> Result<bool> {
        let start = self.position + 1;
        let local = start + (self.current.local - self.current.start);
        self.position = local + name.len();
        self.open(start, local, true)
    }

    #[inline]
    fn open(&mut self, start: usize, local: usize, same_prefix: bool) -> Result<bool> {
        if self.ancestors.len() >= self.limits.depth {
            return Err(self.past_limit(start - 1, "levels of nested elements", self.limits.depth));
        }
        let parent = self.current;
        self.ancestors.push(parent);
        let outer_bindings = self.namespaces.len();
        self.current = Open { start, local, end: self.position, binding: parent.binding, outer_bindings };
        self.attributes.clear();
        if !self.eat(">") {
            self.rest_of_tag()?;
        }
        if !same_prefix || self.namespaces.len() > outer_bindings {
            self.current.binding = self.binding_of(self.prefix(), start)?;
        }
        Ok(self.current.binding == parent.binding)
    }

    /// Consumes the end of the open element.
    #[inline]
    pub(crate) fn leave(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.self_closed) {
            let name = &self.text.as_bytes()[self.current.start..self.current.end];
            match self.rest().get(2..name.len() + 3) {
                Some([found @ .., b'>']) if same(found, name) => self.position += name.len() + 3,
                _ => self.rare_end_tag()?,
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

    fn rest_of_tag(&mut self) -> Result<()> {
        loop {
            let spaced = self.skip_space();
            self.self_closed = self.eat("/>");
            if self.self_closed || self.eat(">") {
                return self.resolve_attributes();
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
    fn past_limit(&self, offset: usize, what: &str, limit: usize) -> crate::xml::Error {
        self.error_at(offset, ErrorKind::Limit, format_args!("the limit of {limit} {what} is passed"))
    }

    /// The attributes of the tag that was entered last.
    #[inline]
    pub(crate) fn attributes(&self) -> &[Attribute<'a>] {
        &self.attributes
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
        self.attributes.iter().find(|attribute| attribute.is_xsi && attribute.local == local)
    }
}

impl Attribute<'_> {
    /// Whether it is one of the four that XSD allows on every element.
    pub(crate) fn is_hint(&self) -> bool {
        self.is_xsi && matches!(self.local, "type" | "nil" | "schemaLocation" | "noNamespaceSchemaLocation")
    }
}
