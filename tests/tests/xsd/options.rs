//! The options in `schemas/options/options` and `schemas/standalone/options`.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use tuned::settings::{AnyCar, Fleet, Settings, SettingsMode};

use crate::bindings::derivation;
use crate::{invalid, valid};

mod tuned {
    wsman::include_bindings!("options");
}

mod standalone {
    wsman_runtime::include_bindings!("standalone");
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd)]
pub struct Own<T>(T);
pub type Port = Own<u16>;
pub type Host = Own<String>;

impl<T: FromStr> FromStr for Own<T> {
    type Err = T::Err;
    fn from_str(text: &str) -> Result<Self, T::Err> {
        text.parse().map(Self)
    }
}

impl<T: Display> Display for Own<T> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

wsman::text_value!(Port);
wsman::text_value!(Host);

#[test]
fn renamed_and_mapped_types_read_the_same_xml() {
    let settings: Settings = valid("tuned", "<cfg><prt>80</prt><host>urn:a</host><mode>ro</mode></cfg>");
    assert_eq!(settings, Settings { port: Own(80), host: Own("urn:a".into()), mode: SettingsMode::ReadOnly });
    invalid::<Settings>("tuned", "<cfg><prt>8080</prt><host/><mode>ro</mode></cfg>", "3");
}

#[test]
fn derives_and_attributes_are_added() {
    let (first, second) = (Settings::default(), Settings { mode: SettingsMode::Rw, ..Settings::default() });
    assert!(first < second);
    assert_eq!(HashSet::from([first.clone(), first, second]).len(), 2);
}

#[test]
fn a_namespace_generated_earlier_is_reused_and_can_be_extended() {
    let seats = "<seats xmlns='urn:derivation'>2</seats>";
    let fleet: Fleet = valid("tuned", &format!("<fleet><car>{seats}</car><car xsi:type='Van'>{seats}</car></fleet>"));
    let car = derivation::Car { seats: 2, ..Default::default() };
    assert!(matches!(&fleet.car[..], [AnyCar::Car(first), AnyCar::Van(_)] if **first == car));
}

#[test]
fn only_leaves_the_rest_out() {
    let code = include_str!(concat!(env!("OUT_DIR"), "/options.rs"));
    assert!(code.contains("pub struct Van ") && !code.contains("Unwanted") && !code.contains("pub mod derivation"));
}

#[test]
fn the_runtime_alone_is_enough_even_for_bundled_namespaces() {
    let note: standalone::note::Note =
        valid("note", "<note xml:space='preserve'><To xmlns='http://www.w3.org/2005/08/addressing'>urn:b</To></note>");
    assert_eq!((&*note.to.value, note.space), ("urn:b", Some(standalone::xml::Space::Preserve)));
    assert!(!include_str!(concat!(env!("OUT_DIR"), "/standalone.rs")).contains("rt::protocol"));
}
