//! Envelopes whose headers and body stay XML until someone asks for their type.

use std::borrow::Cow;
use std::fmt;

use super::fault::LANGUAGE;
use super::{Addressing, EndpointReference, Fault, FaultCode, Version};
use crate::xml::reader::{Reader, Step};
use crate::xml::writer::Writer;
use crate::xml::{self, Element, Encoding, ErrorKind, Limits, QName, trim};

/// A SOAP message. Its elements keep their text, so that [`Element::to`] reads a typed value with no tree between.
#[derive(Clone, Default)]
pub struct Envelope {
    /// The version of SOAP.
    pub version: Version,
    /// The children of `Header`.
    pub headers: Vec<Element>,
    /// The children of `Body`.
    pub body: Vec<Element>,
    /// Those of `Envelope`, `Header` and `Body`.
    attributes: [Vec<(QName, String)>; 3],
    /// What a reply was read from, for the error if its body turns out to be unreadable.
    pub(super) received: Vec<u8>,
}

/// Why bytes are not a SOAP envelope.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum EnvelopeError {
    /// They are not XML, or the envelope's children are wrong.
    Xml(xml::Error),
    /// The root has this name, which is not that of an envelope of either version.
    VersionMismatch(QName),
}

impl Envelope {
    /// An envelope with no headers and an empty body.
    pub fn new(version: Version) -> Self {
        Self { version, ..Self::default() }
    }

    /// Adds a header.
    #[must_use]
    pub fn with_header(mut self, header: Element) -> Self {
        self.headers.push(header);
        self
    }

    /// Adds an element to the body.
    #[must_use]
    pub fn with_body(mut self, element: Element) -> Self {
        self.body.push(element);
        self
    }

    pub(super) fn set_language(&mut self, tag: String) {
        self.attributes[0] = vec![(LANGUAGE, tag)];
    }

    /// The `xml:lang` of the envelope itself.
    pub fn language(&self) -> Option<&str> {
        self.attributes[0].iter().find(|(name, _)| *name == LANGUAGE).map(|(_, tag)| tag.as_str())
    }

    /// Reads an envelope of either version, in UTF-8 or UTF-16.
    pub fn from_xml(bytes: &[u8]) -> Result<Self, EnvelopeError> {
        Self::from_xml_with(bytes, Limits::default())
    }

    /// The same, with other limits than the default ones.
    pub fn from_xml_with(bytes: &[u8], limits: Limits) -> Result<Self, EnvelopeError> {
        let text = Encoding::decode(bytes)?;
        let mut reader = Reader::document(&text, limits)?;
        let version = Version::of(reader.namespace()).filter(|_| reader.local() == "Envelope");
        let mut envelope = Self::new(version.ok_or_else(|| EnvelopeError::VersionMismatch(reader.name()))?);
        envelope.read_children(&mut reader)?;
        reader.finish()?;
        Ok(envelope)
    }

    fn read_children(&mut self, reader: &mut Reader<'_>) -> xml::Result<()> {
        const USUAL_HEADERS: usize = 7;
        self.attributes[0] = read_attributes(reader);
        let (mut has_header, mut has_body) = (false, false);
        while enter_child(reader)? {
            let (attributes, list) = match (reader.namespace() == self.version.namespace(), reader.local()) {
                (true, "Header") if !std::mem::replace(&mut has_header, true) => (1, &mut self.headers),
                (true, "Body") if !std::mem::replace(&mut has_body, true) => (2, &mut self.body),
                // SOAP 1.1 allows other elements after the body, and gives them no meaning.
                (false, _) if has_body && self.version == Version::Soap11 => {
                    reader.skip()?;
                    continue;
                }
                _ => {
                    let message = format!("an envelope holds one Header and one Body, not this {}", reader.name());
                    return Err(reader.error(ErrorKind::Unexpected, message));
                }
            };
            self.attributes[attributes] = read_attributes(reader);
            if attributes == 1 && !reader.at_end() {
                *list = Vec::with_capacity(USUAL_HEADERS);
            }
            while enter_child(reader)? {
                list.push(Element::capture(reader)?);
            }
            reader.leave()?;
        }
        if has_body { reader.leave() } else { Err(reader.error(ErrorKind::Missing, "the envelope has no Body")) }
    }

    /// Writes the envelope.
    pub fn to_xml(&self) -> Result<String, xml::Error> {
        self.write(&|_| Ok(()))
    }

    /// The same, with what `first_headers` writes before its own headers.
    pub(super) fn write(&self, first_headers: &dyn Fn(&mut Writer) -> xml::Result<()>) -> xml::Result<String> {
        let mut writer = Writer::new(String::with_capacity(4096));
        let prefix = writer.prefixes.prefix_for(&self.version.name("").namespace, None);
        let start = |writer: &mut Writer, local, attributes: &[(QName, String)]| {
            let mark = writer.before_element()?;
            writer.start_unchecked(mark, &prefix, local);
            attributes.iter().try_for_each(|(name, value)| writer.named_attribute(name, value)).map(|()| mark)
        };
        let [own, header, body] = &self.attributes;
        let root = start(&mut writer, "Envelope", own)?;
        for (local, attributes, children) in [("Header", header, &self.headers), ("Body", body, &self.body)] {
            let mark = start(&mut writer, local, attributes)?;
            let first = if local == "Header" { first_headers(&mut writer) } else { Ok(()) };
            let written = first.and_then(|()| children.iter().try_for_each(|child| child.write(&mut writer)));
            written.map_err(|error| error.within(local).within("Envelope"))?;
            writer.end(mark, &prefix, local)?;
        }
        writer.end(root, &prefix, "Envelope")?;
        writer.finish().map(|()| writer.out)
    }

