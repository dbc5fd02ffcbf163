//! Bindings from Dell's and DMTF's MOF, compiled and run on the replies of real devices.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use roxmltree::{Document, Node};
use wsman_codegen::Builder;
use wsman_tests::outside::{files_below, python, shared};
use wsman_tests::scratch::{self, run};
use wsman_tests::values::{properties, well_formed};

const DMTF: &str = "corpus/cim-mof/dmtf-2.49.0";
const DELL: &str = "corpus/cim-mof/dell-idrac";
const ALLOCATION: &str = "CIM_ResourceAllocationSettingData";

/// The classes that have a MOF file.
static DECLARED: LazyLock<BTreeSet<String>> = LazyLock::new(|| {
    let files = [DMTF, DELL].into_iter().flat_map(|folder| files_below(&shared(folder)));
    files.map(|path| path.file_stem().unwrap().display().to_string()).collect()
});

/// The well-formed replies of a device.
fn replies(device: &str) -> Vec<(PathBuf, String)> {
    well_formed(&shared(&format!("wire/{device}")))
}

/// The outermost instances of declared classes.
fn instances<'a, 'i>(node: Node<'a, 'i>) -> Vec<Node<'a, 'i>> {
    if DECLARED.contains(node.tag_name().name()) { vec![node] } else { node.children().flat_map(instances).collect() }
}

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut classes = BTreeSet::from([ALLOCATION.to_owned()]);
    for (_, text) in replies("dell-idrac").into_iter().chain(replies("intel-amt")) {
        let document = Document::parse(&text).unwrap();
        classes.extend(instances(document.root()).iter().map(|node| node.tag_name().name().to_owned()));
    }
    let inputs = [shared(DMTF).join("cim_schema_2.49.0.mof"), shared(DELL)];
    build(Builder::new().inputs(inputs).only(classes).render().unwrap().code())
});

fn build(bindings: &str) -> PathBuf {
    let classes = bindings.split("resource!(").skip(1).map(|rest| rest.split(',').next().unwrap().trim());
    let calls: String = classes.map(|class| format!("$each!({class});")).collect();
    let main =
        format!("macro_rules! each_class {{ ($each:ident) => {{ {calls} }} }}\n{}", include_str!("reader.rs.in"));
    scratch::build(env!("CARGO_TARGET_TMPDIR"), "cim-reader", &main, bindings)
}

/// Beside equal values: an empty element for a number is nil, and a key that a device leaves out is blank.
fn agree(sent: Option<&Vec<String>>, written: Option<&Vec<String>>) -> bool {
    let is = |values: Option<&Vec<String>>, only: &str| values.is_some_and(|values| values == &[only]);
    sent == written || (is(sent, r#""""#) && is(written, "nil")) || (sent.is_none() && is(written, r#""""#))
}

/// Compares every instance with roxmltree's reading of the reply, and gives the number of values.
fn compare(device: &str) -> usize {
    let (mut count, mut differences) = (0, Vec::new());
    for (path, text) in replies(device) {
        let document = Document::parse(&text).unwrap();
        let (sent, printed) = (instances(document.root()), run(Command::new(&*PROGRAM).arg(&path)));
        assert_eq!(printed.matches('\0').count(), sent.len(), "{}", path.display());
        for (sent, written) in sent.into_iter().zip(printed.split('\0')) {
            let written = Document::parse(written).unwrap();
            assert_eq!(written.root_element().tag_name(), sent.tag_name());
            let (sent, written) = (properties(sent), properties(written.root_element()));
            count += sent.values().map(Vec::len).sum::<usize>();
            let names: BTreeSet<_> = sent.keys().chain(written.keys()).collect();
            let changed = names.into_iter().filter(|name| !agree(sent.get(*name), written.get(*name)));
            differences.extend(changed.map(|name| {
                format!("{}: {name}: {:?} became {:?}", path.display(), sent.get(name), written.get(name))
            }));
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
    count
}

#[test]
#[ignore = "needs ../shared, and compiles a crate"]
fn dell_bindings_keep_every_value_of_the_views() {
    assert_eq!(compare("dell-idrac"), 485);
}

#[test]
#[ignore = "needs ../shared, and compiles a crate"]
fn dmtf_bindings_keep_every_value_from_amt() {
    assert_eq!(compare("intel-amt"), 480);
}

#[test]
#[ignore = "needs ../shared and lxml, and compiles a crate"]
fn what_mof_bindings_write_is_valid_by_the_published_schema() {
    let schema = shared(&format!("corpus/cim-xsd/vmware-vcd/{ALLOCATION}.xsd"));
    let xml = run(&mut Command::new(&*PROGRAM));
    assert_eq!(Document::parse(&xml).unwrap().root_element().children().count(), 26);
    run(python().args(["-c", include_str!("validate.py")]).arg(schema).arg(xml));
}
