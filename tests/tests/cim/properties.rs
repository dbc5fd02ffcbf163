//! The properties of classes from MOF.

use wsman::cim::{Array, Instance};
use wsman::resource::Resource;
use wsman::xml::{Element, ErrorKind};
use wsman::{Nillable, Xml};

use crate::support::acme::*;
use crate::support::{instance_xml, round_trip};

const KEYS: [&str; 2] = ["<p:DeviceID>1</p:DeviceID>", "<p:SystemName>srv</p:SystemName>"];

fn fan(content: &str) -> AcmeFan {
    AcmeFan::from_xml(instance_xml("ACME_Fan", content).as_bytes()).unwrap()
}

/// A fan whose other properties sort between its keys.
#[track_caller]
fn lossless_fan(content: &str) -> AcmeFan {
    round_trip("ACME_Fan", &KEYS.join(content))
}

#[test]
fn a_property_is_absent_nil_or_present() {
    let fan = lossless_fan(r#"<p:Load xsi:nil="true"/><p:Speed>900</p:Speed>"#);
    assert_eq!((fan.grade, fan.load, fan.speed), (Nillable::Absent, Nillable::Nil, Nillable::Value(900)));
}

#[test]
fn properties_are_read_in_any_order_and_case_and_written_by_code_point() {
    let fan = fan("<p:systemname>srv</p:systemname><p:SPEED>9</p:SPEED><p:Load/><p:DeviceID>1</p:DeviceID>");
    let written = Element::from_value(&fan).unwrap();
    let names: Vec<_> = written.children().map(|child| child.name().local()).collect();
    assert_eq!(names, ["DeviceID", "Load", "Speed", "SystemName"]);
    assert!(fan.load.is_nil() && fan.extensions.is_empty());
}

#[test]
fn a_bad_value_is_an_error_with_its_path() {
    let error = AcmeFan::from_xml(instance_xml("ACME_Fan", "<p:Speed>fast</p:Speed>").as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Value, "/ACME_Fan/Speed"));
}

#[test]
fn an_element_that_is_no_instance_is_refused() {
    assert_eq!(AcmeFan::from_xml(b"<html><body/></html>").unwrap_err().kind(), ErrorKind::WrongRoot);
}

#[test]
fn an_array_keeps_nil_apart_from_absent() {
    let nil = r#"<p:Sides xsi:nil="true"/>"#;
    assert!(lossless_fan("").sides.is_absent());
    assert!(lossless_fan(nil).sides.is_nil());
    let sides = lossless_fan(&format!("{nil}<p:Sides>1</p:Sides>{nil}{nil}<p:Sides>0</p:Sides>")).sides;
    assert_eq!(sides, [AcmeFanSides::Right, AcmeFanSides::Left]);
    assert_eq!(
        sides.entries().map(|it| it.map(|side| side.value())).collect::<Vec<_>>(),
        [None, Some(1), None, None, Some(0)]
    );
}

#[test]
fn a_nil_array_that_gets_a_value_holds_just_that() {
    let mut tags = Array::<String>::nil();
    tags.push("new".into());
    assert_eq!(tags, Array::from(["new"]));
}

#[test]
fn unlisted_values_are_kept() {
    let fan = lossless_fan("<p:Health>77</p:Health><p:Mode>idle</p:Mode>");
    assert_eq!(fan.health.get(), Some(&AcmeElementHealth::Unlisted(77)));
    assert_eq!(fan.mode.get(), Some(&AcmeFanMode::Unlisted("idle".into())));
    assert_eq!(AcmeElementHealth::Unlisted(77).to_string(), "77");
}

#[test]
fn named_values_convert_and_display() {
    let fan = lossless_fan("<p:Health>5</p:Health><p:Mode>on</p:Mode><p:Odd>17</p:Odd>");
    assert_eq!((fan.health, fan.mode), (AcmeElementHealth::Ok.into(), AcmeFanMode::Running.into()));
    assert_eq!(fan.odd.get(), Some(&AcmeFanOdd::Reserved17));
    assert_eq!(
        (AcmeElementHealth::from(25), AcmeElementHealth::Ok.to_string()),
        (AcmeElementHealth::Critical, "OK".into())
    );
    assert_eq!(AcmeFanOdd::from(-1).to_string(), "Unlisted");
}

#[test]
fn an_override_has_its_own_enum_only_if_it_names_other_values() {
    let device = AcmeDevice { health: AcmeFan::default().health, ..AcmeDevice::default() };
    assert!(device.health.is_absent());
    let turbo = AcmeTurboFan::from_xml(instance_xml("ACME_TurboFan", "<p:Health>32768</p:Health>").as_bytes()).unwrap();
    assert_eq!(turbo.health.get().map(ToString::to_string).as_deref(), Some("On Fire"));
}

