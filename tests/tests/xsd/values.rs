//! Simple types, and names that Rust does not like.

use wsman::Xml;

use crate::bindings::names;
use crate::bindings::values::*;
use crate::{invalid, valid};

const NS: &str = "values";

#[test]
fn odd_enumeration_values_get_distinct_variants() {
    let grades = ["A+", "A-", "a", "A", "1st", "self", ""].map(|text| format!("<grade>{text}</grade>")).concat();
    let expected = [Grade::APlus, Grade::AMinus, Grade::A2, Grade::A, Grade::V1st, Grade::Self_, Grade::Empty];
    assert_eq!(valid::<Form>(NS, &format!("<form>{grades}</form>")).grade, expected);
    invalid::<Form>(NS, "<form><grade>B</grade></form>", "is not one of");
}

#[test]
fn a_list_of_a_union_is_typed_and_its_words_are_normalised() {
    let form: Form = valid(NS, "<form><limits> 3\nnone </limits></form>");
    assert_eq!(**form.limits.as_ref().unwrap(), [Limit::Int(3), Limit::Listed(LimitMember::None)]);
}

#[test]
fn a_number_with_a_pattern_is_written_so_that_it_matches() {
    assert_eq!(*valid::<Form>(NS, "<form><postcode>01067</postcode></form>").postcode.unwrap(), 1067);
    assert!(Form { postcode: Some(42.into()), ..Form::default() }.to_xml().unwrap().contains(">00042<"));
}

#[test]
fn patterns_are_in_the_dialect_of_xsd() {
    assert_eq!(valid::<Form>(NS, "<form><consonants>xyz</consonants></form>").consonants.unwrap(), "xyz");
    invalid::<Form>(NS, "<form><consonants>xaz</consonants></form>", "pattern");
    assert!(Form { consonants: Some("bcdfg".into()), ..Form::default() }.validate().is_err());
}

#[test]
fn qnames_in_the_schema_do_not_depend_on_prefixes() {
    let code = |xml| valid::<Form>(NS, xml).code.unwrap().to_string();
    assert_eq!(code("<form><code xmlns:z='urn:codes'>z:Busy</code></form>"), "{urn:codes}Busy");
    assert_eq!(code("<form><code/></form>"), "{urn:codes}Gone");
    invalid::<Form>(NS, "<form><code xmlns:c='urn:else'>c:Busy</code></form>", "Busy");
}

#[test]
fn an_integer_has_no_bound() {
    let digits = "9".repeat(60);
    assert_eq!(valid::<Form>(NS, &format!("<form><big>{digits}</big></form>")).big.unwrap().to_string(), digits);
}

#[test]
fn keywords_prelude_names_and_collisions_compile() {
    let xml = "<match type='1' gen='2'><type self='s'/><item-id>3</item-id><itemId>i</itemId>\
               <größe>4</größe><名前>n</名前><_>5</_></match>";
    let expected = names::Match {
        type_: Some(names::Option { self_: Some("s".into()) }),
        item_id: 3,
        item_id_2: vec!["i".into()],
        groesse: 4,
        u540d_u524d: "n".into(),
        unnamed: 5,
        type_attribute: Some(1),
        gen_: Some(2),
    };
    assert_eq!(valid::<names::Match>("names", xml), expected);
}
