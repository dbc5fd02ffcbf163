//! An endpoint that a subscriber named, and the way to it.

use tokio::time::sleep;

use super::lease::End;
use super::terms::{Retry, Terms};
use crate::management::{Fault, FaultDetail, FaultKind};
use crate::protocol::eventing::{
    EndToEndpointClient, LanguageSpecificStringType, OpenSubscriptionEndCodeType, SubscriptionEnd,
};
use crate::protocol::xml::Lang;
use crate::service::{Request, callback};
use crate::soap::{self, Call, EndpointReference, Envelope, Transport, Version};
use crate::transport::{self, ErrorKind, HttpTransport};
use crate::xml::Element;

pub(super) struct Outlet {
    transport: HttpTransport,
    endpoint: EndpointReference,
    version: Version,
}

impl Outlet {
    /// Fails if the address is one that the service cannot or may not connect to. It does not connect yet.
    pub(super) async fn open(
        request: &Request,
        version: Version,
        endpoint: EndpointReference,
        terms: &Terms,
    ) -> Result<Self, Fault> {
        callback::check(&endpoint, request.limits())?;
        let unusable = |problem: &dyn std::fmt::Display| {
            let reason = format!("nothing can be sent to {}: {problem}", endpoint.address());
            Fault::new(FaultKind::EventDeliverToUnusable, reason)
        };
        let policy = request.outbound().for_delivery(&endpoint, terms.profile.as_deref(), terms.encoding);
        let policy = policy.ok_or_else(|| unusable(&"the service has no credentials for the profile in wsman:Auth"))?;
        let transport = policy.transport(request.peer(), &endpoint);
        let transport = transport.map_err(|error| unusable(&error).with_detail(FaultDetail::UnusableAddress))?;
        // One answer for both, or a caller could learn which names the service's network has.
        let refused = unusable(&"its address is unknown or not allowed").with_detail(FaultDetail::UnusableAddress);
        transport.check_address().await.map_err(|_| refused)?;
        Ok(Self { transport, endpoint, version })
    }

    pub(super) fn request(&self, action: &str, headers: Vec<Element>, body: Vec<Element>) -> soap::Request {
        let mut envelope = Envelope::new(self.version);
        (envelope.headers, envelope.body) = (headers, body);
        soap::Request::new(envelope).with_action(action.to_owned()).with_destination(&self.endpoint)
    }

    pub(super) fn version(&self) -> Version {
        self.version
    }

    pub(super) fn url(&self) -> &str {
        self.transport.url()
    }

    /// Tries again only while nothing has been sent: a delivery is never repeated (R10.2.3-1).
    pub(super) async fn send(&self, request: soap::Request, retry: Retry) -> Result<Option<Envelope>, soap::Error> {
        for _ in 0..retry.times {
            match self.transport.send(request.clone()).await {
                Err(error) if transport::Error::of(&error).is_some_and(|it| it.kind() == ErrorKind::Connect) => {
                    tracing::debug!(%error, "a sink cannot be reached");
                    sleep(retry.interval).await;
                }
                outcome => return outcome,
            }
        }
        self.transport.send(request).await
    }

    pub(super) async fn announce(&self, end: End, subscription_manager: EndpointReference) {
        let lang = Some(Lang::Language("en".to_owned()));
        let message = SubscriptionEnd {
            subscription_manager,
            status: OpenSubscriptionEndCodeType::SubscriptionEndCodeType(end.status),
            reason: vec![LanguageSpecificStringType { value: end.reason, lang, ..Default::default() }],
            ..SubscriptionEnd::default()
        };
        let call = Call::new(&self.transport).version(self.version).destination(self.endpoint.clone());
        callback::announce("SubscriptionEnd", EndToEndpointClient::new(call).subscription_end(&message)).await;
    }
}
