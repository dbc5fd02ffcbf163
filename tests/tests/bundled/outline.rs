//! Reduces XSD and WSDL files to what they declare, without layout, prefixes or documentation.

use std::collections::BTreeMap;

use roxmltree::{Document, Node, ParsingOptions};

/// Each declaration's kind and name, with its content on one line.
pub type Outline = BTreeMap<String, String>;

pub fn of(text: &str) -> Outline {
    let document =
        Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() }).unwrap();
    let root = document.root_element();
    let mut outline = if root.tag_name().name() == "schema" { schema(root) } else { wsdl(root) };
    let header = ["targetNamespace", "elementFormDefault"].map(|name| root.attribute(name).unwrap_or("-"));
    outline.insert("root".to_owned(), header.join(" "));
    outline
}

fn schema(root: Node) -> Outline {
    let named = children(root).filter_map(|node| Some((node, node.attribute("name")?)));
    named.map(|(node, name)| (format!("{} {name}", node.tag_name().name()), describe(node))).collect()
}

/// Each operation by its request's action, since names of operations and messages never reach the wire.
fn wsdl(root: Node) -> Outline {
    let named = |kind| children(root).filter(move |node| node.tag_name().name() == kind);
    let action = |node: Node| node.attributes().find(|it| it.name() == "Action").unwrap().value().to_owned();
    let body = |node: Node| {
        let name = node.attribute("message").unwrap().rsplit(':').next();
        let message = named("message").find(|message| message.attribute("name") == name).unwrap();
        children(message).map(|part| qname(part, part.attribute("element").unwrap())).collect::<String>()
    };
    let mut outline = Outline::new();
    for port_type in named("portType") {
        for operation in children(port_type) {
            let messages =
                children(operation).map(|it| format!("{} {} [{}]", it.tag_name().name(), action(it), body(it)));
            let key =
                format!("{} {}", port_type.attribute("name").unwrap(), action(children(operation).next().unwrap()));
            outline.insert(key, messages.collect::<Vec<_>>().join(" "));
        }
    }
    outline
}

fn children<'a, 'i>(node: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> + Clone {
    // The generator does not enforce identity constraints.
    node.children()
        .filter(|it| it.is_element() && !["annotation", "documentation", "unique"].contains(&it.tag_name().name()))
}

fn describe(node: Node) -> String {
    let mut words: Vec<_> = node.attributes().filter_map(|it| attribute(node, it.name(), it.value())).collect();
    words.sort();
    let mut content = node;
    if let Some(complex) = children(node).find(|child| child.tag_name().name() == "complexContent") {
        if complex.attribute("mixed") == Some("true") && !words.contains(&"mixed=true".to_owned()) {
            words.insert(0, "mixed=true".to_owned());
        }
        // A restriction of anyType is the long spelling of no derivation.
        let is_plain = |derivation: &Node| derivation.attribute("base").is_some_and(|base| base.ends_with(":anyType"));
        content = children(complex).find(is_plain).unwrap_or(complex);
    }
    let mut inner: Vec<_> = children(content).map(describe).collect();
    if inner.iter().all(|child| child.starts_with("enumeration")) {
        inner.sort();
    }
    words.extend(inner);
    format!("{}({})", node.tag_name().name(), words.join(" "))
}

fn attribute(node: Node, name: &str, value: &str) -> Option<String> {
    let is_qname_value =
        name == "value" && node.parent()?.attribute("base").is_some_and(|base| base.ends_with(":QName"));
    let value = match (name, value) {
        ("minOccurs" | "maxOccurs", "1") | ("use", "optional") | ("mixed", "false") => return None,
        ("namespace", "##any") | ("processContents", "strict") => return None,
        _ if is_qname_value || ["type", "base", "ref", "memberTypes"].contains(&name) => {
            value.split_whitespace().map(|name| qname(node, name)).collect::<Vec<_>>().join(",")
        }
        _ => value.to_owned(),
    };
    Some(format!("{name}={value}"))
}

/// A name with its bundled module, or `xs`, in place of its prefix.
fn qname(node: Node, name: &str) -> String {
    match name.split_once(':') {
        None | Some(("xml", _)) => name.to_owned(),
        Some((prefix, local)) => match node.lookup_namespace_uri(Some(prefix)).unwrap() {
            "http://www.w3.org/2001/XMLSchema" => format!("xs:{local}"),
            namespace => format!("{}:{local}", wsman_schemas::by_namespace(namespace).unwrap().module()),
        },
    }
}