#[test]
fn an_amendment_names_the_values_of_a_wmi_class() {
    assert_eq!(LabSettingsLevel::High.value(), 2);
    assert_eq!(LabSettings::URI, "http://schemas.microsoft.com/wbem/wsman/1/wmi/root/acme/Lab_Settings");
}

#[test]
fn octet_strings_are_bytes() {
    let fan = lossless_fan("<p:Digests>0AFF</p:Digests><p:Firmware>AQID</p:Firmware>");
    assert_eq!((fan.digests[0].as_bytes(), fan.firmware.get().unwrap().as_bytes()), (&[10, 255][..], &[1, 2, 3][..]));
}

#[test]
fn a_subclass_is_read_as_its_base_and_written_back_whole() {
    let fan: AcmeFan = round_trip("ACME_TurboFan", &format!("{}<p:Reversed>true</p:Reversed>", KEYS.concat()));
    assert_eq!(fan.device_id, "1");
    assert_eq!(fan.extensions.actual_name().unwrap().local(), "ACME_TurboFan");
    assert_eq!(fan.extensions.get("Reversed").unwrap().text(), "true");
    assert_eq!(AcmeTurboFan::SUPERCLASSES, ["ACME_Fan", "ACME_Device", "ACME_Element"]);
}

#[test]
fn an_embedded_instance_is_read_in_each_form_and_written_as_it_came() {
    let (namespace, message) = (r#"xmlns:e="http://example.org/acme/ACME_Error""#, "<e:Message>hot</e:Message>");
    for form in [
        format!("<p:LastError {namespace}>{message}</p:LastError>"),
        format!("<p:LastError {namespace}><e:ACME_Error>{message}</e:ACME_Error></p:LastError>"),
    ] {
        let error = lossless_fan(&form).last_error.into_option().unwrap().into_inner();
        assert_eq!(error, AcmeError { message: "hot".into(), ..AcmeError::default() });
    }
}

#[test]
fn an_embedded_instance_names_its_real_class_in_xsi_type() {
    let read = fan(
        r#"<p:LastError xmlns:e="urn:v/V_Error" xsi:type="e:V_Error_Type"><e:Message>hot</e:Message><e:Code>7</e:Code>
           </p:LastError>"#,
    );
    let error = read.last_error.get().unwrap();
    assert_eq!((error.message.as_deref(), error.extensions.actual_name().unwrap().local()), (Some("hot"), "V_Error"));
    let written = Element::from_value(&read).unwrap();
    let property = written.child(AcmeFan::URI, "LastError").unwrap();
    let xsi_type = property.attributes().get_qname("http://www.w3.org/2001/XMLSchema-instance", "type");
    assert_eq!(xsi_type, Some("{urn:v/V_Error}V_Error_Type".into()));
    assert_eq!(written.to::<AcmeFan>().unwrap(), read);
}

#[test]
fn embedded_instances_nest_and_may_be_untyped() {
    let cause = AcmeError { message: "dust".into(), ..AcmeError::default() };
    let error = AcmeError { causes: [cause].into(), ..AcmeError::default() };
    let details = Instance::new("urn:v/V_Note").with("Text", "clean it");
    let fan = AcmeFan {
        last_error: Nillable::Value(error.into()),
        details: Nillable::Value(details.into()),
        ..AcmeFan::default()
    };
    assert_eq!(AcmeFan::from_xml_strict(fan.to_xml().unwrap().as_bytes()).unwrap(), fan);
}

#[test]
fn embedding_as_deep_as_the_reader_allows_is_read() {
    let nested = |depth| instance_xml("ACME_Error", &("<p:Causes>".repeat(depth) + &"</p:Causes>".repeat(depth)));
    let read = |depth| AcmeError::from_xml(nested(depth).as_bytes());
    let refused = (1..).map(|step| step * 20).find_map(|depth| read(depth).err()).unwrap();
    assert_eq!(refused.kind(), ErrorKind::Limit);
}

#[test]
fn properties_say_what_put_may_change() {
    let names = |test: fn(&wsman::resource::Property) -> bool| -> Vec<_> {
        AcmeFan::declared_properties().into_iter().filter(test).map(|property| property.name()).collect()
    };
    assert_eq!(names(|it| !it.is_read_only()), ["Speed", "Tags"]);
    assert_eq!(names(|it| it.is_key()), ["DeviceID", "SystemName"]);
    assert_eq!(names(|it| it.is_array()), ["Digests", "Sides", "Tags"]);
}
