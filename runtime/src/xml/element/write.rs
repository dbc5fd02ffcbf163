//! Writes untyped elements with the declarations that their content needs.

use super::read::Source;
use super::{Element, Node, Origin, Tree};
use crate::xml::scope::{Declaration, Scope, possible_prefixes};
use crate::xml::writer::{Writer, check_name};
use crate::xml::{Attributes, QName, Result, Shared};

impl Element {
    pub(crate) fn write(&self, writer: &mut Writer) -> Result<()> {
        self.write_as(writer, &self.name)
    }

    /// Writes its content under a name of the caller's choice.
    pub(crate) fn write_as(&self, writer: &mut Writer, name: &QName) -> Result<()> {
        let written = match &self.origin {
            Origin::Source(source) if *name == self.name => return write_source(writer, source),
            Origin::Text(text) => write_text(writer, name, text),
            _ => write_tree(writer, name, self.tree()),
        };
        written.map_err(|error| error.within(name.local()))
    }
}

fn write_source(writer: &mut Writer, source: &Source) -> Result<()> {
    let text = source.text();
    let mark = writer.before_element()?;
    let own = if source.declares() { source.reader()?.declared_prefixes() } else { Vec::new() };
    let is_inherited = |prefix: &str| own.binary_search(&prefix).is_err();
    let outer = source.outer.declarations();
    if source.uses_all_outer && own.is_empty() {
        outer.iter().for_each(|it| writer.prefixes.bind(&it.prefix, &it.namespace));
    } else if !outer.iter().all(|it| it.prefix.is("") || writer.prefixes.is_bound(&it.prefix, &it.namespace)) {
        let used = possible_prefixes(text).filter(|prefix| is_inherited(prefix));
        for Declaration { prefix, namespace } in used.filter_map(|prefix| source.outer.get(prefix)) {
            writer.prefixes.bind(prefix, namespace);
        }
    }
    if is_inherited("") {
        bind_default(writer, &source.outer);
    }
    let (start, rest) = text.split_at(source.name_end());
    writer.start_prebuilt(mark, start);
    writer.end_tag_with(rest)?;
    writer.end_prebuilt(mark, "")
}

fn bind_default(writer: &mut Writer, scope: &Scope) {
    writer.prefixes.bind(&Shared::EMPTY, scope.get("").map_or(&Shared::EMPTY, |default| &default.namespace));
}

fn write_text(writer: &mut Writer, name: &QName, text: &str) -> Result<()> {
    let mark = writer.before_element()?;
    bind_default(writer, &Scope::default());
    let (prefix, local) = (writer.prefixes.prefix_for(&name.namespace, None), name.local());
    writer.start(mark, &prefix, local)?;
    writer.text(text)?;
    writer.end(mark, &prefix, local)
}

fn write_tree(writer: &mut Writer, name: &QName, tree: &Tree) -> Result<()> {
    let Attributes { list, scope, .. } = &tree.attributes;
    let mark = writer.before_element()?;
    let texts = list.iter().map(|(_, value)| value.as_str()).chain(tree.children.iter().filter_map(Node::as_text));
    for Declaration { prefix, namespace } in texts.flat_map(possible_prefixes).filter_map(|it| scope.get(it)) {
        check_name(prefix)?;
        writer.prefixes.bind(prefix, namespace);
    }
    let prefix = if name.namespace().is_empty() {
        writer.prefixes.bind(&Shared::EMPTY, &Shared::EMPTY);
        Shared::EMPTY
    } else {
        bind_default(writer, scope);
        match writer.prefixes.is_bound(&Shared::EMPTY, &name.namespace) {
            true => Shared::EMPTY,
            false => writer.prefixes.prefix_for(&name.namespace, tree.prefix.as_ref()),
        }
    };
    writer.start(mark, &prefix, name.local())?;
    for (attribute, value) in list {
        writer.named_attribute(attribute, value)?;
    }
    for child in &tree.children {
        match child {
            Node::Text(text) => writer.text(text)?,
            Node::Element(element) => element.write(writer)?,
        }
    }
    writer.end(mark, &prefix, name.local())
}
