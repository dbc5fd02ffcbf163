//! Answers what sources send to a sink.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::delivery::{Delivery, Item};
use super::inbox::{Inbox, Refused};
use super::notification::EndStatus;
use crate::eventing::uri::action;
use crate::management::namespace::MANAGEMENT;
use crate::management::{Fault, FaultKind};
use crate::protocol::eventing::{EndToEndpoint, EndToEndpointServer, Identifier, SubscriptionEnd};
use crate::protocol::management::{AckRequested, Bookmark};
use crate::soap::{self, Context, Dispatcher, Reply};
use crate::xml::Element;

/// The inboxes of a sink's subscriptions, by their secret reference parameter.
#[derive(Default)]
pub(super) struct Inboxes(Mutex<HashMap<String, Arc<Inbox>>>);

pub(super) struct Receiver {
    inboxes: Arc<Inboxes>,
    ends: EndToEndpointServer<Inboxes>,
}

impl Inboxes {
    pub(super) fn table(&self) -> MutexGuard<'_, HashMap<String, Arc<Inbox>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn find(&self, context: &Context) -> Result<Arc<Inbox>, soap::Fault> {
        let mut identifiers = context.request().headers.iter().filter(|header| header.is_a::<Identifier>());
        let table = self.table();
        identifiers.find_map(|header| table.get(header.text().trim()).cloned()).ok_or_else(|| refusal(context))
    }
}

impl EndToEndpoint for Inboxes {
    async fn subscription_end(&self, context: &mut Context, end: SubscriptionEnd) -> Result<(), soap::Fault> {
        let reason = end.reason.first().map(|reason| reason.value.trim().to_owned());
        self.find(context)?.finish(Item::Ended(EndStatus::of(&end.status), reason.unwrap_or_default()));
        Ok(())
    }
}

impl Receiver {
    pub(super) fn new(inboxes: Arc<Inboxes>) -> Self {
        Self { ends: EndToEndpointServer::from_arc(inboxes.clone()), inboxes }
    }
}

impl Dispatcher for Receiver {
    async fn dispatch(&self, context: &mut Context) -> Result<Option<Reply>, soap::Fault> {
        let inbox = self.inboxes.find(context)?;
        if context.request().body.iter().any(Element::is_a::<SubscriptionEnd>) {
            return self.ends.dispatch(context).await;
        }
        let needs_ack = context.request().headers.iter().any(Element::is_a::<AckRequested>);
        let delivery = Delivery::pushed(context.request(), context.action());
        inbox.deliver(delivery, needs_ack).await.map_err(|Refused| refusal(context))?;
        Ok(needs_ack.then(|| Reply::new(action::ACK, Vec::new())))
    }

    fn understands(&self, header: &Element) -> bool {
        let is_ours = header.is_a::<Identifier>() || header.is_a::<AckRequested>() || header.is_a::<Bookmark>();
        // A source may name itself, as it would in a request.
        is_ours || header.is(MANAGEMENT, "ResourceURI")
    }
}

fn refusal(context: &Context) -> soap::Fault {
    let fault = Fault::new(FaultKind::DeliveryRefused, "no subscription of this sink takes the delivery");
    fault.to_soap(context.request().version, context.addressing().unwrap_or_default())
}
