//! Checks that a schema uses XSD's own elements and attributes, each in its place.

use crate::diagnostics::Diagnostics;
use crate::load::{Attribute, Element, FACETS, XS};

const ATTRIBUTES: &str = "attribute attributeGroup anyAttribute";
const MODELS: &str = "sequence choice all group";
const DEFINITIONS: &str = "simpleType complexType group attributeGroup";
const ELEMENTS_OF_11: &str = "assert assertion alternative openContent defaultOpenContent explicitTimezone";
const ATTRIBUTES_OF_11: &str = "notQName defaultAttributes defaultAttributesApply inheritable xpathDefaultNamespace";

/// The attributes and the children that an element may have, besides `id` and `annotation`.
fn allowed(tag: &str) -> (&'static str, &'static [&'static str]) {
    match tag {
        "schema" => (
            "targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
            &[DEFINITIONS, "element attribute notation import include redefine override"],
        ),
        "import" => ("namespace schemaLocation", &[]),
        "include" => ("schemaLocation", &[]),
        "redefine" => ("schemaLocation", &[DEFINITIONS]),
        "override" => ("schemaLocation", &[DEFINITIONS, "element attribute notation"]),
        "element" => (
            "name ref type minOccurs maxOccurs default fixed nillable abstract substitutionGroup block final form \
             targetNamespace",
            &["simpleType complexType key keyref unique"],
        ),
        "attribute" => ("name ref type use default fixed form targetNamespace", &["simpleType"]),
        "complexType" => ("name mixed abstract block final", &[MODELS, ATTRIBUTES, "simpleContent complexContent"]),
        "simpleContent" | "complexContent" => ("mixed", &["extension restriction"]),
        "extension" => ("base", &[MODELS, ATTRIBUTES]),
        "restriction" => ("base", &[MODELS, ATTRIBUTES, FACETS, "simpleType"]),
        "simpleType" => ("name final", &["restriction list union"]),
        "list" => ("itemType", &["simpleType"]),
        "union" => ("memberTypes", &["simpleType"]),
        "group" => ("name ref minOccurs maxOccurs", &["sequence choice all"]),
        "sequence" | "choice" | "all" => ("minOccurs maxOccurs", &[MODELS, "element any"]),
        "attributeGroup" => ("name ref", &[ATTRIBUTES]),
        "any" | "anyAttribute" => ("namespace notNamespace processContents minOccurs maxOccurs", &[]),
        "key" | "keyref" | "unique" => ("name refer ref", &["selector field"]),
        "selector" | "field" => ("xpath", &[]),
        "notation" => ("name public system", &[]),
        _ => ("value fixed", &[]),
    }
}

/// Checks an element of a schema and all below it.
pub(super) fn check(element: &Element, diagnostics: &mut Diagnostics) {
    let (attributes, children) = allowed(&element.name);
    for attribute in element.attributes.iter().filter(|attribute| attribute.name.namespace.is_empty()) {
        check_attribute(element, attribute, attributes, diagnostics);
    }
    if has(FACETS, &element.name) {
        element.required("value", diagnostics);
    }
    if element.name == "override" {
        diagnostics.warning(element.position, "`override` belongs to XSD 1.1; its declarations replace the others");
    }
    check_single_content(element, diagnostics);
    for child in element.children.iter().filter(|child| !child.is(XS, "annotation")) {
        let name = &child.name;
        if *child.namespace != *XS {
            diagnostics.warning(child.position, format!("`{name}` is not in the namespace of XSD, and is ignored"));
        } else if has(ELEMENTS_OF_11, name) {
            diagnostics.warning(child.position, format!("`{name}` belongs to XSD 1.1, and is ignored"));
        } else if children.iter().any(|words| has(words, name)) {
            check(child, diagnostics);
        } else if name == "documentation" || name == "appinfo" {
            diagnostics.warning(child.position, format!("`{name}` is ignored outside `annotation`"));
        } else {
            let expected = children.iter().flat_map(|words| words.split(' ')).chain(["annotation"]);
            diagnostics
                .error(child.position, format!("`{name}` cannot be in `{}`", element.name))
                .suggest(name, expected);
        }
    }
}

/// A second content model would be lost.
fn check_single_content(element: &Element, diagnostics: &mut Diagnostics) {
    if !has("complexType extension restriction group simpleContent complexContent simpleType", &element.name) {
        return;
    }
    let is_content =
        |name: &str| has(MODELS, name) || has("simpleContent complexContent extension restriction list union", name);
    let mut contents = element.children.iter().filter(|child| *child.namespace == *XS && is_content(&child.name));
    let first = contents.next();
    let is_derived = first.is_some_and(|first| first.name.ends_with("Content"));
    let stray = || element.children.iter().find(|child| is_derived && has(ATTRIBUTES, &child.name));
    if let Some((first, second)) = first.zip(contents.next().or_else(stray)) {
        diagnostics.error(second.position, format!("`{}` cannot be beside `{}`", second.name, first.name));
    }
}

fn check_attribute(element: &Element, attribute: &Attribute, allowed: &str, diagnostics: &mut Diagnostics) {
    let (name, value, position) = (&*attribute.name.local, attribute.value.trim_ascii(), attribute.position);
    if has(ATTRIBUTES_OF_11, name) {
        diagnostics.warning(position, format!("`{name}` belongs to XSD 1.1, and is ignored"));
    } else if name != "id" && !has(allowed, name) {
        let message = format!("`{}` has no attribute `{name}`, so it is ignored", element.name);
        diagnostics.warning(position, message).suggest(name, allowed.split(' '));
    } else if has("type base ref itemType memberTypes substitutionGroup", name) {
        value.split_whitespace().for_each(|qname| _ = element.resolve(qname, position, diagnostics));
        if value.is_empty() && name != "memberTypes" {
            diagnostics.error(position, format!("`{name}` is empty"));
        }
    } else if name == "name" && !is_name(value) {
        diagnostics.error(position, format!("`{value}` is not a name that XML allows"));
    } else if let Some(words) = keywords(name).filter(|words| !has(words, value)) {
        let message = format!("`{name}` is `{value}`, but must be one of: {}", words.replace(' ', ", "));
        diagnostics.error(position, message).suggest(value, words.split(' '));
    }
}

fn keywords(attribute: &str) -> Option<&'static str> {
    match attribute {
        "nillable" | "abstract" | "mixed" => Some("true false 1 0"),
        "form" | "elementFormDefault" | "attributeFormDefault" => Some("qualified unqualified"),
        "use" => Some("optional required prohibited"),
        _ => None,
    }
}

/// Whether it is an NCName. Names are written into tags as they are.
fn is_name(text: &str) -> bool {
    let starts = |c: char| {
        matches!(c, 'A'..='Z' | '_' | 'a'..='z' | '\u{C0}'..='\u{2FF}' | '\u{370}'..='\u{1FFF}' | '\u{200C}' | '\u{200D}'
            | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}'
            | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
            && !matches!(c, '\u{D7}' | '\u{F7}' | '\u{37E}')
    };
    let continues =
        |c: char| matches!(c, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}');
    text.starts_with(starts) && text.chars().all(|c| starts(c) || continues(c))
}

fn has(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}
