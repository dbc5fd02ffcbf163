//! The files that it reads and writes.

use wsman::xml::Encoding;

use crate::support::{command, envelope, fan, infer};

#[test]
fn replies_printed_one_after_another_are_all_read() {
    let printed =
        ["<A>x</A>", "<B>é</B>"].map(|it| format!("<?xml version='1.0'?>\n{}\n", envelope("", &fan(it)))).concat();
    for encoding in [Encoding::Utf8, Encoding::Utf16Le] {
        assert_eq!(infer(&[encoding.encode(printed.clone())], &[]).members(), ["string A;", "string B;"]);
    }
}

#[test]
fn what_is_of_no_use_is_named_and_the_rest_is_used() {
    let unusable =
        ["<a><b></a>", &envelope("", ""), "<lab-fan xmlns='urn:a'/>", "<Lab_Note xmlns='urn:a'>hi</Lab_Note>"];
    let outcome = infer(&[&unusable[..], &[&fan("<A>x</A>")]].concat(), &[]);
    assert_eq!(outcome.members(), ["string A;"]);
    for expected in ["0.xml`: ", "1.xml`: it holds no instance", "2.xml`: MOF cannot", "3.xml`: it holds text"] {
        assert!(outcome.messages.contains(expected), "{}", outcome.messages);
    }
    assert!(!infer(&unusable, &[]).succeeded);
}

#[test]
fn a_missing_input_or_an_input_as_the_output_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("fan.xml"), fan("")).unwrap();
    for (arguments, expected) in [("fan.xml fna.xml", "cannot read `fna.xml`"), (". -o fan.xml", "is an input")] {
        let output = command().args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains(expected), "{output:?}");
    }
    assert_eq!(std::fs::read_to_string(folder.path().join("fan.xml")).unwrap(), fan(""));
}
