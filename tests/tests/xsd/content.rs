//! Content models.

use wsman::{Nillable, NillableComplex, Xml};

use crate::bindings::content::*;
use crate::{document, invalid, valid};

const NS: &str = "content";

#[test]
fn forms_decide_the_namespace_of_local_names() {
    let parcel: Parcel = valid(NS, "<parcel id='7' own:carrier='air'><to>Ada</to><note xmlns=''>wet</note></parcel>");
    let expected =
        Parcel { to: "Ada".into(), note: Some("wet".into()), tag: vec![], id: 7, carrier: Some("air".into()) };
    assert_eq!(parcel, expected);
    invalid::<Parcel>(NS, "<parcel id='7'><to/><note/></parcel>", "note is not expected");
    invalid::<Parcel>(NS, "<parcel id='7' carrier='air'><to/></parcel>", "carrier is not expected");
}

#[test]
fn counts_are_checked_on_documents_and_on_values() {
    invalid::<Parcel>(NS, "<parcel id='7'><to/><tag/><tag/><tag/><tag/></parcel>", "tag is not expected");
    invalid::<Parcel>(NS, "<parcel id='7'><to/><never/></parcel>", "never is not expected");
    let tagged = |count| Parcel { tag: vec!["a".into(); count], ..Parcel::default() }.validate();
    assert!(tagged(3).is_ok() && tagged(4).is_err());
}

#[test]
fn a_repeated_choice_keeps_document_order() {
    let trip: Trip = valid(NS, "<trip><walk>1</walk><board>a</board><alight>b</alight><walk>2</walk></trip>");
    let ride = TripChoice::Sequence(TripChoiceSequence { board: "a".into(), alight: "b".into() });
    assert_eq!(trip.choice, [TripChoice::Walk(1), ride, TripChoice::Walk(2)]);
}

#[test]
fn a_group_is_a_struct_where_it_repeats_and_is_spread_where_it_does_not() {
    let table: Table = valid(NS, "<table><key>a</key><key>b</key><value>2</value></table>");
    assert_eq!(table.entry, [Entry { key: "a".into(), value: None }, Entry { key: "b".into(), value: Some(2) }]);
    assert_eq!(valid::<Cell>(NS, "<cell><key>a</key></cell>"), Cell { key: "a".into(), value: None });
}

#[test]
fn counts_with_a_gap_are_not_merged() {
    let pairs: Pairs = valid(NS, "<pairs><n>1</n><n>2</n><n>3</n><n>4</n></pairs>");
    assert_eq!(pairs.sequence, [PairsSequence { n: vec![1, 2] }, PairsSequence { n: vec![3, 4] }]);
    invalid::<Pairs>(NS, "<pairs><n>1</n><n>2</n><n>3</n></pairs>", "ends early");
}

#[test]
fn one_name_at_two_places_is_two_fields() {
    let sandwich: Sandwich = valid(NS, "<sandwich><bread>rye</bread><filling/><bread>oat</bread></sandwich>");
    assert_eq!([sandwich.bread, sandwich.bread_2], ["rye", "oat"]);
}

#[test]
fn all_takes_any_order_once() {
    assert_eq!(valid::<Size>(NS, "<size><height>2</height><width>1</width></size>"), Size { width: 1, height: 2 });
    invalid::<Size>(NS, "<size><width>1</width></size>", "height");
}

#[test]
fn mixed_content_keeps_its_text_and_its_grammar() {
    use ProseContent::{Age, Name, Text};
    let prose: Prose = valid(NS, "<prose>Dear <name>Ada</name> <age>36</age>!</prose>");
    assert_eq!(prose.content, [Text("Dear ".into()), Name("Ada".into()), Text(" ".into()), Age(36), Text("!".into())]);
    invalid::<Prose>(NS, "<prose><age>36</age><name/></prose>", "age is not expected");
}

#[test]
fn a_declaration_wins_over_a_wildcard() {
    let open: Open = valid(NS, "<open xmlns:x='urn:x' x:a='1'><known>5</known><x:b>text</x:b></open>");
    assert_eq!((open.known, open.any.len(), &*open.any[0].text()), (Some(5), 1, "text"));
    assert_eq!(open.any_attributes.iter().map(|(_, value)| value).collect::<Vec<_>>(), ["1"]);
    invalid::<Open>(NS, "<open own:a='1'/>", "is not expected");
}

#[test]
fn absent_nil_and_present_differ_and_nil_keeps_its_attributes() {
    let nil: Reading = valid(NS, "<reading><level xsi:nil='true'/><mass xsi:nil='1' unit='kg'/></reading>");
    assert_eq!((nil.level, nil.mass), (Nillable::Nil, NillableComplex::Nil(Mass { value: 0.0, unit: "kg".into() })));
    let present: Reading = valid(NS, "<reading><level>4</level></reading>");
    assert_eq!((present.level, present.mass), (Nillable::Value(4), NillableComplex::Absent));
}

#[test]
fn defaults_apply_and_fixed_values_are_compared_by_value() {
    let reading: Reading = valid(NS, "<reading version='1.00'><tries/></reading>");
    assert_eq!((reading.tries, reading.scale, reading.scale_or_default()), (Some(3), None, 10));
    invalid::<Reading>(NS, "<reading version='2'/>", "fixed");
}

#[test]
fn recursion_is_boxed() {
    let sum: Sum = valid(NS, "<sum><left><number>1</number></left><right><number>2</number></right></sum>");
    let number = |value| Sum { choice: SumChoice::Number(value) };
    assert_eq!(sum.choice, SumChoice::Sequence(Box::new(SumChoiceSequence { left: number(1), right: number(2) })));
    assert_eq!(Sum::default(), number(0));
}

#[test]
fn only_tolerant_reading_takes_children_out_of_order() {
    let xml = "<cell><value>1</value><new/><key>a</key></cell>";
    assert_eq!(Cell::from_xml(document(NS, xml).as_bytes()).unwrap(), Cell { key: "a".into(), value: Some(1) });
    invalid::<Cell>(NS, xml, "is not expected");
}
