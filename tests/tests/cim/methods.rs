//! Methods, typed and untyped.

use wsman::cim::{Instance, Reference};
use wsman::resource::{self, Method, MethodOf, Resource};
use wsman::xml::Element;
use wsman::{Nillable, Xml};

use crate::support::acme::*;

fn request<R: Resource, M: MethodOf<R>>(input: &M) -> (String, Element) {
    (resource::action(R::URI, input.method_name()), resource::input_element::<R, M>(R::URI, input).unwrap())
}

#[test]
fn an_inherited_method_takes_the_namespace_of_the_resource() {
    let (action, body) = request::<AcmeFan, _>(&AcmeDeviceResetInput { force: true.into(), ..Default::default() });
    assert_eq!(action, "http://example.org/acme/ACME_Fan/Reset");
    let expected = r#"<Reset_INPUT xmlns="http://example.org/acme/ACME_Fan"><Force>true</Force></Reset_INPUT>"#;
    assert_eq!(body, Element::from_xml(expected.as_bytes()).unwrap());
    assert_eq!(request::<AcmeFan, _>(&Instance::input("Reset").with("Force", true)), (action, body));
}

#[test]
fn the_output_has_the_out_parameters_and_then_the_return_value() {
    let output = AcmeFanSetSpeedOutput {
        job: Reference::new(3).into(),
        timeout: Nillable::Nil,
        return_value: AcmeFanSetSpeedReturnValue::JobStarted.into(),
        extensions: Default::default(),
    };
    let body = resource::output_element::<AcmeTurboFan, _>(AcmeTurboFan::URI, "SetSpeed", &output).unwrap();
    assert!(body.is(AcmeTurboFan::URI, "SetSpeed_OUTPUT"));
    let children: Vec<_> = body.children().map(|child| (child.name().local(), child.text())).collect();
    assert_eq!(children, [("Job", "".into()), ("Timeout", "".into()), ("ReturnValue", "4096".into())]);
    let read: <AcmeFanSetSpeedInput as Method>::Output = body.to().unwrap();
    assert_eq!((read.job, read.return_value), (output.job, output.return_value));
}

#[test]
fn each_parameter_goes_its_own_way() {
    // These list every field, so they compile only if no parameter is on the wrong side.
    let AcmeFanSetSpeedInput { speed: _, timeout: _, extensions: _ } = Default::default();
    let LabSettingsFlushOutput { count: _, extensions: _ } = Default::default();
    let (action, _) =
        request::<LabSettings, _>(&LabSettingsFlushInput { all: true.into(), extensions: Default::default() });
    assert_eq!(action, format!("{}/Flush", LabSettings::URI));
}

#[test]
fn the_query_of_a_uri_is_no_part_of_an_action() {
    assert_eq!(resource::action("urn:a/B_C?__cimnamespace=root", "Go"), "urn:a/B_C/Go");
}
