//! What every request to one service can consult.

use super::limits::Limits;
use super::outbound::AddressPolicy;

#[derive(Debug)]
pub(super) struct Settings {
    pub(super) limits: Limits,
    pub(super) outbound: AddressPolicy,
    pub(super) locales: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { limits: Limits::default(), outbound: AddressPolicy::default(), locales: vec!["en".to_owned()] }
    }
}
