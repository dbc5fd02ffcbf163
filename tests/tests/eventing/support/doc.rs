//! Writes envelopes as text, and reads them with another parser than ours.

use roxmltree::{Document, Node};

pub const WSE: &str = "http://schemas.xmlsoap.org/ws/2004/08/eventing";
pub const WSEN: &str = "http://schemas.xmlsoap.org/ws/2004/09/enumeration";
pub const ANONYMOUS: &str = "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous";

const PREFIXES: [(&str, &str); 8] = [
    ("s", "http://www.w3.org/2003/05/soap-envelope"),
    ("wsa", "http://schemas.xmlsoap.org/ws/2004/08/addressing"),
    ("wsa10", "http://www.w3.org/2005/08/addressing"),
    ("wsman", "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd"),
    ("wse", WSE),
    ("wsen", WSEN),
    ("a", super::ALARM),
    ("x", "urn:extra"),
];

pub fn envelope(headers: &str, body: &str) -> String {
    let prefixes = PREFIXES.map(|(prefix, namespace)| format!("xmlns:{prefix}='{namespace}'")).join(" ");
    format!("<s:Envelope {prefixes}><s:Header>{headers}</s:Header><s:Body>{body}</s:Body></s:Envelope>")
}

pub fn fault(code: &str, subcode: &str) -> String {
    let code = format!("<s:Value>s:{code}</s:Value><s:Subcode><s:Value>{subcode}</s:Value></s:Subcode>");
    envelope("", &format!("<s:Fault><s:Code>{code}</s:Code><s:Reason><s:Text>no</s:Text></s:Reason></s:Fault>"))
}

#[derive(Debug, Clone)]
pub struct Doc(pub String);

fn prefixed(namespace: Option<&str>, local: &str) -> String {
    let prefix = PREFIXES.iter().find(|(_, known)| Some(*known) == namespace).map_or("?", |(prefix, _)| prefix);
    format!("{prefix}:{local}")
}

fn name(node: Node<'_, '_>) -> String {
    prefixed(node.tag_name().namespace(), node.tag_name().name())
}

fn text(node: Node<'_, '_>) -> String {
    node.text().unwrap_or_default().trim().to_owned()
}

impl Doc {
    /// Maps the elements whose path ends as this one, such as `s:Header/wsa:To`.
    fn each<T>(&self, path: &str, map: impl Fn(Node<'_, '_>) -> T) -> Vec<T> {
        let document = Document::parse(&self.0).unwrap();
        let is_at = |node: &Node<'_, '_>| {
            node.is_element()
                && path.rsplit('/').zip(node.ancestors()).all(|(step, it)| step == "*" || step == name(it))
        };
        document.descendants().filter(is_at).map(map).collect()
    }

    pub fn texts(&self, path: &str) -> Vec<String> {
        self.each(path, text)
    }

    pub fn names(&self, path: &str) -> Vec<String> {
        self.each(path, name)
    }

    pub fn attributes(&self, path: &str, attribute: &str) -> Vec<String> {
        self.each(path, |node| node.attribute(attribute).unwrap_or_default().to_owned())
    }

    pub fn has(&self, path: &str) -> bool {
        !self.texts(path).is_empty()
    }

    #[track_caller]
    pub fn text(&self, path: &str) -> String {
        let [text] = self.texts(path).try_into().unwrap_or_else(|_| panic!("not one {path} in {}", self.0));
        text
    }

    pub fn action(&self) -> String {
        self.text("s:Header/wsa:Action")
    }

    pub fn serials(&self) -> Vec<u32> {
        self.each("a:Alarm/a:Serial", |node| text(node).parse().unwrap())
    }

    pub fn bookmark(&self) -> String {
        self.text("s:Header/wsman:Bookmark")
    }

    /// The subcode and the last word of the detail, or `ok` for what is no fault.
    pub fn outcome(&self) -> String {
        let resolved = |node: Node<'_, '_>| {
            let value = text(node);
            let (prefix, local) = value.split_once(':').unwrap();
            prefixed(node.lookup_namespace_uri(Some(prefix)), local)
        };
        let details = self.each("wsman:FaultDetail", |node| text(node).rsplit('/').next().unwrap().to_owned());
        match self.has("s:Fault") {
            true => [self.each("s:Subcode/s:Value", resolved), details].concat().join(" "),
            false => "ok".to_owned(),
        }
    }
}
