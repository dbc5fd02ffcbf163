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

/// For a property whose whole description stands in a superclass that is generated too.
pub(super) fn inherited(feature: &Feature<'_>, superclass: &str) -> String {
    let description = description(feature).unwrap_or_default();
    let summary = format!("{} See {superclass}.", first_sentence(&description));
    paragraphs([Some(summary), units(feature), feature_deprecation(feature)])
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

fn first_sentence(text: &str) -> &str {
    let line = text.trim_start().lines().next().unwrap_or_default();
    let starts_sentence = |at: &usize| line[at + 2..].trim_start().starts_with(char::is_uppercase);
    line.match_indices(". ").map(|(at, _)| at).find(starts_sentence).map_or(line.trim_end(), |at| &line[..=at])
}

fn paragraphs<const N: usize>(parts: [Option<String>; N]) -> String {
    let parts: Vec<_> = parts.iter().flatten().map(|part| part.trim()).filter(|part| !part.is_empty()).collect();
    parts.join("\n\n")
}
