//! Untyped instances.

use serde_json::json;
use wsman::cim::{DateTime, Instance, PropertyValue, Reference};
use wsman::resource::{Key, Resource};

use crate::support::acme::*;
use crate::support::round_trip;

const CONTENT: &str = r#"<p:Tags>a</p:Tags><p:DeviceID>007</p:DeviceID><p:Tags xsi:nil="true"/>
    <p:Installed><cim:Datetime>2024-07-27T10:58:00Z</cim:Datetime></p:Installed>
    <p:LastError xmlns:e="urn:v/V_Error" xsi:type="e:V_Error_Type"><e:Message>hot</e:Message></p:LastError>
    <p:Job><wsa:Address>default</wsa:Address><wsa:ReferenceParameters><w:ResourceURI>urn:job</w:ResourceURI>
      <w:SelectorSet><w:Selector Name="Number">3</w:Selector></w:SelectorSet></wsa:ReferenceParameters></p:Job>
    <p:Size unit="mm">80</p:Size>"#;

fn fan() -> Instance {
    round_trip("ACME_Fan", CONTENT)
}

fn names(instance: &Instance) -> Vec<&str> {
    instance.properties().into_iter().map(|(name, _)| name).collect()
}

#[test]
fn properties_keep_their_order_and_kind() {
    let fan = fan();
    assert_eq!(names(&fan), ["Tags", "DeviceID", "Installed", "LastError", "Job", "Size"]);
    assert_eq!(fan.get("tags"), Some([Some("a"), None].into()));
    assert_eq!(fan.get("Installed"), Some(DateTime::from("2024-07-27T10:58:00Z").into()));
    assert_eq!(fan.get("LastError"), Some(Instance::new("urn:v/V_Error").with("Message", "hot").into()));
    assert!(matches!(fan.get("Job"), Some(PropertyValue::Reference(job)) if job.address() == "default"));
}

#[test]
fn setting_replaces_a_property_where_it_stands() {
    let mut fan = fan().with("TAGS", ["x", "y", "z"]).with("Speed", 9);
    assert_eq!(fan.remove("Job").map(|job| matches!(job, PropertyValue::Reference(_))), Some(true));
    assert_eq!(names(&fan), ["Tags", "DeviceID", "Installed", "LastError", "Size", "Speed"]);
    let typed: AcmeFan = fan.as_element().to().unwrap();
    assert_eq!((typed.tags, typed.speed), (["x", "y", "z"].into(), 9.into()));
}

#[test]
fn named_properties_give_the_same_selectors_as_a_typed_key() {
    let cools =
        AcmeCools { fan: Reference::at("urn:fan", [("ID", "1")]), job: Reference::new(3), ..Default::default() };
    let untyped = Instance::from(wsman::xml::Element::from_value(&cools).unwrap());
    assert_eq!(untyped.selectors(AcmeCoolsKey::NAMES), cools.key().to_selectors());
}

#[test]
fn json_is_an_object_in_the_same_order() {
    let expected = concat!(
        r#"{"Tags":["a",null],"DeviceID":"007","Installed":"2024-07-27T10:58:00Z","LastError":{"Message":"hot"},"#,
        r#""Job":{"Address":"default","ResourceURI":"urn:job","Selectors":{"Number":"3"}},"#,
        r##""Size":{"@unit":"mm","#text":"80"}}"##
    );
    assert_eq!(serde_json::to_string(&fan()).unwrap(), expected);
    assert_eq!(serde_json::to_string(&serde_json::from_str::<Instance>(expected).unwrap()).unwrap(), expected);
}

#[test]
fn json_becomes_an_instance_of_any_class() {
    let json = json!({"Speed": 9, "Load": 0.5, "Mode": null, "Installed": {"Datetime": "2024-07-27T10:58:00Z"}});
    let instance: Instance = serde_json::from_value(json).unwrap();
    let fan: AcmeFan = instance.named(wsman::xml::QName::new(AcmeFan::URI, "ACME_Fan")).as_element().to().unwrap();
    let installed = DateTime::from("2024-07-27T10:58:00Z").into();
    assert_eq!(
        fan,
        AcmeFan { speed: 9.into(), load: 0.5.into(), mode: wsman::Nillable::Nil, installed, ..Default::default() }
    );
}

#[test]
fn typed_values_have_natural_json_too() {
    let json = json!({
        "DeviceID": "1", "SystemName": "srv", "Health": "Critical", "Odd": 99, "Load": null, "Tags": ["a", null],
        "Installed": "TIME_NA", "LastError": {"Message": "hot"},
    });
    let fan: AcmeFan = serde_json::from_value(json.clone()).unwrap();
    assert_eq!((fan.health, fan.odd), (AcmeElementHealth::Critical.into(), AcmeFanOdd::Unlisted(99).into()));
    assert_eq!(serde_json::to_value(&fan).unwrap(), json);
}
