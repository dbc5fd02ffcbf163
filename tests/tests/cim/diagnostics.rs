//! What is said about faulty MOF and resource options.

use wsman_codegen::Builder;

use crate::support::render;

/// Each message with its line and column, and its help.
fn summary(text: &str) -> Vec<String> {
    let mut found = Vec::<String>::new();
    for line in text.lines() {
        match (line.split_once("test.mof:"), line.split_once("help: "), found.last_mut()) {
            (Some((_, place)), _, Some(last)) if !last.contains(" @ ") => *last += &format!(" @ {place}"),
            (_, Some((_, help)), Some(last)) => *last += &format!("; {help}"),
            _ => found.extend(line.strip_prefix("error: ").or(line.strip_prefix("warning: ")).map(str::to_owned)),
        }
    }
    found
}

fn errors_with(mof: &str, options: impl FnOnce(Builder) -> Builder) -> Vec<String> {
    summary(&render(mof, options).expect_err("it is faulty").to_string())
}

fn errors(mof: &str) -> Vec<String> {
    errors_with(mof, |builder| builder)
}

fn warnings(mof: &str) -> Vec<String> {
    summary(&render(mof, |builder| builder).unwrap().warnings().collect::<Vec<_>>().join("\n"))
}

#[test]
fn every_syntax_error_is_reported_with_its_place() {
    let mof = "class CIM_A {\n  [Values {\"a\" 1}, Key] string A;\n  uint8 B\n  uint8 C;\n  uint8 9;\n};\nclas CIM_B {};\nclass CIM_C {";
    let expected = [
        "expected `,` or `}`, found `1` @ 2:16",
        "expected `;`, found `uint8` @ 4:3",
        "expected a name, found `9` @ 5:9",
        "expected `class`, `instance of`, `qualifier` or `#pragma`, found `clas` @ 7:1",
    ];
    assert_eq!(errors(mof), expected);
}

#[test]
fn what_is_never_closed_is_named() {
    assert_eq!(errors("class CIM_A { [Description (\"a)] string B; };"), ["this literal is never closed @ 1:29"]);
    assert_eq!(errors("class CIM_A {}; /* the end"), ["this comment is never closed @ 1:17"]);
    assert_eq!(errors("class CIM_A {"), ["expected `}` to close class `CIM_A`, found the end of the file @ 1:14"]);
}

#[test]
fn a_misspelt_type_gets_a_suggestion() {
    assert_eq!(errors("class CIM_A { unit16 B; };"), ["there is no type `unit16` @ 1:15; did you mean `uint16`?"]);
}

#[test]
fn cyclic_and_endless_derivation_is_refused() {
    assert_eq!(
        errors("class CIM_A : CIM_B {};\nclass CIM_B : CIM_A {};"),
        ["class `CIM_B` derives from itself @ 2:15"]
    );
    let chain: String = (1..300).map(|n| format!("class CIM_{n} : CIM_{} {{}};\n", n - 1)).collect();
    assert!(errors(&format!("class CIM_0 {{}};{chain}"))[0].contains("more than 100 deep"));
}

#[test]
fn a_missing_superclass_or_include_is_one_warning() {
    let found = warnings(
        "#pragma include (\"gone.mof\")\nclass CIM_A : CIM_Bse {};\nclass CIM_B : CIM_Bse {};\nclass CIM_Base {};",
    );
    assert!(found[0].contains("`gone.mof`"), "{found:?}");
    let expected = "no input declares the superclass `CIM_Bse`, so its subclasses have only their own properties @ 2:15; \
                    did you mean `CIM_Base`?";
    assert_eq!(found[1..], [expected]);
}

#[test]
fn doubtful_declarations_are_warnings() {
    for (mof, expected) in [
        ("// nothing", "the MOF input declares no class @ 1:1"),
        ("class CIM_A { uint8 B; string b; };", "`b` is declared twice @ 1:31"),
        ("class CIM_A {}; class cim_a { uint8 B; };", "class `CIM_A` is declared twice, differently @ 1:7"),
        ("class CIM_A { [Key] uint8 B[]; };", "no selector can hold the value of `B`, so it is not a key @ 1:27"),
        (
            r#"class CIM_A { [ValueMap {"1"}, Values {"a", "b"}] uint8 B; };"#,
            "`ValueMap` has 1 entries and `Values` has 2, so the values get no names @ 1:32",
        ),
        (
            r#"class CIM_A { [ValueMap {"256"}, Values {"a"}] uint8 B; };"#,
            "`256` is no number from 0 to 255, so it gets no name @ 1:16",
        ),
        (
            r#"class CIM_A { [EmbeddedInstance ("X_Other")] string B; };"#,
            "no input declares the embedded class `X_Other`, so its instances are untyped @ 1:16",
        ),
    ] {
        assert_eq!(warnings(mof), [expected]);
    }
    assert!(matches!(&warnings("class X_A {}; class X_B {};")[..], [only] if only.contains("`resource_uri`")));
}

#[test]
fn a_resource_option_that_matches_nothing_is_an_error() {
    let errors =
        |options: fn(Builder) -> Builder| errors_with("class CIM_Fan { string Name; uint8 Tags[]; };", options);
    assert_eq!(
        errors(|it| it.resource_uri("CIM_Fun", "urn:a")),
        ["`resource_uri` names `CIM_Fun`, which is no CIM class; did you mean `CIM_Fan`?"]
    );
    assert_eq!(
        errors(|it| it.resource("CIM_Fun", "urn:a", ["Name"])),
        ["`resource` names `CIM_Fun`, which is no global element; did you mean `CIM_Fan`?"]
    );
    assert_eq!(
        errors(|it| it.resource("CIM_Fan", "urn:a", ["Nam", "Tags"])),
        [
            "`CIM_Fan` has no child or attribute `Nam` to be its key @ 1:7; did you mean `Name`?",
            "`Tags` cannot be a key @ 1:36; a key appears once, and is a simple value or a reference"
        ]
    );
}

#[test]
fn damaged_files_give_bindings_or_an_error_with_a_place() {
    let source: Vec<char> = include_str!("../../schemas/cim_mof/acme.mof").chars().collect();
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..150 {
        let mut text = source.clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..text.len() - 20);
            text.splice(
                at..at + random.usize(..20),
                random.choice("{}[]();,:\"'\\/*#é\u{a0}".chars().collect::<Vec<_>>()),
            );
        }
        let text = String::from_iter(text);
        if let Err(error) = render(&text, |builder| builder) {
            assert!(error.to_string().contains("test.mof:"), "{error}\n{text}");
        }
    }
}