    /// The first header with this name.
    pub fn header(&self, namespace: &str, local: &str) -> Option<&Element> {
        self.headers.iter().find(|header| header.is(namespace, local))
    }

    /// The fault in the body, if there is one.
    pub fn fault(&self) -> Option<Fault> {
        let mut fault = self.body.iter().find_map(Fault::from_element)?;
        fault.0.action = self.action().map(|action| action.into_owned().into());
        Some(fault)
    }

    /// The version of its addressing headers, if it has any.
    pub fn addressing(&self) -> Option<Addressing> {
        self.headers.iter().find_map(Addressing::of_header)
    }

    /// The `wsa:Action`. Like the other addressing headers, it is found in either version and trimmed.
    pub fn action(&self) -> Option<Cow<'_, str>> {
        self.addressing_text("Action")
    }

    /// The `wsa:To`.
    pub fn to(&self) -> Option<Cow<'_, str>> {
        self.addressing_text("To")
    }

    /// The `wsa:MessageID`, which may be any text.
    pub fn message_id(&self) -> Option<Cow<'_, str>> {
        self.addressing_text("MessageID")
    }

    /// The first `wsa:RelatesTo`.
    pub fn relates_to(&self) -> Option<Cow<'_, str>> {
        self.addressing_text("RelatesTo")
    }

    /// The `wsa:ReplyTo`.
    pub fn reply_to(&self) -> Result<Option<EndpointReference>, xml::Error> {
        self.addressing_header("ReplyTo").map(EndpointReference::from_element).transpose()
    }

    /// The `wsa:FaultTo`.
    pub fn fault_to(&self) -> Result<Option<EndpointReference>, xml::Error> {
        self.addressing_header("FaultTo").map(EndpointReference::from_element).transpose()
    }

    pub(super) fn addressing_header(&self, local: &str) -> Option<&Element> {
        let is_wanted = |name: &QName| name.local() == local && Addressing::of(name.namespace()).is_some();
        self.headers.iter().find(|header| is_wanted(header.name()))
    }

    fn addressing_text(&self, local: &str) -> Option<Cow<'_, str>> {
        Some(match self.addressing_header(local)?.text() {
            Cow::Borrowed(text) => trim(text).into(),
            Cow::Owned(text) => trim(&text).to_owned().into(),
        })
    }
}

fn read_attributes(reader: &Reader<'_>) -> Vec<(QName, String)> {
    match reader.attributes() {
        [] => Vec::new(),
        all => all.iter().map(|it| (reader.attribute_name(it), it.value.to_string())).collect(),
    }
}

/// Enters the next child, if there is one.
fn enter_child(reader: &mut Reader<'_>) -> xml::Result<bool> {
    loop {
        match reader.step()? {
            Step::Child => return reader.enter().map(|()| true),
            Step::End => return Ok(false),
            Step::Text => {
                let start = reader.position();
                if !trim(&reader.text()?).is_empty() {
                    return Err(reader.error_at(start, ErrorKind::Unexpected, "SOAP allows no text here"));
                }
            }
        }
    }
}

impl PartialEq for Envelope {
    fn eq(&self, other: &Self) -> bool {
        (self.version, &self.headers, &self.body) == (other.version, &other.headers, &other.body)
            && self.attributes == other.attributes
    }
}

impl fmt::Debug for Envelope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { version, headers, body, .. } = self;
        f.debug_struct("Envelope").field("version", version).field("headers", headers).field("body", body).finish()
    }
}

impl From<xml::Error> for EnvelopeError {
    fn from(error: xml::Error) -> Self {
        Self::Xml(error)
    }
}

impl fmt::Display for EnvelopeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Xml(error) => error.fmt(f),
            Self::VersionMismatch(root) => write!(f, "the root is {root}, not a SOAP 1.2 or 1.1 Envelope"),
        }
    }
}

impl std::error::Error for EnvelopeError {}

/// The fault that answers such a request.
impl From<EnvelopeError> for Fault {
    fn from(error: EnvelopeError) -> Self {
        let fault = Self::sender(error.to_string());
        if matches!(error, EnvelopeError::Xml(_)) {
            return fault;
        }
        let supported = Version::ALL.map(|version| naming("SupportedEnvelope", &version.name("Envelope")));
        let upgrade = supported.into_iter().fold(Element::new(Version::Soap12.name("Upgrade")), Element::with_child);
        fault.with_code(FaultCode::VersionMismatch).with_header(upgrade)
    }
}

/// An element of SOAP 1.2 that names another in its `qname` attribute.
pub(super) fn naming(local: &'static str, name: &QName) -> Element {
    let mut element = Element::new(Version::Soap12.name(local));
    element.attributes_mut().set_qname("qname", name);
    element
}
