//! Action URIs: explicit, from the binding, or by the default pattern.

use super::definitions::Definition;
use crate::load::Element;
use crate::model::service::Addressing;

/// The namespaces of the `Action` attribute. Where a WSDL has several, the first holds.
const NAMESPACES: [(&str, Addressing); 6] = [
    ("http://schemas.xmlsoap.org/ws/2004/08/addressing", Addressing::V2004),
    ("http://www.w3.org/2007/05/addressing/metadata", Addressing::V10),
    ("http://www.w3.org/2007/02/addressing/metadata", Addressing::V10),
    ("http://www.w3.org/2006/05/addressing/wsdl", Addressing::V10),
    ("http://www.w3.org/2006/02/addressing/wsdl", Addressing::V10),
    ("http://www.w3.org/2005/08/addressing", Addressing::V10),
];

/// The action on an `input`, `output` or `fault`, and the Addressing version that the attribute belongs to.
pub(super) fn explicit(element: &Element) -> Option<(&str, Addressing)> {
    NAMESPACES.iter().find_map(|(namespace, version)| {
        let action = element.attribute_in(namespace, "Action")?.value.trim_ascii();
        (!action.is_empty()).then_some((action, *version))
    })
}

/// The target namespace, the port type and then `names`, as one URI.
pub(super) fn by_default(port_type: &Definition<'_>, addressing: Option<Addressing>, names: &[&str]) -> String {
    let is_urn = port_type.namespace.get(..4).is_some_and(|scheme| scheme.eq_ignore_ascii_case("urn:"));
    let separator = if is_urn && addressing == Some(Addressing::V10) { ":" } else { "/" };
    let namespace = port_type.namespace.strip_suffix('/').unwrap_or(port_type.namespace);
    [&[namespace, port_type.name], names].concat().join(separator)
}
