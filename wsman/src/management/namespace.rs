//! The XML namespaces of WS-Management and of the protocols under it.

/// WS-Management's own headers and elements.
pub const MANAGEMENT: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd";
/// Identify.
pub const IDENTIFY: &str = "http://schemas.dmtf.org/wbem/wsman/identity/1/wsmanidentity.xsd";
/// The WS-Transfer of 2004, which devices speak.
pub const TRANSFER: &str = "http://schemas.xmlsoap.org/ws/2004/09/transfer";
/// WS-Enumeration.
pub const ENUMERATION: &str = "http://schemas.xmlsoap.org/ws/2004/09/enumeration";
/// WS-Eventing.
pub const EVENTING: &str = "http://schemas.xmlsoap.org/ws/2004/08/eventing";
/// The W3C's WS-Transfer of 2009.
pub const TRANSFER_2009: &str = "http://www.w3.org/2009/02/ws-tra";
/// WS-Fragment.
pub const FRAGMENT: &str = "http://www.w3.org/2009/02/ws-fra";
/// The binding to CIM: association filters and polymorphism modes.
pub const CIM_BINDING: &str = "http://schemas.dmtf.org/wbem/wsman/1/cimbinding.xsd";
