//! Resources from XSD.

use wsman::cim::{Array, DateTime, Reference};
use wsman::resource::{Key, Method, MethodOf, Resource, Selectors};
use wsman::{Nillable, Xml};

mod plant {
    wsman::include_bindings!("cim_xsd");
}

use plant::*;

#[test]
fn a_class_schema_gives_flat_fields() {
    let xml = r#"<ACME_Pump xmlns="http://example.org/wbem/ACME_Pump">
        <State>9</State><Rates>1</Rates><InstanceID>P1</InstanceID><Rates>2</Rates><Serviced>TIME_NA</Serviced>
    </ACME_Pump>"#;
    let expected = AcmePump {
        instance_id: "P1".to_owned(),
        label: Nillable::<String>::Absent,
        rates: Array::<u32>::from(vec![1, 2]),
        serviced: DateTime::from("TIME_NA").into(),
        state: 9_u16.into(),
        tank: Nillable::<Reference>::Absent,
        extensions: Default::default(),
    };
    assert_eq!(AcmePump::from_xml(xml.as_bytes()).unwrap(), expected);
    assert_eq!((AcmePump::URI, expected.key()), ("http://example.org/wbem/ACME_Pump", "P1".into()));
}

#[test]
fn input_and_output_elements_pair_up() {
    fn name<M: MethodOf<AcmePump>>(_: M, _: M::Output) -> &'static str {
        M::NAME
    }
    let input = AcmePumpPrimeInput { litres: 1.5.into(), ..Default::default() };
    assert_eq!(name(input, AcmePumpPrimeOutput { return_value: 0.into(), ..Default::default() }), "Prime");
    assert_eq!(name(AcmePumpStopInput::default(), AcmePumpStopOutput::default()), AcmePumpStopInput::NAME);
}

#[test]
fn an_option_makes_any_element_a_resource() {
    let xml = r#"<Lamp xmlns="urn:example:lighting" room="hall"><Number>2</Number><Lit>true</Lit></Lamp>"#;
    let key = lighting::Lamp::from_xml(xml.as_bytes()).unwrap().key();
    assert_eq!(key, lighting::LampKey { number: 2, room: "hall".into() });
    assert_eq!(key.to_selectors(), Selectors::from([("Number", "2"), ("room", "hall")]));
    assert_eq!(lighting::Lamp::URI, "urn:example:lamps");
}
