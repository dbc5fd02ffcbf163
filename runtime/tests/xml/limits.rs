use wsman_runtime::xml::{Element, ErrorKind, Limits};
use wsman_runtime::{ReadOptions, Xml};

fn nested(depth: usize) -> String {
    "<a>".repeat(depth) + &"</a>".repeat(depth)
}

fn with_attributes(count: usize) -> String {
    format!("<a{}/>", (0..count).map(|number| format!(" a{number}=''")).collect::<String>())
}

fn with_namespaces(count: usize) -> String {
    let declarations: String = (0..count).map(|number| format!(" xmlns:p{number}='urn:{number}'")).collect();
    let children: String =
        (0..count).map(|number| format!("<p{number}:c p{number}:a=''>p{number}:v</p{number}:c>")).collect();
    format!("<a{declarations}>{children}</a>")
}

#[test]
fn each_default_limit_holds_exactly_and_is_named() {
    let check = |document: fn(usize) -> String, limit: usize, name: &str| {
        assert!(Element::from_xml(document(limit).as_bytes()).is_ok());
        let error = Element::from_xml(document(limit + 1).as_bytes()).unwrap_err();
        assert_eq!(
            (error.kind(), error.message()),
            (ErrorKind::Limit, &*format!("the limit of {limit} {name} is passed"))
        );
    };
    check(nested, 128, "levels of nested elements");
    check(with_attributes, 1024, "attributes on one element");
    check(with_namespaces, 256, "namespace declarations on one element");
}

fn read_with(limits: Limits, xml: &str) -> Result<Element, wsman_runtime::xml::Error> {
    Element::from_xml_with(xml.as_bytes(), ReadOptions::default().limits(limits))
}

#[test]
fn limits_can_be_moved() {
    assert!(read_with(Limits::default().max_depth(2), &nested(3)).is_err());
    assert_eq!(
        read_with(Limits::default().max_attributes(5000), &with_attributes(5000)).unwrap().attributes().len(),
        5000
    );
}

#[test]
fn a_repeated_attribute_is_found_among_many() {
    let error = Element::from_xml(with_attributes(100).replace("a99", "a7").as_bytes()).unwrap_err();
    assert_eq!(error.message(), "the attribute a7 appears twice");
}

#[test]
fn among_many_namespaces_each_child_keeps_and_writes_only_its_own() {
    let root = read_with(Limits::default().max_namespaces(3000), &with_namespaces(3000)).unwrap();
    for (number, child) in root.children().enumerate() {
        let written = child.to_xml().unwrap();
        let again = Element::from_xml(written.as_bytes()).unwrap();
        assert_eq!(again.resolve(&again.text()).unwrap().to_string(), format!("{{urn:{number}}}v"));
        assert_eq!(written.matches("xmlns").count(), 1);
    }
    let mut rebuilt = root.clone();
    rebuilt.nodes_mut();
    assert_eq!(Element::from_xml(rebuilt.to_xml().unwrap().as_bytes()).unwrap(), root);
}
