//! Takes elements from a reader, and builds their trees when they are first looked into.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{Element, Node, Origin, Tree};
use crate::xml::buffer::Buffer;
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
    tag: StartTag,
    /// The declarations that it inherits.
    pub(super) outer: Scope,
    /// It uses every one of them, as what the writer made does.
    pub(super) uses_all_outer: bool,
}

#[derive(Clone, Copy)]
struct StartTag {
    length: usize,
    declares: bool,
    /// Plain text alone is known to follow it, up to this offset in the element.
    plain_end: Option<u32>,
}

impl StartTag {
    fn of(reader: &Reader<'_>) -> Self {
        Self { length: reader.position() - reader.start(), declares: reader.declares_namespaces(), plain_end: None }
    }
}

impl Source {
    /// Whether its start tag declares namespaces too.
    pub(super) fn declares(&self) -> bool {
        self.tag.declares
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

    /// The content of an element that holds plain text alone, as most do, without building a tree.
    pub(super) fn plain_text(&self) -> Option<&str> {
        if let Some(end) = self.tag.plain_end {
            return self.text().get(self.tag.length..end as usize);
        }
        let content = &self.text()[self.tag.length..];
        let length = find(content.as_bytes(), 0, |word| word.equal(b'<') | word.equal(b'&') | word.equal(b'\r'));
        (content.is_empty() || content[length..].starts_with("</")).then(|| &content[..length])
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
        let (name, start, tag) = (reader.name(), reader.start(), StartTag::of(reader));
        let tree = OnceLock::from(Box::new(self.read_tree(reader)?));
        // Among many declarations, picking those that a subtree uses at each level would take quadratic time.
        let origin = reader.whole_scope().map_or(Origin::Tree, |outer| {
            let (buffer, range) = (Arc::clone(&self.buffer), start..reader.position());
            Origin::Source(Self { buffer, range, tag, outer, uses_all_outer: false })
        });
        Ok(Element { name, origin, tree })
    }
}

impl Element {
    /// Takes the element that the reader has just entered.
    pub(crate) fn capture(reader: &mut Reader<'_>) -> Result<Self> {
        let (name, start, mut tag) = (reader.name(), reader.start(), StartTag::of(reader));
        if reader.skip_text()? && reader.at_end() {
            tag.plain_end = u32::try_from(reader.position() - start).ok();
            reader.leave()?;
        } else {
            reader.skip()?;
        }
        let (text, (buffer, offset)) = (reader.since(start), reader.copy_since(start));
        let (range, outer) = (offset..offset + text.len(), reader.scope([text]));
        let source = Source { buffer, range, tag, outer, uses_all_outer: false };
        Ok(Self { name, origin: Origin::Source(source), tree: OnceLock::new() })
    }

    /// Takes the one element that a writer holds. The caller knows the name of a typed one.
    pub(crate) fn from_writer(writer: Writer, typed_name: Option<QName>) -> Result<Self> {
        let (text, outer) = writer.into_parts()?;
        let (name, tag) = match typed_name {
            // In a tag that the writer made, only the end is an unescaped `>`.
            Some(name) => {
                let tag = text.get(..=find(text.as_bytes(), 0, |word| word.equal(b'>'))).unwrap_or_default();
                (
                    name,
                    StartTag {
                        length: tag.len(),
                        declares: tag.contains(' ') && tag.contains(" xmlns"),
                        plain_end: None,
                    },
                )
            }
            None => Reader::resume(&text, 0, Location::START, &outer)
                .map(|reader| (reader.name(), StartTag::of(&reader)))?,
        };
        let (range, buffer) = (0..text.len(), Arc::new(Buffer { text, origin: Location::START }));
        let source = Source { buffer, range, tag, outer, uses_all_outer: true };
        Ok(Self { name, origin: Origin::Source(source), tree: OnceLock::new() })
    }

    /// Runs `read` on a reader that has just entered this element.
    pub(crate) fn with_reader<T>(&self, read: impl FnOnce(Reader<'_>) -> Result<T>) -> Result<T> {
        if let Origin::Source(source) = &self.origin {
            return read(source.reader()?);
        }
        let mut writer = Writer::new(String::new());
        self.write(&mut writer)?;
        let (text, outer) = writer.into_parts()?;
        Reader::resume(&text, 0, Location::START, &outer).and_then(read).map_err(|error| error.without_location())
    }
}
