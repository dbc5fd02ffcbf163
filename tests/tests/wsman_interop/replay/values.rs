//! Compares what the client read with roxmltree's nodes.

use roxmltree::Node;
use wsman::cim::{DateTime, Instance, PropertyValue, Reference};

const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub fn child<'a, 'i>(node: Node<'a, 'i>, local: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|child| child.has_tag_name(local))
}

pub fn text(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|piece| piece.text()).collect()
}

pub fn assert_instance(instance: &Instance, node: Node<'_, '_>) {
    let name = node.tag_name();
    assert_eq!((instance.namespace(), instance.class_name()), (name.namespace().unwrap_or_default(), name.name()));
    assert_properties(instance, node);
}

pub fn assert_reference(reference: &Reference, node: Node<'_, '_>) {
    let uri = node.descendants().find(|it| it.has_tag_name("ResourceURI")).map(text);
    assert_eq!(reference.uri().as_deref(), uri.as_deref().map(str::trim));
    let set = node.descendants().find(|it| it.has_tag_name("SelectorSet"));
    let expected: Vec<_> = set.iter().flat_map(Node::children).filter(Node::is_element).collect();
    let selectors = reference.selectors().unwrap();
    assert_eq!(selectors.len(), expected.len());
    for ((name, value), node) in selectors.iter().zip(expected) {
        assert_eq!(Some(name), node.attribute("Name"));
        match value.as_reference() {
            Some(nested) => assert_reference(&nested.clone().into(), node),
            None => assert_eq!(value.as_text().map(str::trim), Some(text(node).trim())),
        }
    }
}

fn assert_properties(instance: &Instance, node: Node<'_, '_>) {
    let mut seen = 0;
    for (name, value) in instance.properties() {
        let values = if let PropertyValue::Array(values) = value { values } else { vec![value] };
        let nodes: Vec<_> = node.children().filter(|it| it.has_tag_name(name)).collect();
        assert_eq!(values.len(), nodes.len(), "{name}");
        seen += nodes.len();
        values.into_iter().zip(nodes).for_each(|(value, node)| assert_value(value, node));
    }
    assert_eq!(seen, node.children().filter(Node::is_element).count(), "{}", instance.class_name());
}

fn assert_value(value: PropertyValue, node: Node<'_, '_>) {
    let Some(first) = node.first_element_child() else {
        let is_nil = node.attribute((XSI, "nil")) == Some("true");
        return assert_eq!(value, if is_nil { PropertyValue::Nil } else { text(node).into() }, "{:?}", node.tag_name());
    };
    match value {
        PropertyValue::DateTime(time) => assert_eq!(time, text(first).trim().parse::<DateTime>().unwrap()),
        PropertyValue::Reference(endpoint) => assert_reference(&endpoint.into(), node),
        // An embedded instance may stand in an element of its class.
        PropertyValue::Instance(nested) if nested.class_name() == first.tag_name().name() => {
            assert_instance(&nested, first);
        }
        PropertyValue::Instance(nested) => assert_properties(&nested, node),
        other => panic!("{other:?} for {:?}", node.tag_name()),
    }
}
