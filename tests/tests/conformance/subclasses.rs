//! Enumerations of a class whose subclasses have routes of their own.

use wsman::service::{Handler, MemoryStore, Route, Service};

use crate::fixtures::{builder, store};
use crate::message::*;
use crate::storage::{Sensor, Thermometer};

const SENSOR: &str = "http://example.org/2026/Sensor";
const THERMOMETER: &str = "http://example.org/2026/Thermometer";

fn door() -> Route<Sensor> {
    Route::new(MemoryStore::from_iter([Sensor { name: "door".into(), ..Default::default() }]))
}

fn beside_a_subclass(sensors: Route<Sensor>) -> Service {
    let inlet = Thermometer { name: "inlet".into(), scale: "Celsius".into(), ..Default::default() };
    builder().route(sensors).resource(MemoryStore::from_iter([inlet])).resource(store(1)).build().unwrap()
}

fn in_mode(mode: &str) -> Message {
    list(&format!("<wsmb:PolymorphismMode>{mode}</wsmb:PolymorphismMode>")).at(SENSOR)
}

#[tokio::test]
async fn subclasses_are_listed_only_by_a_route_that_says_so() {
    assert_eq!(list("").at(SENSOR).send(&beside_a_subclass(door())).await.children("wsman:Items"), ["Sensor"]);
    let request = list("").at(SENSOR).header("<wsman:RequestTotalItemsCountEstimate/>");
    let all = request.send(&beside_a_subclass(door().lists_subclasses())).await;
    assert_eq!(all.children("wsman:Items"), ["Sensor", "Thermometer"]);
    assert_eq!((all.text("Scale"), all.text("wsman:TotalItemsCountEstimate")), ("Celsius".into(), "2".into()));
}

#[tokio::test]
async fn modes_and_filters_apply_to_the_instances_of_subclasses() {
    let service = beside_a_subclass(door().lists_subclasses());
    let as_base = in_mode("ExcludeSubClassProperties").send(&service).await;
    assert_eq!((as_base.texts("Sensor/Name"), as_base.has("Scale")), (vec!["door".into(), "inlet".into()], false));
    assert_eq!(in_mode("None").send(&service).await.texts("Name"), ["door"]);
    let filtered = list("<wsen:Filter>Name = 'inlet'</wsen:Filter>").at(SENSOR).send(&service).await;
    assert_eq!(filtered.children("wsman:Items"), ["Thermometer"]);
}

#[tokio::test]
async fn a_reference_names_the_route_that_has_the_instance() {
    let request = list("<wsman:EnumerationMode>EnumerateEPR</wsman:EnumerationMode>").at(SENSOR);
    let references = request.send(&beside_a_subclass(door().lists_subclasses())).await;
    assert_eq!(references.texts("wsa:ReferenceParameters/wsman:ResourceURI"), [SENSOR, THERMOMETER]);
}

#[tokio::test]
async fn an_abstract_class_needs_no_operations_of_its_own() {
    struct Abstract;
    impl Handler<Sensor> for Abstract {}
    let service = beside_a_subclass(Route::new(Abstract).lists_subclasses());
    assert_eq!(list("").at(SENSOR).send(&service).await.texts("Name"), ["inlet"]);
    assert_eq!(in_mode("None").send(&service).await.ok().texts("Name"), [""; 0]);
    let alone = builder().route(Route::new(Abstract).lists_subclasses()).build().unwrap();
    assert_eq!(list("").at(SENSOR).send(&alone).await.fault(), "wsa:ActionNotSupported ActionMismatch");
}
