//! The wsman_resource attribute, which makes a Rust struct a WS-Management resource.
