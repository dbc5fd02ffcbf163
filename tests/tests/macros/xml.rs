//! What the attributes mean on the wire.

use wsman::resource::{Key, Resource};
use wsman::xml::{Element, ErrorKind};
use wsman::{Nillable, Xml};

use crate::types::{Disk, Health, Rack, Volume, VolumeKey, rack, volume};

fn document(name: &str, attributes: &str, content: &str) -> Vec<u8> {
    let namespaces =
        format!("xmlns:p='http://example.org/2026/{name}' xmlns:i='http://www.w3.org/2001/XMLSchema-instance'");
    format!("<p:{name} {namespaces} {attributes}>{content}</p:{name}>").into_bytes()
}

#[test]
fn fields_are_properties_in_the_namespace_of_the_uri() {
    assert_eq!(
        Disk { lun: 1, label: None, size: 2 }.to_xml().unwrap(),
        r#"<p:Disk xmlns:p="http://example.org/2026/Disk"><p:Lun>1</p:Lun><p:Size>2</p:Size></p:Disk>"#
    );
}

#[test]
fn every_kind_of_field_is_written_and_read_back() {
    let expected = document(
        "Volume",
        "pool='main' Shared='true'",
        "<p:ID>3</p:ID><p:Health>at \"risk\"</p:Health><p:Stripe>128</p:Stripe><p:Type/><p:Quota i:nil='true'/>\
         <p:Tags>a &lt; b</p:Tags><p:Tags>é</p:Tags><p:Spares>1</p:Spares><p:Spares i:nil='true'/>\
         <p:Extent unit='KiB'><first-block>8</first-block><next unit='KiB'><first-block>16</first-block></next></p:Extent>\
         <p:Owner><p:Name>ops</p:Name></p:Owner><p:Serial>0AFF</p:Serial>",
    );
    let plain = Volume { checked: None, disks: Vec::new(), ..volume() };
    assert_eq!(Element::from_value(&plain).unwrap(), Element::from_xml(&expected).unwrap());
    let xml = volume().to_xml().unwrap();
    assert_eq!(Volume::from_xml(xml.as_bytes()).unwrap(), volume());
    assert_eq!(Volume::from_xml_strict(xml.as_bytes()).unwrap(), volume());
}

#[test]
fn generated_types_and_other_resources_are_fields() {
    let xml = rack().to_xml().unwrap();
    assert_eq!(Rack::from_xml_strict(xml.as_bytes()).unwrap(), rack());
    assert!(xml.starts_with("<p:ACME_Rack ") && xml.contains("<p:worstHealth>25</p:worstHealth>"), "{xml}");
    assert_eq!(rack().key().to_selectors().text("worstHealth"), Some("25"));
}

#[test]
fn what_is_absent_takes_its_default() {
    let read =
        Volume::from_xml_strict(&document("Volume", "pool='a'", "<p:ID>1</p:ID><p:Health>Good</p:Health>")).unwrap();
    assert_eq!((read.stripe, &*read.r#type, read.handle), (64, "ext4", 7));
    assert_eq!((read.shared, read.quota, read.health), (None, Nillable::Absent, Health::Good));
}

#[test]
fn nil_reads_as_absent_where_a_field_cannot_show_it() {
    let content = "<p:Health>Good</p:Health><p:Stripe i:nil='1'/><p:Tags i:nil='1'/><p:Extent i:nil='1'/>";
    let read = Volume::from_xml(&document("Volume", "", content)).unwrap();
    assert_eq!((read.stripe, read.tags, read.extent), (64, Vec::new(), None));
}

#[test]
fn a_required_field_is_never_invented() {
    let refusal = |content| Disk::from_xml(&document("Disk", "", content)).unwrap_err().kind();
    assert_eq!(refusal("<p:Lun>1</p:Lun>"), ErrorKind::Missing);
    assert_eq!(refusal("<p:Lun>1</p:Lun><p:Size i:nil='true'/>"), ErrorKind::Value);
    assert_eq!(refusal("<p:Lun>1</p:Lun><p:Size/>"), ErrorKind::Value);
}

#[test]
fn extensions_keep_what_is_not_declared() {
    let xml = document("Volume", "pool='a' new='b'", "<p:health>Good</p:health><p:Later>c</p:Later>");
    let written = Element::from_value(&Volume::from_xml(&xml).unwrap()).unwrap();
    assert_eq!(written.attribute("", "new"), Some("b"));
    assert_eq!(written.child(Volume::URI, "Later").unwrap().text(), "c");
}

#[test]
fn keys_and_read_only_fields_describe_the_resource() {
    let key = VolumeKey { pool: "main".into(), id: 3 };
    assert_eq!(volume().key(), key);
    assert_eq!(VolumeKey::from_selectors(&[("pool", "main"), ("ID", "3")].into()), Ok(key));
    let fixed = Volume::declared_properties().into_iter().filter(|property| property.is_read_only());
    assert_eq!(fixed.map(|property| property.name()).collect::<Vec<_>>(), ["pool", "ID", "Health"]);
}
