//! A type's XSD, and the types that the generator makes of it.

use wsman::resource::Schema;
use wsman::xml::Element;
use wsman::{Xml, wsman_resource};

use crate::types::{Extent, Health, Rack, Volume, VolumeResizeInput, VolumeResizeOutput, rack, volume};

mod generated {
    wsman::include_bindings!("macro");
}

/// build.rs generates from these files, so they tie its output to the macro's.
#[test]
fn the_schemas_that_build_rs_reads_are_current() {
    for (name, current) in [("volume", Volume::xsd()), ("rack", Rack::xsd())] {
        let path = format!("{}/schemas/macro/{name}.xsd", env!("CARGO_MANIFEST_DIR"));
        assert!(std::fs::read_to_string(&path).unwrap() == current, "{path} should be:\n{current}");
    }
}

#[track_caller]
fn through<Generated: Xml, Own: Xml + PartialEq + std::fmt::Debug>(own: Own) -> Generated {
    let sent = Element::from_value(&own).unwrap();
    let generated: Generated = sent.to_strict().unwrap();
    let returned = Element::from_value(&generated).unwrap();
    assert_eq!(returned, sent);
    assert_eq!(returned.to_strict::<Own>().unwrap(), own);
    generated
}

#[test]
fn the_generated_type_has_the_same_xml() {
    let typed: generated::volume::Volume = through(volume());
    assert_eq!((typed.id, typed.stripe, typed.extent.as_ref().map(|it| it.first_block)), (3, Some(128), Some(8)));
    let _: generated::rack::AcmeRack = through(rack());
}

#[test]
fn so_have_the_messages_of_methods() {
    let extent = Extent { unit: "B".into(), first_block: 1, next: None };
    let _: generated::volume::SetSizeInput = through(VolumeResizeInput { extent });
    let _: generated::volume::SetSizeOutput =
        through(VolumeResizeOutput { granted: vec![1, 2], return_value: Health::Good });
}

#[test]
fn namesakes_get_a_type_each() {
    mod other {
        #[wsman::wsman_type]
        pub enum Health {
            Poor,
        }
    }
    #[wsman_resource(uri = "urn:example:pair?a=1&b=2", namespace = "urn:example:a&b")]
    struct Pair {
        left: Health,
        right: other::Health,
    }
    let xsd = Pair::xsd();
    let document = roxmltree::Document::parse(&xsd).unwrap();
    let types: Vec<_> = document.descendants().filter_map(|node| node.attribute("type")).collect();
    assert_eq!(types, ["p:Pair_Type", "p:Health_Type", "p:Health_Type2"]);
    assert_eq!(document.root_element().attribute("targetNamespace"), Some("urn:example:a&b"));
}
