//! Tells a consumer that its enumeration has ended early.

use std::time::Duration;

use crate::management::{Fault, FaultDetail, FaultKind};
use crate::protocol::enumeration::{
    EnumEndEndpointClient, EnumerationContextType, EnumerationEnd, EnumerationEndCodeType, LanguageSpecificStringType,
    OpenEnumerationEndCodeType,
};
use crate::protocol::xml::Lang;
use crate::service::Request;
use crate::soap::{Call, EndpointReference, Version};
use crate::transport::HttpTransport;

/// A consumer that does not answer must not hold up a shutdown.
const PATIENCE: Duration = Duration::from_secs(5);

pub(super) struct EndTo {
    transport: HttpTransport,
    endpoint: EndpointReference,
    version: Version,
}

impl EndTo {
    pub(super) fn new(request: &Request, endpoint: EndpointReference, version: Version) -> Result<Self, Fault> {
        let unusable = |problem: &dyn std::fmt::Display| {
            let reason = format!("the EndTo address cannot be used: {problem}");
            Fault::new(FaultKind::UnsupportedFeature, reason).with_detail(FaultDetail::AddressingMode)
        };
        if endpoint.is_anonymous() {
            return Err(unusable(&"it is anonymous"));
        }
        let transport = request.outbound().transport(request.peer(), &endpoint).map_err(|error| unusable(&error))?;
        Ok(Self { transport, endpoint, version })
    }

    pub(super) async fn send(&self, context: EnumerationContextType, code: EnumerationEndCodeType, reason: &str) {
        let lang = Some(Lang::Language("en".to_owned()));
        let message = EnumerationEnd {
            enumeration_context: context,
            code: OpenEnumerationEndCodeType::EnumerationEndCodeType(code),
            reason: vec![LanguageSpecificStringType { value: reason.to_owned(), lang, ..Default::default() }],
            ..EnumerationEnd::default()
        };
        let call = Call::new(&self.transport).version(self.version).addressing(self.endpoint.version());
        let client = EnumEndEndpointClient::new(call.destination(self.endpoint.clone()));
        match tokio::time::timeout(PATIENCE, client.enumeration_end(&message)).await {
            Ok(Ok(())) => {}
            Ok(Err(error)) => tracing::debug!(%error, "EnumerationEnd was not delivered"),
            Err(_) => tracing::debug!("EnumerationEnd was not delivered in time"),
        }
    }
}
