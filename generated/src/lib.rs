//! Messages and stubs of WS-Management, generated from the bundled schemas.
