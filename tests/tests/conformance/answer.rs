//! Reads replies with a parser that is not ours.

use roxmltree::{Document, Node};

use crate::message::PREFIXES;

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub size: usize,
    pub xml: String,
}

fn prefixed(namespace: Option<&str>, local: &str) -> String {
    let known = PREFIXES.iter().find(|(_, uri)| Some(*uri) == namespace);
    known.map_or_else(|| local.to_owned(), |(prefix, _)| format!("{prefix}:{local}"))
}

fn name(node: Node<'_, '_>) -> String {
    prefixed(node.tag_name().namespace(), node.tag_name().name())
}

fn text(node: Node<'_, '_>) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

fn resolve(node: Node<'_, '_>, qname: &str) -> String {
    let (prefix, local) = qname.split_once(':').map_or((None, qname), |(prefix, local)| (Some(prefix), local));
    prefixed(node.lookup_namespace_uri(prefix), local)
}

impl Answer {
    /// Reads each element whose name, with those of its nearest ancestors, is the path.
    fn each<T>(&self, path: &str, read: impl Fn(Node<'_, '_>) -> T) -> Vec<T> {
        let document = Document::parse(&self.xml).unwrap_or_else(|error| panic!("{error}: {self:?}"));
        let is_at = |node: &Node<'_, '_>| path.rsplit('/').zip(node.ancestors()).all(|(step, at)| step == name(at));
        document.descendants().filter(Node::is_element).filter(is_at).map(read).collect()
    }

    pub fn texts(&self, path: &str) -> Vec<String> {
        self.each(path, text)
    }

    #[track_caller]
    pub fn text(&self, path: &str) -> String {
        let [only] = self.texts(path).try_into().unwrap_or_else(|_| panic!("not one {path} in {self:?}"));
        only
    }

    pub fn has(&self, path: &str) -> bool {
        !self.texts(path).is_empty()
    }

    pub fn children(&self, path: &str) -> Vec<String> {
        self.each(path, |node| node.children().filter(Node::is_element).map(name).collect::<Vec<_>>()).concat()
    }

    pub fn attributes(&self, path: &str, local: &str) -> Vec<String> {
        let value =
            |node: Node<'_, '_>| node.attributes().find(|it| it.name() == local).map(|it| it.value().to_owned());
        self.each(path, value).into_iter().flatten().collect()
    }

    /// The names that elements hold as text, or in their `qname` attribute.
    pub fn qnames(&self, path: &str) -> Vec<String> {
        self.each(path, |node| resolve(node, node.attribute("qname").unwrap_or(&text(node))))
    }

    /// The XML of each such element, as it was sent.
    pub fn sources(&self, path: &str) -> Vec<String> {
        self.each(path, |node| self.xml[node.range()].to_owned())
    }

    /// The innermost code and the detail, as in `wsman:InvalidSelectors TypeMismatch`, or `ok`.
    pub fn fault(&self) -> String {
        let codes = [self.qnames("s:Code/s:Value"), self.qnames("s:Subcode/s:Value"), self.qnames("faultcode")];
        let Some(code) = codes.concat().pop() else {
            assert_eq!(self.status, 200, "{self:?}");
            return "ok".to_owned();
        };
        let details = self.texts("wsman:FaultDetail");
        let detail = |uri: &String| uri.replace("http://schemas.dmtf.org/wbem/wsman/1/wsman/faultDetail/", " ");
        code + &details.iter().map(detail).collect::<String>()
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.fault(), "ok", "{self:?}");
        self
    }

    #[track_caller]
    pub fn context(&self) -> String {
        self.text("wsen:EnumerationContext")
    }

    #[track_caller]
    pub fn luns(&self) -> Vec<u8> {
        assert_eq!(self.fault(), "ok", "{self:?}");
        self.texts("d:Lun").iter().map(|lun| lun.parse().unwrap()).collect()
    }
}
