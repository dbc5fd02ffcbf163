//! Infers, generates, compiles, and reads the same replies back.

use std::path::PathBuf;
use std::process::Command;

use roxmltree::{Document, Node};
use wsman_tests::outside::shared;
use wsman_tests::scratch::{build, run};
use wsman_tests::values::{properties, well_formed};

use crate::support::{command, generate, own_replies};

/// A module for each folder, and a macro that lists the classes and method messages of each.
fn program(folders: &[PathBuf]) -> PathBuf {
    let (scratch, mut bindings, mut arms) = (tempfile::tempdir().unwrap(), String::new(), String::new());
    for (number, folder) in folders.iter().enumerate() {
        let mof = scratch.path().join("inferred.mof");
        run(command().arg(folder).arg("--out").arg(&mof));
        let code = generate(&mof);
        let types = code.split("bind::element!(").skip(1).map(|rest| rest.split(',').next().unwrap().trim());
        let calls: String = types.map(|name| format!("$each!(bindings::m{number}::{name});")).collect();
        bindings += &format!("pub mod m{number} {{\n{code}}}\n");
        arms += &format!("if $folder == \"{number}\" {{ {calls} }}\n");
    }
    let each = format!("macro_rules! each_type {{ ($folder:expr, $each:ident) => {{ {arms} }} }}\n");
    build(env!("CARGO_TARGET_TMPDIR"), "infer-reader", &(each + include_str!("reader.rs.in")), &bindings)
}

/// The outermost instances and method messages, outside faults: all that is in no protocol's namespace.
fn instances<'a, 'i>(node: Node<'a, 'i>) -> Vec<Node<'a, 'i>> {
    const PROTOCOLS: [&str; 3] =
        ["http://www.w3.org/", "http://schemas.xmlsoap.org/", "http://schemas.dmtf.org/wbem/wsman/"];
    let is_own = node.tag_name().namespace().is_some_and(|uri| !PROTOCOLS.iter().any(|it| uri.starts_with(it)));
    match node.tag_name().name() {
        "Fault" | "Header" | "XmlFragment" => Vec::new(),
        // Messages of a protocol such as the remote shell, which are of no class.
        name if is_own && (name.ends_with("Response") || name == "ReturnValue") => Vec::new(),
        _ if is_own => vec![node],
        _ => node.children().flat_map(instances).collect(),
    }
}

#[test]
#[ignore = "needs ../shared, and compiles a crate"]
fn inferred_classes_keep_every_value() {
    let devices = ["dell-idrac", "intel-amt", "wmi-txwinrm-gpl"].map(|device| shared(&format!("wire/{device}")));
    let folders = [&devices[..], &[own_replies()]].concat();
    let (program, mut counts, mut differences) = (program(&folders), vec![0; folders.len()], Vec::new());
    for (number, folder) in folders.iter().enumerate() {
        for (path, text) in well_formed(folder) {
            let document = Document::parse(&text).unwrap();
            let (sent, printed) =
                (instances(document.root()), run(Command::new(&program).arg(number.to_string()).arg(&path)));
            if printed.matches('\0').count() != sent.len() {
                differences.push(format!(
                    "{}: not all of {:?} were read",
                    path.display(),
                    sent.iter().map(Node::tag_name).collect::<Vec<_>>()
                ));
                continue;
            }
            for (sent, written) in sent.into_iter().zip(printed.split('\0')) {
                let written = Document::parse(written).unwrap();
                assert_eq!(written.root_element().tag_name(), sent.tag_name());
                let (sent, written) = (properties(sent), properties(written.root_element()));
                counts[number] += sent.values().map(Vec::len).sum::<usize>();
                let changed = sent.keys().chain(written.keys()).filter(|&name| sent.get(name) != written.get(name));
                differences.extend(changed.map(|name| {
                    format!("{}: {name}: {:?} became {:?}", path.display(), sent.get(name), written.get(name))
                }));
            }
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
    assert_eq!(counts, [12_709, 1_310, 17_909, 20], "the values that were compared in each folder");
}
