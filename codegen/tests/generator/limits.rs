//! Input that is built to be huge gets a result or a refusal.

use wsman_codegen::Builder;

use crate::scratch::{Scratch, schema};

fn report(name: &str, text: impl AsRef<[u8]>) -> String {
    let scratch = Scratch::new(name);
    scratch.report(&Builder::new().input(scratch.write("main.xsd", text)))
}

fn chain(length: usize, link: impl Fn(usize, usize) -> String) -> String {
    (0..length).map(|n| link(n, n + 1) + "\n").collect()
}

fn assert_refused(name: &str, declarations: &str, message: &str) {
    let report = report(name, schema(declarations));
    assert!(report.contains(message), "{report:.500}");
}

#[test]
fn nesting_is_bounded() {
    let nested = |depth| {
        let open = "<xs:element name='e'><xs:complexType><xs:sequence>".repeat(depth);
        open + &"</xs:sequence></xs:complexType></xs:element>".repeat(depth)
    };
    assert_eq!(report("nested", schema(&nested(85))), "");
    assert_refused("too-nested", &nested(20_000), "error: elements are nested more than 256 deep");
}

#[test]
fn derivation_chains_are_bounded() {
    let message = "error: this is part of a chain of more than 256 definitions";
    let simple =
        chain(3000, |n, next| format!("<xs:simpleType name='t{n}'><xs:restriction base='t{next}'/></xs:simpleType>"));
    assert_refused(
        "simple-chain",
        &(simple + "<xs:simpleType name='t3000'><xs:list itemType='xs:int'/></xs:simpleType>"),
        message,
    );
    let complex = chain(3000, |n, next| {
        format!(
            "<xs:complexType name='t{next:04}'><xs:complexContent><xs:extension base='t{n:04}'/></xs:complexContent></xs:complexType>"
        )
    });
    assert_refused("complex-chain", &(complex + "<xs:complexType name='t0000'/>"), message);
}

#[test]
fn groups_that_double_are_bounded() {
    let groups = chain(60, |n, next| {
        format!(
            "<xs:group name='g{next}'><xs:sequence><xs:group ref='g{n}'/><xs:group ref='g{n}'/></xs:sequence></xs:group>"
        )
    });
    let first = "<xs:group name='g0'><xs:sequence><xs:element name='e'/></xs:sequence></xs:group>";
    assert_refused("doubling-groups", &(groups + first), "this content model has more than 100000 particles");
}

#[test]
fn unions_that_double_are_bounded() {
    let unions = chain(60, |n, next| {
        format!(
            "<xs:simpleType name='u{next}'><xs:union memberTypes='u{n}'>\
             <xs:simpleType><xs:restriction base='u{n}'/></xs:simpleType></xs:union></xs:simpleType>"
        )
    });
    let first = "<xs:simpleType name='u0'><xs:restriction base='xs:int'/></xs:simpleType>";
    assert_refused("doubling-unions", &(unions + first), "error: this union has more than 10000 members in all");
}

#[test]
fn entities_are_bounded() {
    let doctype =
        format!("<!DOCTYPE xs:schema [<!ENTITY a '{}'><!ENTITY b '{}'>]>", "x".repeat(10_000), "&a;".repeat(100));
    let body = schema(&format!("<xs:annotation><xs:appinfo>{}</xs:appinfo></xs:annotation>", "&b;".repeat(10_000)));
    assert!(report("entities", doctype + &body).starts_with("error: entities expand to more than 16 MiB"));
}

#[test]
fn a_huge_count_costs_nothing() {
    let sequence = "<xs:sequence minOccurs='4000000000' maxOccurs='99999999999999999999999'>\
                    <xs:element name='a' maxOccurs='4000000000'/><xs:element name='b'/></xs:sequence>";
    assert_eq!(report("counts", schema(&format!("<xs:complexType name='t'>{sequence}</xs:complexType>"))), "");
}

#[test]
fn include_chains_are_bounded() {
    let scratch = Scratch::new("include-chain");
    for n in 0..1100 {
        scratch.write(&format!("{n}.xsd"), schema(&format!("<xs:include schemaLocation='{}.xsd'/>", n + 1)));
    }
    let report = scratch.report(&Builder::new().input(scratch.path("0.xsd")));
    assert!(report.starts_with("error: imports and includes are nested more than 1000 deep"));
}
