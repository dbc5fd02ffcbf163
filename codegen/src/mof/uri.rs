//! The resource URI of a class, which is its XML namespace too.

use super::classes::Declared;

const DMTF: &str = "http://schemas.dmtf.org/wbem/wscim/1/cim-schema/2/";
const WMI: &str = "http://schemas.microsoft.com/wbem/wsman/1/wmi/";

/// The schemas whose name alone gives the URI.
const PREFIXES: [(&str, &str); 5] = [
    ("CIM", DMTF),
    ("PRS", DMTF),
    ("DCIM", "http://schemas.dell.com/wbem/wscim/1/cim-schema/2/"),
    ("AMT", "http://intel.com/wbem/wscim/1/amt-schema/1/"),
    ("IPS", "http://intel.com/wbem/wscim/1/ips-schema/1/"),
];

/// The schemas that are in WMI's default namespace unless a pragma names another.
const WMI_SCHEMAS: [&str; 2] = ["Win32", "MSFT"];

/// The part of a class name before the underscore.
pub(super) fn schema(class: &str) -> &str {
    class.split_once('_').map_or("", |(schema, _)| schema)
}

/// What the `ResourceURI` qualifier, the schema name or the namespace says.
pub(super) fn known(declared: &Declared<'_>) -> Option<String> {
    let (name, schema) = (declared.name(), schema(declared.name()));
    if let Some(uri) = declared.class.qualifiers.get("ResourceURI").and_then(|qualifier| qualifier.text()) {
        return Some(uri);
    }
    if let Some((_, prefix)) = PREFIXES.iter().find(|(known, _)| known.eq_ignore_ascii_case(schema)) {
        return Some(format!("{prefix}{name}"));
    }
    is_wmi(declared).then(|| format!("{WMI}{}/{name}", wmi_namespace(declared.namespace.unwrap_or("root/cimv2"))))
}

/// Where servers that are not told otherwise put any class.
pub(super) fn fallback(class: &str) -> String {
    format!("{DMTF}{class}")
}

/// Whether the class is written in WMI's dialect of MOF.
pub(super) fn is_wmi(declared: &Declared<'_>) -> bool {
    declared.namespace.is_some_and(|path| path.contains('\\'))
        || WMI_SCHEMAS.iter().any(|known| known.eq_ignore_ascii_case(schema(declared.name())))
}

/// `\\.\Root\WMI` as `root/wmi`.
fn wmi_namespace(path: &str) -> String {
    let has_host = path.starts_with(r"\\") || path.starts_with("//");
    let parts: Vec<_> = path.split(['\\', '/']).filter(|part| !part.is_empty()).collect();
    let host = usize::from(has_host && parts.first().is_some_and(|first| !first.eq_ignore_ascii_case("root")));
    parts[host..].join("/").to_lowercase()
}
