//! Reads the `Delivery` element of a Subscribe.

use std::time::Duration;

use crate::eventing::uri::Mode;
use crate::management::{Fault, FaultDetail, FaultKind};
use crate::protocol::eventing::{DeliveryType, NotifyTo};
use crate::protocol::management::{
    Auth, ConnectionRetry, ContentEncoding, Heartbeats, Locale, MaxElements, MaxEnvelopeSize, MaxTime, PolicyType,
};
use crate::protocol::xml::Lang;
use crate::service::{Limits, deadline, positive};
use crate::soap::EndpointReference;
use crate::xml::{Element, Encoding, Node};
use crate::{Xml, xsd};

const MODES: [Mode; 4] = [Mode::Push, Mode::PushWithAck, Mode::Batched, Mode::Pull];
/// A subscriber must not be able to make the service send, or connect, as fast as it can.
const SHORTEST_INTERVAL: Duration = Duration::from_millis(100);
const SMALLEST_ENVELOPE: usize = 8192;

pub(super) struct Terms {
    pub(super) mode: Mode,
    pub(super) notify_to: Option<EndpointReference>,
    pub(super) heartbeat: Option<Duration>,
    pub(super) locale: Option<String>,
    pub(super) encoding: Encoding,
    /// The URI in `wsman:Auth`.
    pub(super) profile: Option<String>,
    pub(super) retry: Retry,
    pub(super) max_elements: Option<usize>,
    pub(super) max_time: Option<Duration>,
    pub(super) envelope_size: Option<usize>,
    pub(super) oversize: PolicyType,
}

#[derive(Clone, Copy)]
pub(super) struct Retry {
    pub(super) times: u64,
    pub(super) interval: Duration,
}

const USUAL_RETRY: Retry = Retry { times: 10, interval: Duration::from_secs(3) };

impl Terms {
    pub(super) fn read(delivery: &DeliveryType, limits: &Limits) -> Result<Self, Fault> {
        let size = part::<MaxEnvelopeSize>(delivery)?.map(|size| size.0);
        let terms = Self {
            mode: mode(delivery.mode.as_deref())?,
            notify_to: part::<NotifyTo>(delivery)?.map(|to| to.0),
            heartbeat: part(delivery)?.map(heartbeat).transpose()?.flatten(),
            locale: part(delivery)?.and_then(locale),
            encoding: part(delivery)?.map_or(Encoding::Utf8, encoding),
            profile: find::<Auth>(delivery).map(|auth| auth.attribute("", "Profile").unwrap_or_default().to_owned()),
            retry: part(delivery)?.map_or(Ok(USUAL_RETRY), retry)?,
            max_elements: part::<MaxElements>(delivery)?.map(|it| count(&it.0.value, "MaxElements")).transpose()?,
            max_time: part::<MaxTime>(delivery)?.map(|it| length(&it.0.value, "MaxTime")).transpose()?,
            envelope_size: size.as_ref().map(|size| envelope_size(&size.value, limits)).transpose()?,
            oversize: size.and_then(|size| size.policy).unwrap_or(PolicyType::Notify),
        };
        let has_batching = terms.max_elements.is_some() || terms.max_time.is_some() || terms.envelope_size.is_some();
        if terms.mode == Mode::Pull && has_batching {
            let reason = "in pull mode, MaxElements, MaxTime and MaxEnvelopeSize belong to each Pull";
            return Err(Fault::new(FaultKind::UnsupportedFeature, reason).with_detail(FaultDetail::FormatMismatch));
        }
        Ok(terms)
    }

    /// The longest silence. It is less than was asked for, so that a heartbeat arrives within that.
    pub(super) fn quiet(&self) -> Option<Duration> {
        self.heartbeat.map(|interval| interval - interval / 10)
    }
}

fn find<T: Xml>(delivery: &DeliveryType) -> Option<&Element> {
    delivery.content.iter().filter_map(Node::as_element).find(|element| element.is_a::<T>())
}

fn part<T: Xml>(delivery: &DeliveryType) -> Result<Option<T>, Fault> {
    find::<T>(delivery).map(Element::to).transpose().map_err(|error| invalid(error.to_string()))
}

fn mode(uri: Option<&str>) -> Result<Mode, Fault> {
    let Some(uri) = uri.map(str::trim) else { return Ok(Mode::Push) };
    MODES.into_iter().find(|mode| mode.uri() == uri).ok_or_else(|| {
        Fault::new(FaultKind::DeliveryModeRequestedUnavailable, format!("there is no delivery mode {uri}"))
            .with_supported(MODES.map(Mode::uri))
    })
}

/// Clients of Windows write zero for none.
fn heartbeat(Heartbeats(interval): Heartbeats) -> Result<Option<Duration>, Fault> {
    match length(&interval.value, "Heartbeats")? {
        Duration::ZERO => Ok(None),
        interval if interval < SHORTEST_INTERVAL => Err(too_often("heartbeats", FaultDetail::Heartbeats)),
        interval => Ok(Some(interval)),
    }
}

fn retry(ConnectionRetry(retry): ConnectionRetry) -> Result<Retry, Fault> {
    let (times, interval) = (retry.total.unwrap_or(USUAL_RETRY.times), length(&retry.value, "ConnectionRetry")?);
    match times > 0 && interval < SHORTEST_INTERVAL {
        true => Err(too_often("connection retries", FaultDetail::DeliveryRetries)),
        false => Ok(Retry { times, interval }),
    }
}

fn too_often(what: &str, detail: FaultDetail) -> Fault {
    let reason = format!("{what} must be at least {SHORTEST_INTERVAL:?} apart");
    Fault::new(FaultKind::UnsupportedFeature, reason).with_detail(detail)
}

fn locale(locale: Locale) -> Option<String> {
    if let Lang::Language(tag) = locale.lang { Some(tag).filter(|tag| !tag.is_empty()) } else { None }
}

/// It is a hint, so an unknown one is no fault.
fn encoding(ContentEncoding(name): ContentEncoding) -> Encoding {
    match name.value.trim().to_ascii_uppercase().as_str() {
        "UTF-16" | "UTF-16LE" => Encoding::Utf16Le,
        "UTF-16BE" => Encoding::Utf16Be,
        _ => Encoding::Utf8,
    }
}

fn envelope_size(asked: &xsd::Integer, limits: &Limits) -> Result<usize, Fault> {
    let refuse = |reason, detail| Err(Fault::new(FaultKind::EncodingLimit, reason).with_detail(detail));
    match count(asked, "MaxEnvelopeSize")? {
        size if size < SMALLEST_ENVELOPE => {
            refuse(format!("MaxEnvelopeSize must be at least {SMALLEST_ENVELOPE}"), FaultDetail::MinimumEnvelopeLimit)
        }
        size if size > limits.max_envelope_size => {
            refuse(format!("MaxEnvelopeSize may be at most {}", limits.max_envelope_size), FaultDetail::MaxEnvelopeSize)
        }
        size => Ok(size),
    }
}

pub(super) fn count(number: &xsd::Integer, name: &str) -> Result<usize, Fault> {
    positive(number).ok_or_else(|| invalid(format!("{name} must be positive")))
}

pub(super) fn length(duration: &xsd::Duration, name: &str) -> Result<Duration, Fault> {
    deadline::length(duration).ok_or_else(|| invalid(format!("{name} must not be negative")))
}

fn invalid(reason: String) -> Fault {
    Fault::new(FaultKind::SchemaValidationError, reason)
}
