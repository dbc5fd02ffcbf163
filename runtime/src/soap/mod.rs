//! SOAP envelopes, faults, endpoint references and the traits behind stubs.
