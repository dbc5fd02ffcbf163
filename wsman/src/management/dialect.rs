//! The languages of filters and fragment expressions.

/// XPath 1.0, which is meant where no dialect is named.
pub const XPATH: &str = "http://www.w3.org/TR/1999/REC-xpath-19991116";
/// XPath 1.0 with the event, not the envelope, as its context.
pub const EVENT_ROOT_XPATH: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/filter/eventRootXPath";
/// A `SelectorSet` whose values an instance must have.
pub const SELECTOR: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/SelectorFilter";
/// Microsoft's WQL.
pub const WQL: &str = "http://schemas.microsoft.com/wbem/wsman/1/WQL";
/// The DMTF's CQL.
pub const CQL: &str = "http://schemas.dmtf.org/wbem/cql/1/dsp0202.pdf";
/// The instances that CIM associations tie to a given one, or those associations.
pub const ASSOCIATION: &str = "http://schemas.dmtf.org/wbem/wsman/1/cimbinding/associationFilter";
