//! The WSDL front end.
