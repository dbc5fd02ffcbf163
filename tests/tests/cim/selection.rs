//! What is generated for MOF, by its text.

use std::path::Path;

use wsman_codegen::Builder;

use crate::support::render;

fn schema(name: &str) -> Builder {
    Builder::new().input(Path::new(env!("CARGO_MANIFEST_DIR")).join("schemas").join(name))
}

fn type_names(code: &str) -> Vec<&str> {
    let definitions = code.lines().filter_map(|line| line.split_once("pub struct ").or(line.split_once("pub enum ")));
    let mut names: Vec<_> = definitions.filter_map(|(_, rest)| rest.split([' ', '(']).next()).collect();
    names.sort_unstable();
    names
}

fn code(mof: impl AsRef<[u8]>) -> String {
    render(mof, |builder| builder).unwrap().code().to_owned()
}

#[test]
fn only_brings_what_is_embedded_but_not_what_is_referred_to() {
    let output = schema("cim_mof").only(["acme_cools", "Lab_*"]).render().unwrap();
    let expected = [
        "AcmeCools",
        "AcmeCoolsKey",
        "AcmeError",
        "LabSettings",
        "LabSettingsFlushInput",
        "LabSettingsFlushOutput",
        "LabSettingsLevel",
    ];
    assert_eq!(type_names(output.code()), expected);
    assert!(output.code().contains("pub fan: rt::cim::Reference,"));
}

#[test]
fn a_class_schema_leaves_no_wrapper_types() {
    let output = schema("cim_xsd/pump.xsd").render().unwrap();
    let expected = ["AcmePump", "AcmePumpPrimeInput", "AcmePumpPrimeOutput", "AcmePumpStopInput", "AcmePumpStopOutput"];
    assert_eq!(type_names(output.code()), expected);
}

#[test]
fn the_order_of_files_makes_no_difference() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("schemas/cim_mof");
    let render = |names: [&str; 3]| Builder::new().inputs(names.map(|name| root.join(name))).render().unwrap();
    let (first, second) =
        (render(["acme.mof", "wmi.mof", "core/base.mof"]), render(["core/base.mof", "wmi.mof", "acme.mof"]));
    assert_eq!(first.code(), second.code());
}

#[test]
fn encoding_and_line_ends_make_no_difference() {
    let mof = "// größe\n[Description (\"Größe\")]\nclass CIM_A {\n  string B; // c\n  uint8 C;\n};\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{}", mof.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(code(utf16), code(mof));
    assert_eq!(code(mof.replace('\n', "\r")), code(mof));
}

#[test]
fn the_uri_comes_from_the_qualifier_the_prefix_or_the_namespace() {
    for (mof, uri) in [
        ("class CIM_A {};", "http://schemas.dmtf.org/wbem/wscim/1/cim-schema/2/CIM_A"),
        ("class DCIM_A {};", "http://schemas.dell.com/wbem/wscim/1/cim-schema/2/DCIM_A"),
        ("class AMT_A {};", "http://intel.com/wbem/wscim/1/amt-schema/1/AMT_A"),
        ("class IPS_A {};", "http://intel.com/wbem/wscim/1/ips-schema/1/IPS_A"),
        ("class Win32_A {};", "http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/Win32_A"),
        (
            r#"#pragma namespace ("root\network") class MSFT_A {};"#,
            "http://schemas.microsoft.com/wbem/wsman/1/wmi/root/network/MSFT_A",
        ),
        (r#"[ResourceURI ("urn:a")] class CIM_A {};"#, "urn:a"),
    ] {
        assert!(code(mof).contains(&format!("{uri:?}")), "{mof}");
    }
}

#[test]
fn qualifiers_become_documentation() {
    let code = code(
        r#"class CIM_A { [Description ("How fast. " "Or [slow]."), Units ("RPM"), Deprecated {"CIM_A.Rate"}] uint8 Speed; };
           class CIM_B : CIM_A {};"#,
    );
    for line in ["How fast. Or \\[slow\\].", "Units: RPM.", "Deprecated in favour of CIM_A.Rate.", "See CIM_A."] {
        assert!(code.contains(&format!("/// {line}\n")), "{line} is not in {code}");
    }
}

#[test]
fn keys_are_listed_without_generating_and_in_spite_of_a_broken_file() {
    let folder = tempfile::tempdir().unwrap();
    let texts = ["class X_B : CIM_A { [Key] uint8 Slot; };", "class {", "class CIM_A { [Key] string ID; };"];
    let files = [0, 1, 2].map(|index| folder.path().join(format!("{index}.mof")));
    files.iter().zip(texts).for_each(|(file, text)| std::fs::write(file, text).unwrap());
    let (classes, messages) = wsman_codegen::classes(&files);
    assert_eq!((&*classes[1].name, classes[1].keys.join(" "), messages.len()), ("X_B", "ID Slot".to_owned(), 1));
}
