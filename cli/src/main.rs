//! wsmanctl: generates bindings, talks to WS-Management devices and simulates one.
fn main() {}
