//! Seeded property tests with roxmltree as the judge.

use fastrand::Rng;
use wsman_runtime::Xml;
use wsman_runtime::xml::{Element, Error, Node};

use crate::documents;

/// What a parser makes of a document, with the meaning of the QNames in its text.
#[derive(Debug, PartialEq)]
enum Tree {
    Text(String, Option<String>),
    Element(String, Vec<(String, String)>, Vec<Tree>),
}

fn text(text: String, resolve: impl Fn(&str) -> Option<String>) -> Tree {
    let meaning = ["a:name", "b:x"].contains(&text.as_str()).then(|| resolve(&text[..1])).flatten();
    Tree::Text(text, meaning)
}

fn ours(element: &Element) -> Tree {
    let attributes = element.attributes().iter().map(|(name, value)| (name.to_string(), value.to_owned()));
    let children = element.nodes().iter().map(|node| match node {
        Node::Text(run) => text(run.clone(), |prefix| element.namespace_of(prefix).map(str::to_owned)),
        Node::Element(child) => ours(child),
    });
    Tree::Element(element.name().to_string(), attributes.collect(), children.collect())
}

fn theirs(element: roxmltree::Node<'_, '_>) -> Tree {
    let name = |namespace: Option<&str>, local: &str| match namespace {
        None | Some("") => local.to_owned(),
        Some(namespace) => format!("{{{namespace}}}{local}"),
    };
    let attributes = element.attributes().map(|it| (name(it.namespace(), it.name()), it.value().to_owned()));
    let (mut children, mut run) = (Vec::new(), String::new());
    for child in element.children().map(Some).chain([None]) {
        run += child.filter(|child| child.is_text()).and_then(|child| child.text()).unwrap_or_default();
        if child.is_none_or(|child| child.is_element()) {
            let resolve = |prefix: &str| element.lookup_namespace_uri(Some(prefix)).map(str::to_owned);
            children.extend((!run.is_empty()).then(|| text(std::mem::take(&mut run), resolve)));
            children.extend(child.map(theirs));
        }
    }
    Tree::Element(name(element.tag_name().namespace(), element.tag_name().name()), attributes.collect(), children)
}

fn judged(xml: &str) -> Result<Tree, roxmltree::Error> {
    // Line ends are normalised before parsing, as XML prescribes; roxmltree misses one beside a reference.
    let xml = xml.replace("\r\n", "\n").replace('\r', "\n");
    roxmltree::Document::parse(&xml).map(|document| theirs(document.root_element()))
}

/// Changes nothing but the way that the element is held, so that it is written from its tree.
fn rebuilt(element: &mut Element, rng: &mut Rng) {
    for node in element.nodes_mut() {
        if let Node::Element(child) = node
            && rng.u8(..4) > 0
        {
            rebuilt(child, rng);
        }
    }
}

#[test]
fn well_formed_documents_are_read_and_written_as_roxmltree_reads_them() {
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let xml = documents::well_formed(&mut rng);
        let expected = judged(&xml).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{xml}"));
        let mut element =
            Element::from_xml(xml.as_bytes()).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{xml}"));
        assert_eq!(ours(&element), expected, "seed {seed}\n{xml}");
        for child in element.children() {
            assert_eq!(judged(&child.to_xml().unwrap()).unwrap(), ours(child), "seed {seed}: a child alone\n{xml}");
        }
        rebuilt(&mut element, &mut rng);
        let written = element.to_xml().unwrap();
        assert_eq!(judged(&written), Ok(expected), "seed {seed}\n{xml}\n{written}");
    }
}

/// Causes of refusal that XML and its namespaces prescribe and roxmltree does not check.
const ONLY_WE_CHECK: [&str; 8] = [
    "XML declaration",
    "is not supported; use UTF-8",
    "expected a space or `?>`",
    "found ':'",
    "`&#xD800;` stands for no character",
    "is bound to no namespace",
    "is declared twice",
    "XML forbids binding",
];

/// roxmltree takes any text for the values in the XML declaration.
fn is_in_declaration(xml: &str, error: &Error) -> bool {
    xml.starts_with("<?xml") && error.line() == Some(1) && error.column() <= xml.find("?>")
}

#[test]
fn damaged_documents_are_refused_when_roxmltree_refuses_them() {
    let (mut refused, mut accepted) = (0, 0);
    for seed in 0..20_000 {
        let xml = documents::damaged(&mut Rng::with_seed(seed));
        match (Element::from_xml(xml.as_bytes()), judged(xml.trim_start())) {
            (Ok(element), Ok(expected)) => {
                assert_eq!(ours(&element), expected, "seed {seed}\n{xml}");
                accepted += 1;
            }
            (Err(error), Err(_)) => {
                assert!(error.line().is_some(), "seed {seed}: {error} has no place");
                refused += 1;
            }
            (Err(error), Ok(_)) if ONLY_WE_CHECK.iter().any(|cause| error.message().contains(cause)) => {}
            (Err(error), Ok(_)) if is_in_declaration(&xml, &error) => {}
            (ours, theirs) => panic!(
                "seed {seed}: we say {:?}, roxmltree {:?}
{xml}",
                ours.map(drop),
                theirs.map(drop)
            ),
        }
    }
    assert!(refused > 10_000 && accepted > 1000, "{refused} refused and {accepted} accepted test too little");
}
