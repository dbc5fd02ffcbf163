//! What a service says of itself.

use wsman_generated::identify::{IdentifyResponseType, ProtocolVersionType};
use wsman_runtime::soap::Addressing;

/// The answer to Identify. A service may keep any of it from an anonymous caller.
#[derive(Debug, Clone, PartialEq)]
pub struct Identity(pub(super) IdentifyResponseType);

impl Identity {
    /// The namespaces of the protocol versions that it speaks.
    pub fn protocol_versions(&self) -> Vec<&str> {
        let disclosed = self.0.protocol_version.iter().filter_map(|version| match version {
            ProtocolVersionType::AnyUri(uri) => Some(uri.trim()),
            ProtocolVersionType::RestrictedProtocolVersionType(_) => None,
        });
        disclosed.collect()
    }

    /// Who made it.
    pub fn product_vendor(&self) -> Option<&str> {
        self.0.product_vendor.as_deref().map(str::trim)
    }

    /// Its version, in the vendor's own words.
    pub fn product_version(&self) -> Option<&str> {
        self.0.product_version.as_deref().map(str::trim)
    }

    /// The URIs of the ways to authenticate that it offers.
    pub fn security_profiles(&self) -> Vec<&str> {
        self.0.security_profiles.iter().flat_map(|list| &list.security_profile_name).map(|uri| uri.trim()).collect()
    }

    /// The versions of Addressing that it names. One that names none speaks that of 2004.
    pub fn addressing_versions(&self) -> Vec<Addressing> {
        self.0.addressing_version_uri.iter().filter_map(|uri| Addressing::of(uri.trim())).collect()
    }

    /// The names and versions of the initiatives that it supports, such as DASH.
    pub fn initiatives(&self) -> Vec<(&str, &str)> {
        let both_spellings = self.0.initiative_support.iter().chain(&self.0.intiative_support);
        both_spellings.map(|it| (it.initiative_name.trim(), it.initiative_version.trim())).collect()
    }

    /// The whole message, with the vendor's extensions.
    pub fn message(&self) -> &IdentifyResponseType {
        &self.0
    }
}
