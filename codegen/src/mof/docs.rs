//! Documentation from qualifiers.

use super::classes::Declared;
use super::inherit::Feature;
use super::syntax::Qualifier;

pub(super) fn class(declared: &Declared<'_>) -> String {
    let find = |name| declared.parts().find_map(|class| class.qualifiers.get(name));
    let deprecation = find("Deprecated").and_then(deprecation);
    paragraphs([find("Description").and_then(Qualifier::text), deprecation])
}

pub(super) fn feature(feature: &Feature<'_>) -> String {
    paragraphs([description(feature), units(feature), feature_deprecation(feature)])
}

/// For a property whose description stands in a superclass that is generated too. Most of a large schema is these.
pub(super) fn inherited(feature: &Feature<'_>, superclass: &str) -> String {
    paragraphs([Some(format!("See {superclass}.")), units(feature), feature_deprecation(feature)])
}

pub(super) fn value_map(class: &str, role: &str) -> String {
    format!("The values of {class}.{role}.")
}

fn description(feature: &Feature<'_>) -> Option<String> {
    feature.qualifier("Description").and_then(Qualifier::text)
}

fn units(feature: &Feature<'_>) -> Option<String> {
    let units = feature.qualifier("Units").or_else(|| feature.qualifier("PUnit"))?.text()?;
    Some(format!("Units: {units}."))
}

/// This qualifier is not inherited by an override.
fn feature_deprecation(feature: &Feature<'_>) -> Option<String> {
    feature.member().qualifiers.get("Deprecated").and_then(deprecation)
}

fn deprecation(qualifier: &Qualifier<'_>) -> Option<String> {
    let mut successors = qualifier.values();
    successors.retain(|name| !["no value", "true", ""].iter().any(|none| none.eq_ignore_ascii_case(name.trim())));
    qualifier.is_true().then(|| match successors.is_empty() {
        true => "Deprecated.".to_owned(),
        false => format!("Deprecated in favour of {}.", successors.join(", ")),
    })
}

fn paragraphs<const N: usize>(parts: [Option<String>; N]) -> String {
    let parts: Vec<_> = parts.iter().flatten().map(|part| part.trim()).filter(|part| !part.is_empty()).collect();
    parts.join("\n\n")
}
