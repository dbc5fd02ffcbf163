//! Resources from MOF and from XSD, and the runtime's CIM values.

mod corpus;
mod datetime;
mod diagnostics;
mod instance;
mod keys;
mod methods;
mod properties;
mod replies;
mod selection;
mod support;
mod xsd;
