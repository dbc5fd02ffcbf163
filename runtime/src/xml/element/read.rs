//! Takes elements from a reader, and builds their trees when they are first looked into.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{Element, Node, Tree};
use crate::xml::chars::{find, name_end};
use crate::xml::error::Location;
use crate::xml::reader::Reader;
use crate::xml::scope::Scope;
use crate::xml::writer::Writer;
use crate::xml::{Attributes, QName, Result, Shared};

/// The well-formed XML of one element.
#[derive(Clone)]
pub(super) struct Source {
    buffer: Arc<Buffer>,
    range: Range<usize>,
    /// The declarations that it inherits.
    pub(super) outer: Scope,
    /// Its start tag declares namespaces too.
    pub(super) declares: bool,
}

/// Shared by an element and its descendants.
struct Buffer {
    text: String,
    /// Where the text stood in its document, for errors.
    origin: Location,
}

impl Source {
    fn whole(text: String, origin: Location, outer: Scope, declares: bool) -> Self {
        Self { range: 0..text.len(), buffer: Arc::new(Buffer { text, origin }), outer, declares }
    }

    pub(super) fn text(&self) -> &str {
        &self.buffer.text[self.range.clone()]
    }

    pub(super) fn reader(&self) -> Result<Reader<'_>> {
        Reader::resume(&self.buffer.text, self.range.start, self.buffer.origin, &self.outer)
    }

    /// Where the name in the start tag ends.
    pub(super) fn name_end(&self) -> usize {
        let (text, first) = (self.text(), name_end(self.text(), 1));
        if text.as_bytes().get(first) == Some(&b':') { name_end(text, first + 1) } else { first }
    }

    /// The content of `<name>text</name>`, which is most elements, without building a tree.
    pub(super) fn plain_text(&self) -> Option<&str> {
        let content = self.text()[self.name_end()..].strip_prefix('>')?;
        let length = find(content.as_bytes(), 0, |word| word.equal(b'<') | word.equal(b'&') | word.equal(b'\r'));
        content[length..].starts_with("</").then(|| &content[..length])
    }

    pub(super) fn parse(&self) -> Tree {
        // The text passed the reader or came from the writer, so reading it again cannot fail.
        self.reader().and_then(|mut reader| self.read_tree(&mut reader)).unwrap_or_default()
    }

    fn read_tree(&self, reader: &mut Reader<'_>) -> Result<Tree> {
        let prefix = Some(Shared::new(reader.prefix()));
        let attributes = reader.attributes().iter();
        let list: Vec<_> = attributes.map(|it| (reader.attribute_name(it), it.value.to_string())).collect();
        let mut children = Vec::new();
        loop {
            let text = reader.text()?;
            if !text.is_empty() {
                children.push(Node::Text(text.into_owned()));
            }
            if reader.at_end() {
                break;
            }
            reader.enter()?;
            children.push(Node::Element(self.read_descendant(reader)?));
        }
        let values = list.iter().map(|(_, value)| value.as_str());
        let scope = reader.scope(values.chain(children.iter().filter_map(Node::as_text)));
        reader.leave()?;
        Ok(Tree { prefix, attributes: Attributes { list, scope, ..Attributes::default() }, children })
    }

    fn read_descendant(&self, reader: &mut Reader<'_>) -> Result<Element> {
        let (name, start, declares) = (reader.name(), reader.start(), reader.declares_namespaces());
        let tree = OnceLock::from(Box::new(self.read_tree(reader)?));
        // Among many declarations, picking those that a subtree uses at each level would take quadratic time.
        let source = reader.whole_scope().map(|outer| Self {
            buffer: Arc::clone(&self.buffer),
            range: start..reader.position(),
            outer,
            declares,
        });
        Ok(Element { name, source, tree })
    }
}

impl Element {
    /// Takes the element that the reader has just entered.
    pub(crate) fn capture(reader: &mut Reader<'_>) -> Result<Self> {
        let (name, start, declares) = (reader.name(), reader.start(), reader.declares_namespaces());
        reader.skip()?;
        let text = reader.since(start);
        let source = Source::whole(text.to_owned(), reader.locate(start), reader.scope([text]), declares);
        Ok(Self { name, source: Some(source), tree: OnceLock::new() })
    }

    /// Takes the one element that a writer holds. Its name saves reading the tag, where the caller knows it.
    pub(crate) fn from_writer(writer: Writer, name: Option<QName>) -> Result<Self> {
        let (text, outer) = writer.into_parts()?;
        let tag = &text[..text.find('>').unwrap_or(0)];
        let declares = tag.contains(" xmlns");
        let source = Source::whole(text, Location::START, outer, declares);
        let name = match name {
            Some(name) => name,
            None => source.reader()?.name(),
        };
        Ok(Self { name, source: Some(source), tree: OnceLock::new() })
    }

    /// Runs `read` on a reader that has just entered this element.
    pub(crate) fn with_reader<T>(&self, read: impl FnOnce(Reader<'_>) -> Result<T>) -> Result<T> {
        if let Some(source) = &self.source {
            return read(source.reader()?);
        }
        let mut writer = Writer::new(String::new());
        self.write(&mut writer)?;
        let (text, outer) = writer.into_parts()?;
        Reader::resume(&text, 0, Location::START, &outer).and_then(read).map_err(|error| error.without_location())
    }
}
