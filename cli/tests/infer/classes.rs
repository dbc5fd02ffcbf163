//! What is inferred from what.

use wsman_tests::scratch::run;

use crate::support::{command, envelope, fan, infer, own_replies, selecting};

#[test]
fn replies_give_the_classes_that_are_checked_in() {
    let expected = std::fs::read_to_string(own_replies().join("inferred.mof")).unwrap();
    assert_eq!(run(command().arg(own_replies())), expected);
}

#[test]
fn a_type_keeps_every_value_as_it_was_spelled() {
    let cases: &[(&[&str], &str)] = &[
        (&["7", "18446744073709551615"], "uint64"),
        (&["7", "-1"], "sint64"),
        (&["true", "false"], "boolean"),
        (&["20260102030405.000000+060", "00000001020304.000000:000", ""], "datetime"),
        (&["<cim:Interval>P1D</cim:Interval>", "TIME_NA"], "datetime"),
        (&["20260102030405.000000+060", "TIME_NA"], "string"),
        (&["7", "007"], "string"),
        (&["+7"], "string"),
        (&["-0"], "string"),
        (&[" 7"], "string"),
        (&["1.10"], "string"),
        (&["7", ""], "string"),
        (&["1", "true"], "string"),
        (&["TRUE"], "string"),
        (&["18446744073709551616"], "string"),
        (&["-1", "18446744073709551615"], "string"),
        (&["text", "<Part>1</Part>"], "[EmbeddedObject] string"),
        (&["text <b>and</b> markup"], "[EmbeddedObject] string"),
    ];
    let sample = |number: usize| {
        let values = cases.iter().enumerate().filter_map(|(case, (values, _))| Some((case, values.get(number)?)));
        fan(&values.map(|(case, value)| format!("<P{case:02}>{value}</P{case:02}>")).collect::<String>())
    };
    let expected: Vec<_> = cases.iter().enumerate().map(|(case, (_, ty))| format!("{ty} P{case:02};")).collect();
    assert_eq!(infer(&[0, 1, 2].map(sample), &[]).members(), expected);
}

#[test]
fn samples_merge_whatever_their_letter_case() {
    let samples =
        [fan("<Tags>a</Tags><Rpm i:nil='true'/>"), fan("<tags>a</tags><RPM>9</RPM><tags>b</tags><Ref>x</Ref>")];
    assert_eq!(infer(&samples, &[]).members(), ["string Ref;", "uint64 Rpm;", "string Tags[];"]);
}

#[test]
fn a_namesake_in_another_namespace_does_not_hide_a_property() {
    let samples = [fan("<Rpm>9</Rpm>"), fan("<w:Rpm>fast</w:Rpm><w:Other>1</w:Other>")];
    assert_eq!(infer(&samples, &[]).members(), ["uint64 Rpm;"]);
}

#[test]
fn keys_are_the_selectors_of_the_fullest_reference() {
    let full = envelope(&selecting(&[("Bay", "07"), ("Slot", "1"), ("__cimnamespace", "root/lab")]), "");
    let outcome = infer(&[envelope(&selecting(&[("Slot", "1")]), ""), full, fan("<Bay>7</Bay><Slot>2</Slot>")], &[]);
    assert_eq!(outcome.members(), ["[Key] string Bay;", "[Key] uint64 Slot;"]);
    assert!(outcome.mof.contains("guess: the keys"), "{}", outcome.mof);
}

#[test]
fn what_is_nil_absent_or_repeated_in_a_sample_is_no_key() {
    for content in ["<Bay i:nil='true'/>", "", "<Bay>a</Bay><Bay>b</Bay>"] {
        let mof = infer(&[envelope(&selecting(&[("Bay", "a")]), ""), fan("<Bay>a</Bay>"), fan(content)], &[]).mof;
        assert!(!mof.contains("[Key] ") && mof.contains("references select by Bay"), "{mof}");
    }
}

#[test]
fn the_uri_that_a_device_states_wins_over_the_namespace() {
    let stating = |uri: &str| envelope(&format!("<w:ResourceURI>{uri}</w:ResourceURI>"), &fan(""));
    assert!(infer(&[stating("urn:other/Lab_Fan?x=1")], &[]).mof.contains("[ResourceURI (\"urn:other/Lab_Fan\")]"));
    assert!(infer(&[stating("urn:lab/Lab_Device")], &[]).mof.contains("[ResourceURI (\"urn:lab/Lab_Fan\")]"));
}

#[test]
fn query_results_go_to_the_only_class_that_fits_or_to_the_one_named() {
    let rows = envelope("", "<w:Items><w:XmlFragment><Rpm>high</Rpm></w:XmlFragment></w:Items>");
    assert_eq!(infer(&[&rows, &fan("<Rpm>9</Rpm>")], &[]).members(), ["string Rpm;"]);
    let alone = infer(&[&rows], &[]);
    assert!(!alone.succeeded && alone.messages.contains("name it with --class"), "{}", alone.messages);
    assert!(infer(&[&rows], &["--class", "Win32_Fan"]).mof.ends_with("class Win32_Fan {\n    string Rpm;\n};\n"));
}

#[test]
fn a_device_s_text_stays_text() {
    let uri = "urn:a&#10;\"),Write]\\&#x9B;/Lab_Fan";
    let samples = [uri, uri, "urn:b&#10;class Lab_Other {};"].map(|uri| format!("<Lab_Fan xmlns='{uri}'/>"));
    let mof = infer(&samples, &[]).mof;
    assert!(mof.contains(r#"[ResourceURI ("urn:a\x000A\"),Write]\\\x009B/Lab_Fan")]"#), "{mof}");
    assert!(mof.contains(r"also seen as urn:b\nclass Lab_Other {};"), "{mof}");
}
