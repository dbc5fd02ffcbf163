//! Writes the Subscribe request.

use std::time::Duration;

use super::options::{Oversize, Subscribe};
use crate::client::Error;
use crate::client::channel::{Channel, write};
use crate::eventing::uri::Mode;
use crate::protocol::eventing::{self, DeliveryType, ExpirationType, NotifyTo};
use crate::protocol::management::{
    AttributableDuration, AttributableLanguage, AttributablePositiveInteger, Auth, AuthType, ConnectionRetry,
    ConnectionRetryType, ContentEncoding, Heartbeats, Locale, MaxElements, MaxEnvelopeSize, MaxEnvelopeSizeType,
    MaxTime, PolicyType, ProfileType, SendBookmarks,
};
use crate::protocol::xml::Lang;
use crate::soap::{Addressing, EndpointReference};
use crate::xml::{Element, Encoding, Node};

type Part = Option<Result<Element, Error>>;

impl Subscribe {
    /// `sink` is where both the events and the end of the subscription go.
    pub(super) fn to_message(
        &self,
        channel: &Channel,
        addressing: Addressing,
        sink: Option<EndpointReference>,
    ) -> Result<eventing::Subscribe, Error> {
        self.check()?;
        let notify_to = sink.clone().map(|sink| write(&NotifyTo(sink)));
        let locale = channel.settings().locale.clone().map(Lang::Language);
        let locale = locale.map(|lang| write(&Locale { lang, any_attributes: Default::default() }));
        let batching = self.batching().into_iter().filter(|_| self.mode == Mode::Batched);
        let parts = [notify_to].into_iter().chain(batching).chain(self.delivery()).chain([locale]).flatten();
        let content = parts.map(|part| part.map(Node::from)).collect::<Result<_, _>>()?;
        let extensions = [
            self.filter.as_ref().map(|filter| filter.to_element(addressing)),
            self.start.as_ref().map(|bookmark| write(&bookmark.to_message())),
            self.wants_bookmarks.then(|| write(&SendBookmarks::default())),
        ];
        Ok(eventing::Subscribe {
            end_to: sink,
            delivery: DeliveryType { content, mode: Some(self.mode.uri().to_owned()), ..Default::default() },
            expires: Some(expiration(self.lifetime)),
            any: extensions.into_iter().flatten().collect::<Result<_, _>>()?,
            ..Default::default()
        })
    }

    fn check(&self) -> Result<(), Error> {
        let (is_pulled, is_single) = (self.mode == Mode::Pull, matches!(self.mode, Mode::Push | Mode::PushWithAck));
        let mistakes = [
            (self.lifetime.is_zero(), "the lifetime of a subscription must be more than zero"),
            (is_pulled && self.envelope.is_some(), "in pull mode, set max_envelope_size on the handle"),
            (is_pulled && self.retry.is_some(), "connection_retry needs a push mode"),
            (is_pulled && self.profile.is_some(), "auth needs a push mode"),
            (is_pulled && self.max_time.is_some_and(|time| time.is_zero()), "a Pull must wait for more than zero"),
            (is_single && self.batch_size.is_some(), "batch_size needs batched or pull mode"),
            (is_single && self.max_time.is_some(), "max_time needs batched or pull mode"),
        ];
        mistakes.into_iter().find(|(is_made, _)| *is_made).map_or(Ok(()), |(_, mistake)| Err(Error::usage(mistake)))
    }

    fn batching(&self) -> [Part; 2] {
        let count = |count: u32| AttributablePositiveInteger { value: count.into(), ..Default::default() };
        [
            self.batch_size.map(|size| write(&MaxElements(count(size)))),
            self.max_time.map(|time| write(&MaxTime(duration(time)))),
        ]
    }

    fn delivery(&self) -> [Part; 5] {
        let auth = |uri: &str| Auth(AuthType { profile: ProfileType::AnyUri(uri.to_owned()), ..Default::default() });
        [
            self.envelope.map(|(bytes, oversize)| write(&envelope_size(bytes, oversize))),
            self.retry.map(|(times, interval)| write(&connection_retry(times, interval))),
            self.heartbeat.map(|interval| write(&Heartbeats(duration(interval)))),
            self.profile.map(|profile| write(&auth(profile.uri()))),
            self.encoding.map(|encoding| write(&content_encoding(encoding))),
        ]
    }
}

pub(super) fn expiration(lifetime: Duration) -> ExpirationType {
    ExpirationType::NonNegativeDurationType(lifetime.into())
}

fn duration(length: Duration) -> AttributableDuration {
    AttributableDuration { value: length.into(), ..Default::default() }
}

fn envelope_size(bytes: u32, oversize: Oversize) -> MaxEnvelopeSize {
    // The default goes unsaid, for sources that know no policies.
    let policy = match oversize {
        Oversize::Notify => None,
        Oversize::Skip => Some(PolicyType::Skip),
        Oversize::Cancel => Some(PolicyType::CancelSubscription),
    };
    MaxEnvelopeSize(MaxEnvelopeSizeType { value: bytes.into(), policy, ..Default::default() })
}

fn connection_retry(times: u32, interval: Duration) -> ConnectionRetry {
    ConnectionRetry(ConnectionRetryType { value: interval.into(), total: Some(times.into()), ..Default::default() })
}

fn content_encoding(encoding: Encoding) -> ContentEncoding {
    let value = if encoding == Encoding::Utf8 { "UTF-8" } else { "UTF-16" }.to_owned();
    ContentEncoding(AttributableLanguage { value, ..Default::default() })
}
