//! The state of writing one typed value.

use std::ptr;

use super::table::{NO_NAMESPACE, Namespace, Role};
use super::{Format, Formatter, Place, Result};
use crate::xml::writer::{Mark, Writer};
use crate::xml::{Element, QName, Shared, XSI_NAMESPACE};

static XSI: Namespace = Namespace::new("xsi", XSI_NAMESPACE);

/// A document that is being written from typed values.
pub struct Output {
    pub(crate) writer: Writer,
    /// The namespace of the open element, whose prefix therefore needs no lookup.
    in_force: &'static Namespace,
    /// The next element is nil, so only its attributes are written.
    pub(super) nil: bool,
    /// The next element gets this `xsi:type`.
    pub(super) xsi_type: Option<QName>,
    /// The next element is written under this name, and its children follow it into its namespace.
    pub(crate) actual_name: Option<QName>,
    /// The name that the root was written under, if it is a typed one.
    pub(super) root_name: Option<QName>,
    /// Those whose prefixes are declared on the root, and so hold wherever no element has declared another.
    on_root: Vec<&'static Namespace>,
    scratch: String,
}

/// An element that was started and not ended.
pub(crate) struct Started {
    mark: Mark,
    outer: &'static Namespace,
    actual_name: Option<QName>,
    pub(super) nil: bool,
}

struct Verbatim<'a>(&'a str);

impl Format for Verbatim<'_> {
    fn format(&self, formatter: &mut Formatter<'_>) -> Result {
        formatter.text(self.0)
    }
}

impl Output {
    pub(crate) fn new(out: String) -> Self {
        Self {
            writer: Writer::new(out),
            in_force: &NO_NAMESPACE,
            nil: false,
            xsi_type: None,
            actual_name: None,
            root_name: None,
            on_root: Vec::new(),
            scratch: String::new(),
        }
    }

    /// Starts the element of `place`. Attributes may follow.
    pub(crate) fn start(&mut self, place: &Place) -> Result<Started> {
        let mark = self.writer.before_element()?;
        let (namespace, actual_name) = (place.namespace, self.actual_name.take());
        let prefix = Shared::constant(namespace.prefix);
        if place.is_root && self.writer.is_empty() {
            self.root_name = actual_name.clone().or(Some(QName::from_static(namespace.uri, place.member.name)));
        }
        if let Some(name) = &actual_name {
            self.writer.prefixes.bind(&prefix, &name.namespace);
            self.writer.start(mark, namespace.prefix, name.local())?;
        } else {
            if !self.is_in_force(namespace) && !self.declare_on_root(namespace) {
                self.writer.prefixes.bind(&prefix, &Shared::constant(namespace.uri));
            }
            self.writer.start_prebuilt(mark, place.start_tag.as_str().strip_suffix('>').unwrap_or_default());
        }
        let outer = std::mem::replace(&mut self.in_force, namespace);
        if let Some(name) = self.xsi_type.take() {
            let value = self.format(&name)?;
            self.xsi_attribute("type", &value)?;
        }
        let nil = std::mem::take(&mut self.nil);
        if nil {
            self.xsi_attribute("nil", "true")?;
        }
        Ok(Started { mark, outer, actual_name, nil })
    }

    pub(crate) fn end(&mut self, place: &Place, started: Started) -> Result {
        self.in_force = started.outer;
        match started.actual_name {
            Some(name) => self.writer.end(started.mark, place.namespace.prefix, name.local()),
            None => self.writer.end_prebuilt(started.mark, place.end_tag.as_str()),
        }
    }

    #[inline]
    fn is_in_force(&self, namespace: &Namespace) -> bool {
        ptr::eq(namespace, self.in_force) || self.is_on_root(namespace)
    }

    #[inline]
    fn is_on_root(&self, namespace: &Namespace) -> bool {
        !self.writer.prefixes.has_local() && self.on_root.iter().any(|&known| ptr::eq(known, namespace))
    }

    /// Says whether its prefix can be declared there.
    #[inline(never)]
    fn declare_on_root(&mut self, namespace: &'static Namespace) -> bool {
        let is_declared = self.writer.prefixes.bind_on_root(namespace.prefix, namespace.uri);
        if is_declared {
            self.on_root.push(namespace);
        }
        is_declared
    }

