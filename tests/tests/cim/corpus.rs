//! The DMTF schema, held to pywbem's reading of it.

use std::collections::BTreeMap;

use wsman_codegen::Builder;
use wsman_tests::outside::{python, shared};

/// For each class, how many properties, keys and methods it has, inherited ones included.
type Counts = BTreeMap<String, [usize; 3]>;

/// The arguments of each call of a macro.
fn calls<'c>(code: &'c str, name: &'c str) -> impl Iterator<Item = &'c str> {
    code.split(name).skip(1).map(|rest| rest.split_once(");").unwrap().0)
}

fn first_word(arguments: &str) -> &str {
    arguments.split([',', ':']).next().unwrap().trim()
}

fn generated_counts(code: &str) -> Counts {
    // Beside its properties, a record lists its name, its shape and its extensions.
    let properties: BTreeMap<_, _> =
        calls(code, "record!(").map(|it| (first_word(it), it.split(',').count() - 3)).collect();
    let methods: BTreeMap<_, _> = calls(code, "methods!(").map(|it| (first_word(it), it.split(',').count())).collect();
    let class = |arguments: &str| {
        let (name, uri) = (first_word(arguments), arguments.split('"').nth(1).unwrap());
        let keys = arguments.split_once('{').map_or(0, |(_, fields)| fields.split(',').count());
        (uri.rsplit('/').next().unwrap().to_owned(), [properties[name], keys, methods.get(name).copied().unwrap_or(0)])
    };
    calls(code, "resource!(").map(class).collect()
}

#[test]
#[ignore = "needs ../shared and pywbem"]
fn counts_agree_with_pywbem() {
    let schema = shared("corpus/cim-mof/dmtf-2.49.0/cim_schema_2.49.0.mof");
    let peer = python().args(["-c", include_str!("counts.py")]).arg(&schema).output().unwrap();
    assert!(peer.status.success(), "{}", String::from_utf8_lossy(&peer.stderr));
    let expected: Counts = serde_json::from_slice(&peer.stdout).unwrap();

    let output = Builder::new().input(schema).render().unwrap();
    assert_eq!(output.warnings().next(), None);
    let found = generated_counts(output.code());
    assert_eq!((found.len(), expected.len()), (1631, 1631));
    for (class, counts) in &expected {
        assert_eq!(found.get(class), Some(counts), "{class}");
    }
}
