//! Schemas of several files: a cycle of imports, a chameleon in two namespaces, and `redefine`.

use crate::bindings::{depot, shop};
use crate::{invalid, valid};

const LABEL: &str = "<label><words>tea</words></label>";

#[test]
fn a_chameleon_takes_each_namespace_that_includes_it() {
    let xml = format!(
        "<order><count>1</count>{LABEL}<shelf><label xmlns='urn:depot'><words>top</words></label></shelf></order>"
    );
    let order: shop::Order = valid("shop", &xml);
    assert_eq!(order.label, shop::Label { words: "tea".into() });
    assert_eq!(order.shelf.unwrap().label, depot::Label { words: "top".into() });
}

#[test]
fn a_redefinition_builds_on_its_original() {
    let order = |count| format!("<order><count>{count}</count>{LABEL}</order>");
    assert_eq!(valid::<shop::Order>("shop", &order(9)).count, 9);
    invalid::<shop::Order>("shop", &order(10), "9");
    invalid::<shop::Order>("shop", &order(0), "1");
}
