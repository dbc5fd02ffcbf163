//! The option `serde`.

use serde_json::{Value, json};

use crate::valid;

mod bindings {
    wsman::include_bindings!("json");
}

/// The JSON for the content of a document's root, which must read back as the same value.
#[track_caller]
fn json_of(module: &str, xml: &str) -> Value {
    let document: bindings::Document = valid(module, xml);
    let json = serde_json::to_value(&document).unwrap();
    assert_eq!(serde_json::from_value::<bindings::Document>(json.clone()).unwrap(), document);
    json.as_object().unwrap().values().next().unwrap().clone()
}

#[test]
fn keys_are_the_names_of_the_schema_and_absent_is_left_out() {
    assert_eq!(json_of("content", "<parcel id='7'><to>Ada</to></parcel>"), json!({"to": "Ada", "tag": [], "id": 7}));
    assert_eq!(json_of("content", "<reading><level xsi:nil='true'/></reading>"), json!({"level": null}));
    assert_eq!(json_of("content", "<open/>"), json!({}));
    let sandwich = json_of("content", "<sandwich><bread>a</bread><filling>b</filling><bread>c</bread></sandwich>");
    assert_eq!(sandwich, json!({"bread": "a", "filling": "b", "bread#2": "c"}));
}

#[test]
fn enumerations_lists_and_unions_are_plain_values() {
    let form = json_of("values", "<form><grade>A+</grade><limits>3 none</limits><postcode>01067</postcode></form>");
    assert_eq!(form, json!({"grade": ["A+"], "limits": [3, "none"], "postcode": 1067}));
}

#[test]
fn choices_and_derived_types_say_which_they_are() {
    assert_eq!(json_of("content", "<trip><walk>1</walk></trip>"), json!({"choice": [{"walk": 1}]}));
    let car = json_of("derivation", "<vehicle xsi:type='Car'><seats>2</seats></vehicle>");
    assert_eq!(car, json!({"xsi:type": "Car", "seats": 2}));
}

#[test]
fn bundled_types_have_json_too() {
    let route = json_of("json", "<route><To xmlns='http://www.w3.org/2005/08/addressing'>urn:a</To></route>");
    assert_eq!(route, json!({"To": {"value": "urn:a"}}));
}

#[test]
fn a_cim_class_is_an_object_of_its_properties() {
    let json = json!({"DeviceID": "1", "States": ["On", 9], "Watts": null});
    let lamp: bindings::CimLamp = serde_json::from_value(json.clone()).unwrap();
    assert!(lamp.watts.is_nil() && lamp.hours.is_absent());
    assert_eq!(serde_json::to_value(&lamp).unwrap(), json);
}
