//! The three formats.

use wsman::Xml;
use wsman::cim::Instance;
use wsman::management::Fault;
use wsman::service::{Handler, Request, Route};
use wsman::xml::Element;

use crate::lab::{FAN, Lab};

/// XML cannot carry ESC, but it can carry its one-character form, and much else.
const HOSTILE: &str = "a\u{9b}2J\r\n\u{202e}\u{7f}b";

fn is_harmless(text: &str) -> bool {
    text.chars().all(|character| character == '\n' || (' '..='~').contains(&character))
}

#[test]
fn a_table_has_columns_for_many_and_lines_for_one() {
    let lab = Lab::open();
    lab.fans.insert(Instance::new(FAN).with("Name", "風扇").with("Speed", [1, 2]));
    assert_eq!(
        lab.output("enumerate CIM_Fan --format table --batch-size 2"),
        "Built                 Name   Speed\n\
         2020-01-02T03:04:05Z  front  900\n\
         -                     rear   4200\n                      風扇   1, 2\n"
    );
    assert_eq!(
        lab.output("get CIM_Fan Name=rear -f table --only Speed,Name"),
        "CIM_Fan\n  Speed  4200\n  Name   rear\n"
    );
}

#[test]
fn an_enumeration_in_xml_is_one_document() {
    let lab = Lab::open();
    for (filter, count) in [("", 2), ("Name=none", 0)] {
        let xml = lab.output(&format!("enumerate CIM_Fan -f xml {filter}"));
        let items = Element::from_xml(xml.as_bytes()).unwrap();
        assert_eq!(items.children().filter(|item| item.is(FAN, "CIM_Fan")).count(), count);
    }
}

#[test]
fn control_characters_are_escaped_and_lose_nothing() {
    let lab = Lab::open();
    let xml = format!("<CIM_Fan xmlns='{FAN}'><Name>odd</Name><Raw><![CDATA[\u{9b}<]]></Raw></CIM_Fan>");
    lab.fans.insert(Instance::from_xml(xml.as_bytes()).unwrap().with("Label", HOSTILE));
    let [table, json, xml] =
        ["table", "json", "xml"].map(|format| lab.output(&format!("get CIM_Fan Name=odd -f {format}")));
    let log = lab.run("get CIM_Fan Name=odd --verbose").stderr;
    assert!([&table, &json, &xml, &log].iter().all(|text| is_harmless(text)), "{table:?} {json:?} {xml:?} {log:?}");
    assert!(table.contains(r"a\u{9b}2J\r\n\u{202e}\u{7f}b") && log.contains("GetResponse"));
    for instance in [serde_json::from_str(&json).unwrap(), Instance::from_xml(xml.as_bytes()).unwrap()] {
        assert_eq!(
            (instance.text("Label").unwrap(), instance.text("Raw").unwrap()),
            (HOSTILE.into(), "\u{9b}<".into())
        );
    }
}

#[test]
fn a_fault_cannot_reach_the_terminal_either() {
    struct Rude;
    impl Handler<Instance> for Rude {
        async fn get(&self, _: &Request, _: wsman::resource::Selectors) -> Result<Instance, Fault> {
            Err(Fault::internal(HOSTILE))
        }
    }
    let outcome = Lab::with(|builder| builder.route(Route::new(Rude).at("urn:rude"))).run("get urn:rude");
    outcome.assert_fails(5, "2J");
    assert!(is_harmless(&outcome.stderr) && outcome.stderr.lines().count() == 1, "{outcome:?}");
}