    /// Whether `place` is an element whose prebuilt tags are all that it needs, once the root declares its prefix.
    #[inline]
    fn is_routine(&mut self, place: &Place) -> bool {
        place.is_element()
            && !self.writer.is_empty()
            && !self.nil
            && self.xsi_type.is_none()
            && (self.is_in_force(place.namespace) || self.declare_on_root(place.namespace))
    }

    fn xsi_attribute(&mut self, local: &str, value: &str) -> Result {
        let prefix = self.writer.prefixes.prefix_for(&Shared::constant(XSI_NAMESPACE), None);
        self.writer.attribute(&prefix, local, value)
    }

    /// Writes the element of `place` as nil.
    #[inline]
    pub(crate) fn write_nil(&mut self, place: &Place) -> Result {
        if self.is_routine(place) && (self.is_on_root(&XSI) || self.declare_on_root(&XSI)) {
            self.writer.before_content()?;
            place.start_tag.append_to(&mut self.writer.out);
            self.writer.out.pop();
            self.writer.out.push_str(" xsi:nil=\"true\"/>");
            return Ok(());
        }
        self.write_rare_nil(place)
    }

    fn write_rare_nil(&mut self, place: &Place) -> Result {
        self.nil = true;
        let started = self.start(place)?;
        self.end(place, started)
    }

    /// Writes text that may need escaping as the element, attribute or content of `place`.
    #[inline]
    pub(crate) fn write_text(&mut self, place: &Place, text: &str) -> Result {
        if !self.is_routine(place) || text.is_empty() {
            return self.write_simple(place, &Verbatim(text));
        }
        self.writer.before_content()?;
        place.start_tag.append_to(&mut self.writer.out);
        self.writer.text(text).map_err(|error| error.within(place.member.name))?;
        place.end_tag.append_to(&mut self.writer.out);
        Ok(())
    }

    /// The same for a value whose text never needs escaping.
    #[inline]
    pub(crate) fn write_plain<T: Format>(
        &mut self,
        place: &Place,
        value: &T,
        append: impl FnOnce(&mut String),
    ) -> Result {
        if !self.is_routine(place) {
            return self.write_simple(place, value);
        }
        self.writer.before_content()?;
        place.start_tag.append_to(&mut self.writer.out);
        append(&mut self.writer.out);
        place.end_tag.append_to(&mut self.writer.out);
        Ok(())
    }

    /// Writes any simple value as the element, attribute or content of `place`.
    pub fn write_simple(&mut self, place: &Place, value: &dyn Format) -> Result {
        if !place.is_element() {
            return self.write_within_element(place, value);
        }
        let started = self.start(place)?;
        if !started.nil {
            self.write_within_element(place, value).map_err(|error| error.within(place.member.name))?;
        }
        self.end(place, started)
    }

    fn write_within_element(&mut self, place: &Place, value: &dyn Format) -> Result {
        let text = self.format(value)?;
        if matches!(place.member.role, Role::Attribute) {
            let Namespace { uri, prefix } = *place.namespace;
            let prefix = self.writer.prefixes.prefix_for(&Shared::constant(uri), Some(&Shared::constant(prefix)));
            self.writer.attribute(&prefix, place.member.name, &text)?;
        } else {
            self.writer.text(&text)?;
        }
        self.scratch = text;
        Ok(())
    }

    fn format(&mut self, value: &dyn Format) -> Result<String> {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        value.format(&mut Formatter { out: &mut text, prefixes: Some(&mut self.writer.prefixes) })?;
        Ok(text)
    }

    /// Writes the attributes and content of an untyped element as the element of `place`.
    pub(crate) fn write_untyped(&mut self, place: &Place, content: &Element) -> Result {
        let name = QName::from_static(place.namespace.uri, place.member.name);
        if !self.nil && self.xsi_type.is_none() {
            return content.write_as(&mut self.writer, &name);
        }
        let mut content = content.clone();
        if let Some(xsi_type) = self.xsi_type.take() {
            content.attributes_mut().set_qname(QName::from_static(XSI_NAMESPACE, "type"), &xsi_type);
        }
        if std::mem::take(&mut self.nil) {
            content.attributes_mut().set(QName::from_static(XSI_NAMESPACE, "nil"), "true");
            content.nodes_mut().clear();
        }
        content.write_as(&mut self.writer, &name)
    }
}
