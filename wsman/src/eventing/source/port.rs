//! The operations of one source, as a service sees them.

use std::sync::Arc;

use super::feed::Feed;
use super::lease::{self, Lease};
use super::pull::{CONTEXT_PREFIX, Failure, invalid_context, parse_context};
use super::registry::{Entry, Registry, Worker};
use super::subscribe::subscribe;
use crate::eventing::uri::action;
use crate::management::namespace::{ENUMERATION, EVENTING};
use crate::management::{Fault, FaultKind, Protocol};
use crate::protocol::enumeration::{DataSource, DataSourceServer, Pull, PullResponse};
use crate::protocol::eventing::{
    EventSource, EventSourceServer, GetStatus, GetStatusResponse, Identifier, Renew, RenewResponse, Subscribe,
    SubscribeResponse, SubscriptionManager, SubscriptionManagerServer, Unsubscribe,
};
use crate::service::expiry::Grant;
use crate::service::{Operation, Request};
use crate::soap::{self, Context, Dispatcher, Reply};
use crate::xml::{Element, Node};

pub(super) struct Port(Arc<Source>);

struct Source {
    feed: Feed,
    registry: Arc<Registry>,
}

impl Port {
    pub(super) fn new(feed: Feed) -> Self {
        Self(Arc::new(Source { feed, registry: Arc::default() }))
    }

    pub(super) fn registry(&self) -> Arc<Registry> {
        self.0.registry.clone()
    }
}

impl Dispatcher for Port {
    async fn dispatch(&self, context: &mut Context) -> Result<Option<Reply>, soap::Fault> {
        let (request, source) = (Request::of(context)?, self.0.clone());
        match (request.protocol(), request.operation()) {
            (Some(Protocol::Enumeration), _) => DataSourceServer::from_arc(source).dispatch(context).await,
            (_, Operation::Subscribe) => EventSourceServer::from_arc(source).dispatch(context).await,
            _ => SubscriptionManagerServer::from_arc(source).dispatch(context).await,
        }
    }

    fn understands(&self, header: &Element) -> bool {
        header.is_a::<Identifier>()
    }

    fn handles(&self, context: &Context) -> bool {
        context.get::<Request>().filter(|request| request.resource_uri() == &*self.0.feed.uri).is_some_and(|request| {
            request.protocol() == Some(Protocol::Eventing) || request.action() == action::PULL && is_for_events(context)
        })
    }
}

/// A resource at the same URI has Pulls of its own.
fn is_for_events(pull: &Context) -> bool {
    let envelope = pull.request();
    let named = envelope.body.first().and_then(|pull| pull.child(ENUMERATION, "EnumerationContext"));
    named.is_some_and(|it| it.text().trim().starts_with(CONTEXT_PREFIX))
        || envelope.headers.iter().any(Element::is_a::<Identifier>)
}

impl Source {
    /// Looks at the subscription that a request to its manager is for.
    fn managed<T>(&self, request: &Request, look: impl FnOnce(&Entry, Grant) -> T) -> Result<T, Fault> {
        self.registry.with(&identifier(request), request, look).ok_or_else(|| {
            Fault::new(FaultKind::DestinationUnreachable, "the caller has no live subscription with this Identifier")
        })
    }
}

fn identifier(request: &Request) -> String {
    request.header(EVENTING, "Identifier").map(|header| header.text().trim().to_owned()).unwrap_or_default()
}

impl EventSource for Source {
    async fn subscribe(&self, context: &mut Context, request: Subscribe) -> Result<SubscribeResponse, soap::Fault> {
        Ok(subscribe(&self.feed, &self.registry, context, request).await?)
    }
}

impl SubscriptionManager for Source {
    async fn renew(&self, context: &mut Context, renew: Renew) -> Result<RenewResponse, soap::Fault> {
        let request = Request::of(context)?;
        let grant = lease::grant(renew.expires, request.limits())?;
        self.managed(&request, |entry, _| entry.lease.send_replace(Lease::Granted(grant)))?;
        Ok(RenewResponse { expires: lease::expires(grant.granted()), ..Default::default() })
    }

    async fn get_status(&self, context: &mut Context, _: GetStatus) -> Result<GetStatusResponse, soap::Fault> {
        let remaining = self.managed(&Request::of(context)?, |_, grant| grant.remaining())?;
        Ok(GetStatusResponse { expires: lease::expires(remaining), ..Default::default() })
    }

    async fn unsubscribe(&self, context: &mut Context, _: Unsubscribe) -> Result<(), soap::Fault> {
        let request = Request::of(context)?;
        self.managed(&request, |_, _| ())?;
        self.registry.close(&identifier(&request));
        Ok(())
    }
}

impl DataSource for Source {
    async fn pull(&self, context: &mut Context, pull: Pull) -> Result<PullResponse, soap::Fault> {
        let (request, named) = (Request::of(context)?, Node::text_of(&pull.enumeration_context.content));
        let (id, serial) = parse_context(&named).ok_or_else(invalid_context)?;
        let pulled = self.registry.with(id, &request, |entry, _| match &entry.worker {
            Worker::Pulled(pulled) => Some(pulled.clone()),
            Worker::Pushing(_) => None,
        });
        let pulled = pulled.flatten().ok_or_else(invalid_context)?;
        pulled.pull(context, serial, &pull).await.map_err(|failure| match failure {
            Failure::Passing(fault) => fault.into(),
            Failure::Final(end) => {
                self.registry.close(id);
                Fault::internal(end.reason).into()
            }
        })
    }
}
