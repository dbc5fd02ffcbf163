//! Delivers a subscription's events in the three push modes.

use std::convert::Infallible;
use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures_util::FutureExt;
use tokio::sync::watch;
use tokio::time::Instant;

use super::lease::{self, End, Lease};
use super::log::LoggedEvent;
use super::outlet::Outlet;
use super::reader::{Bounds, Cursor, Reader};
use super::terms::Terms;
use crate::eventing::uri::{Mode, action};
use crate::management::{Fault, FaultDetail, FaultKind};
use crate::protocol::management::{AckRequested, EventType, Events, EventsType};
use crate::service::{Limits, deadline};
use crate::soap::{self, EndpointReference, Envelope};
use crate::transport;
use crate::xml::{Element, Encoding};

/// More than `wsman:Events` and an XML declaration take.
const WRAPPING: usize = 192;
/// Enough for any `DroppedEvents`.
const LEAST_ROOM: usize = 2048;

pub(super) struct Pusher {
    pub(super) reader: Reader,
    pub(super) terms: Terms,
    pub(super) notify_to: Outlet,
    pub(super) end_to: Option<Outlet>,
    pub(super) manager: EndpointReference,
}

impl Pusher {
    /// What a delivery has room for, beside its headers.
    pub(super) fn bounds(&self, limits: &Limits) -> Result<Bounds, Fault> {
        let Terms { mode, envelope_size, max_elements, max_time, oversize, encoding, .. } = self.terms;
        let frame = self.request(Vec::new(), Cursor { next: u64::MAX, dropped: 0 })?;
        let frame = frame.into_envelope(self.notify_to.url()).to_xml().map_err(Fault::internal)?;
        let (is_utf16, is_batched) = (encoding != Encoding::Utf8, mode == Mode::Batched);
        let room = |size: usize| size.saturating_sub((frame.len() + WRAPPING) << usize::from(is_utf16));
        let event_size = room(envelope_size.unwrap_or(limits.max_envelope_size));
        if event_size < LEAST_ROOM {
            let reason = "the reference parameters leave no room for events within MaxEnvelopeSize";
            return Err(Fault::new(FaultKind::EncodingLimit, reason).with_detail(FaultDetail::MaxEnvelopeSize));
        }
        Ok(Bounds {
            count: if is_batched { max_elements.unwrap_or(usize::MAX) } else { 1 },
            batch_size: room(envelope_size.unwrap_or(limits.default_envelope_size)).min(event_size),
            event_size,
            oversize,
            is_utf16,
            linger: max_time.unwrap_or_default(),
        })
    }

    /// Runs until the subscription is over, and announces an end that was not asked for.
    pub(super) async fn run(self, cursor: Cursor, bounds: Bounds, lease: watch::Receiver<Lease>) {
        // With the lease goes the subscription's place, before the sink is told.
        let end = tokio::select! {
            biased;
            end = lease::over(lease) => end,
            outcome = AssertUnwindSafe(self.deliver(cursor, &bounds)).catch_unwind() => Some(match outcome {
                Ok(Err(end)) => end,
                Err(_) => End::cancelling("the service failed while it prepared an event"),
            }),
        };
        let Some(end) = end else { return };
        tracing::info!(sink = self.notify_to.url(), status = ?end.status, reason = end.reason, "a subscription ended");
        if let Some(end_to) = &self.end_to {
            end_to.announce(end, self.manager).await;
        }
    }

    async fn deliver(&self, mut cursor: Cursor, bounds: &Bounds) -> Result<Infallible, End> {
        let mut last = Instant::now();
        loop {
            let heartbeat_due = deadline::after(last, self.terms.quiet().unwrap_or(Duration::MAX));
            let (batch, after) = self.reader.batch(cursor, bounds, heartbeat_due).await?;
            (cursor, last) = (after, Instant::now());
            self.send(self.request(batch, cursor).map_err(End::cancelling)?).await?;
        }
    }

    /// The delivery of a batch, or a heartbeat for an empty one.
    fn request(&self, mut batch: Vec<LoggedEvent>, after: Cursor) -> Result<soap::Request, Fault> {
        let mut headers = Vec::from_iter(self.reader.bookmark(after)?);
        if self.needs_ack() {
            let header = Element::from_value(&AckRequested::default()).map_err(Fault::internal)?;
            headers.push(self.notify_to.version().must_understand(header));
        }
        if self.terms.mode == Mode::Batched && !batch.is_empty() {
            return Ok(self.notify_to.request(action::EVENTS, headers, vec![events(batch)?]));
        }
        Ok(match batch.pop() {
            Some(event) => self.notify_to.request(&event.action, headers, vec![event.body]),
            None => self.notify_to.request(action::HEARTBEAT, headers, Vec::new()),
        })
    }

    /// Any doubt ends the subscription, since going on could leave a gap that nobody knows of.
    async fn send(&self, request: soap::Request) -> Result<(), End> {
        let message_id = request.message_id().map(str::to_owned);
        let reply = self.notify_to.send(request, self.terms.retry).await.map_err(|error| {
            tracing::debug!(%error, "a delivery failed");
            End::delivery_failure(explain(&error))
        })?;
        match reply.as_ref().and_then(Envelope::fault).map(Fault::from) {
            Some(fault) if fault.is(FaultKind::DeliveryRefused) => Err(End::delivery_failure("the sink refused it")),
            Some(_) => Err(End::delivery_failure("the sink answered a delivery with a fault")),
            None if self.needs_ack() && !reply.is_some_and(|reply| is_ack(&reply, message_id.as_deref())) => {
                Err(End::delivery_failure("the sink did not acknowledge a delivery"))
            }
            None => Ok(()),
        }
    }

    fn needs_ack(&self) -> bool {
        self.terms.mode != Mode::Push
    }
}

fn events(batch: Vec<LoggedEvent>) -> Result<Element, Fault> {
    let wrap = |it: LoggedEvent| EventType { action: it.action.to_string(), any: vec![it.body], ..Default::default() };
    let events = Events(EventsType { event: batch.into_iter().map(wrap).collect(), ..Default::default() });
    Element::from_value(&events).map_err(Fault::internal)
}

fn is_ack(reply: &Envelope, message_id: Option<&str>) -> bool {
    let relates = reply.relates_to().zip(message_id).is_some_and(|(theirs, ours)| theirs.eq_ignore_ascii_case(ours));
    relates && reply.action().as_deref() == Some(action::ACK)
}

/// Leaves out whatever the other side said, which the subscriber could otherwise read through the service.
fn explain(error: &soap::Error) -> String {
    match (transport::Error::of(error), error) {
        (Some(error), _) => format!("a delivery failed ({:?})", error.kind()),
        (None, soap::Error::Http { status, .. }) => format!("the sink answered a delivery with HTTP status {status}"),
        (None, _) => "the sink's answer to a delivery cannot be read".to_owned(),
    }
}
