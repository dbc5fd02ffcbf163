//! The `vc:` attributes, with which one file serves both XSD 1.0 and 1.1.

use super::element::{Attribute, Element, XS};
use crate::diagnostics::Diagnostics;
use crate::model::Builtin;

const VERSIONING: &str = "http://www.w3.org/2007/XMLSchema-versioning";
/// The tags of the facets of XSD 1.0.
pub const FACETS: &str = "length minLength maxLength pattern enumeration whiteSpace minInclusive minExclusive \
                      maxInclusive maxExclusive totalDigits fractionDigits";

/// Whether an XSD 1.0 processor is meant to see this element. A whole schema is always read, as far as it can be.
pub(super) fn applies(element: &Element, diagnostics: &mut Diagnostics) -> bool {
    let mut conditions = element.attributes.iter().filter(|attribute| attribute.name.namespace == VERSIONING);
    match conditions.find(|condition| !holds(element, condition)) {
        Some(condition) if !element.is(XS, "schema") => {
            let message = format!("this `{}` is left out: `{}` excludes XSD 1.0", element.name, condition.name.local);
            diagnostics.warning(condition.position, message);
            false
        }
        _ => true,
    }
}

fn holds(element: &Element, condition: &Attribute) -> bool {
    let version = condition.value.trim().parse::<f64>().ok();
    let all = |known: fn(&str) -> bool| {
        let mut names = condition.value.split_whitespace().map(|name| element.expand(name));
        names.all(|name| name.is_some_and(|name| name.namespace == XS && known(&name.local)))
    };
    let is_type = |name: &str| name == "anyType" || Builtin::ALL.iter().any(|builtin| builtin.name() == name);
    let is_facet = |name: &str| FACETS.split(' ').any(|facet| facet == name);
    match &*condition.name.local {
        "minVersion" => version.is_none_or(|least| least <= 1.0),
        "maxVersion" => version.is_none_or(|above| above > 1.0),
        "typeAvailable" => all(is_type),
        "typeUnavailable" => !all(is_type),
        "facetAvailable" => all(is_facet),
        "facetUnavailable" => !all(is_facet),
        _ => true,
    }
}
