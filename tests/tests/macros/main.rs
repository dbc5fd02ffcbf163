//! `#[wsman_resource]` and `#[wsman_type]`. Their compile errors and their hygiene are tested in macros/tests.

mod schema;
mod served;
mod types;
mod xml;
