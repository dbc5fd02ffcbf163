//! XPath 1.0 over instances, for filters and fragments.
