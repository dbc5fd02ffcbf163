//! Keys, selectors and references.

use std::collections::HashSet;

use wsman::Xml;
use wsman::cim::Reference;
use wsman::resource::{Key, Resource, SelectorErrorKind as Kind, Selectors};
use wsman::soap::Addressing;
use wsman::xml::Element;

use crate::support::acme::*;
use crate::support::instance_xml;

fn fan_key() -> AcmeFanKey {
    AcmeFanKey { device_id: "Fan 1 ".into(), system_name: "srv".into() }
}

fn read_selectors(content: &str) -> Result<Selectors, Kind> {
    let set = Element::from_xml(instance_xml("SelectorSet", content).as_bytes()).unwrap();
    Selectors::from_element(&set).map_err(|error| error.kind())
}

#[test]
fn a_key_is_its_selectors_in_any_order_and_case() {
    let selectors = Selectors::from([("SYSTEMNAME", "srv"), ("deviceid", "Fan 1 ")]);
    assert!(HashSet::from([fan_key().to_selectors()]).contains(&selectors));
    assert_ne!(selectors.clone().with("SystemName", "SRV"), selectors);
    assert_eq!(AcmeFanKey::from_selectors(&selectors.with("__cimnamespace", "root/acme")), Ok(fan_key()));
    assert_eq!(AcmeJob { number: 7, ..AcmeJob::default() }.key(), 7.into());
}

#[test]
fn each_wrong_selector_has_its_kind() {
    let kind = |selectors: Selectors| AcmeJobKey::from_selectors(&selectors).unwrap_err().kind();
    assert_eq!(kind(Selectors::new()), Kind::Missing);
    assert_eq!(kind([("Number", "1"), ("Colour", "red")].into()), Kind::Unexpected);
    assert_eq!(kind([("Number", "one")].into()), Kind::TypeMismatch);
    assert_eq!(kind([("Number", Reference::<AcmeJob>::new(1))].into()), Kind::TypeMismatch);
    assert_eq!(kind([("Number", "256")].into()), Kind::InvalidValue);
    assert_eq!(read_selectors(r#"<w:Selector Name="a"/><w:Selector Name="A"/>"#), Err(Kind::Duplicate));
    assert_eq!(read_selectors(r#"<w:Selector Name="a"><b/></w:Selector>"#), Err(Kind::TypeMismatch));
    assert_eq!(read_selectors("<w:Selector>1</w:Selector>"), Err(Kind::Unexpected));
}

#[test]
fn a_singleton_takes_no_selector_and_an_abstract_class_any() {
    let selectors = Selectors::from([("Name", "x")]);
    assert_eq!(<LabSettings as Resource>::Key::from_selectors(&selectors).unwrap_err().kind(), Kind::Unexpected);
    assert_eq!(<AcmeElement as Resource>::Key::from_selectors(&selectors), Ok(selectors));
}

#[test]
fn indentation_is_no_part_of_a_selector_but_blanks_are() {
    let read = read_selectors("<w:Selector Name='a'>\n  1\n</w:Selector><w:Selector Name='b'> 2 </w:Selector>");
    assert_eq!(read, Ok([("a", "1"), ("b", " 2 ")].into()));
}

#[test]
fn the_key_of_an_association_nests_references() {
    let key = AcmeCoolsKey { fan: Reference::new(fan_key()), job: Reference::new(3) };
    for version in [Addressing::V2004, Addressing::V10] {
        let xml = key.to_selectors().to_element(version).to_xml().unwrap();
        assert!(xml.contains(version.anonymous()));
        let selectors = Selectors::from_element(&Element::from_xml(xml.as_bytes()).unwrap()).unwrap();
        let read = AcmeCoolsKey::from_selectors(&selectors).unwrap();
        assert_eq!((&read, read.fan.key()), (&key, Ok(fan_key())));
        assert!(HashSet::from([read]).contains(&key));
    }
}

#[test]
fn a_reference_is_read_with_or_without_a_wrapper() {
    let content = r#"<wsa:Address>default</wsa:Address><wsa:ReferenceParameters>
        <w:ResourceURI> http://example.org/acme/ACME_Job </w:ResourceURI>
        <w:SelectorSet><w:Selector Name="Number">3</w:Selector></w:SelectorSet></wsa:ReferenceParameters>"#;
    for content in [content.to_owned(), format!("<wsa:EndpointReference>{content}</wsa:EndpointReference>")] {
        let xml = instance_xml("ACME_Cools", &format!("<p:Job>{content}</p:Job>"));
        let job = AcmeCools::from_xml(xml.as_bytes()).unwrap().job;
        assert_eq!((job.endpoint().address(), &job), ("default", &Reference::new(3)));
    }
}

#[test]
fn a_reference_to_an_instance_names_its_real_class() {
    let xml = instance_xml("ACME_TurboFan", "<p:DeviceID>Fan 1 </p:DeviceID><p:SystemName>srv</p:SystemName>");
    let reference = Reference::to(&AcmeFan::from_xml(xml.as_bytes()).unwrap()).unwrap();
    assert_eq!((reference.uri().as_deref(), reference.key()), (Some(AcmeTurboFan::URI), Ok(fan_key())));
}
