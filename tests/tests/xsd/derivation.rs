//! Derived types and substitution groups.

use crate::bindings::Document;
use crate::bindings::derivation::*;
use crate::{invalid, valid};

const NS: &str = "derivation";

#[test]
fn xsi_type_selects_a_derived_type_on_the_root() {
    let xml = "<vehicle xsi:type='Taxi' plate='X' licence='9'><wheels>4</wheels><seats>5</seats></vehicle>";
    let taxi = AnyVehicle::Taxi(Box::new(Taxi { wheels: Some(4), seats: 5, plate: Some("X".into()), licence: 9 }));
    assert_eq!(valid::<VehicleElement>(NS, xml).0, taxi);
    assert_eq!(valid::<Document>(NS, xml), Document::Vehicle(taxi));
}

#[test]
fn an_abstract_type_is_neither_valid_nor_the_default() {
    invalid::<VehicleElement>(NS, "<vehicle/>", "abstract");
    assert_eq!(AnyVehicle::default(), AnyVehicle::Car(Box::default()));
}

#[test]
fn a_restriction_keeps_only_what_it_restates() {
    assert_eq!(valid::<VehicleElement>(NS, "<vehicle xsi:type='Sledge'/>").0, AnyVehicle::Sledge(Box::new(Sledge {})));
    invalid::<VehicleElement>(NS, "<vehicle xsi:type='Sledge' plate='X'/>", "plate is not expected");
}

#[test]
fn block_keeps_derived_types_out() {
    let garage: Garage = valid(NS, "<garage><parked xsi:type='Taxi' licence='1'><seats>2</seats></parked></garage>");
    assert!(matches!((&garage.parked[..], garage.own), ([AnyCar::Taxi(_)], None::<Car>)));
    invalid::<Garage>(NS, "<garage><own xsi:type='Taxi' licence='1'><seats>2</seats></own></garage>", "xsi:type");
}

#[test]
fn substitutes_are_transitive_and_an_abstract_head_is_none() {
    let street: Street = valid(NS, "<street><siren>a</siren><horn>b</horn></street>");
    assert_eq!(street.sound, [AnySound::Siren("a".into()), AnySound::Horn("b".into())]);
    invalid::<Street>(NS, "<street><sound/></street>", "sound is not expected");
}

#[test]
fn simple_content_is_restricted_and_keeps_its_attributes() {
    assert_eq!(valid::<Fare>(NS, "<fare currency='EUR'>50</fare>"), Fare { value: 50, currency: Some("EUR".into()) });
    invalid::<Fare>(NS, "<fare>51</fare>", "50");
}

#[test]
fn a_type_may_hold_one_derived_from_itself() {
    let trailer: Trailer = valid(NS, "<trailer><towed hitch='1'><towed hitch='2'/></towed></trailer>");
    assert_eq!(trailer.towed.unwrap().towed.unwrap().hitch, Some(2));
}
