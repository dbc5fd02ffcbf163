//! A source that the test plays, for the subscriber to talk to.

use std::sync::Arc;

use tokio::sync::{mpsc, oneshot};
use tokio::time::timeout;
use wsman::Client;
use wsman::eventing::{Sink, Subscribe, Subscription};
use wsman::soap::{self, Envelope, Request, Transport};

use super::doc::{Doc, envelope};
use super::rig::ADDRESS;
use super::wire::post;
use super::{Alarm, seconds};

pub struct Device {
    pub client: Client,
    calls: mpsc::UnboundedReceiver<Call>,
}

/// Dropping it breaks the connection.
pub struct Call {
    pub doc: Doc,
    answer: oneshot::Sender<String>,
}

struct Line(mpsc::UnboundedSender<Call>);

impl Transport for Line {
    async fn send(&self, request: Request) -> Result<Option<Envelope>, soap::Error> {
        let (id, (answer, answered)) = (request.message_id().unwrap().to_owned(), oneshot::channel());
        drop(self.0.send(Call { doc: Doc(request.into_envelope(ADDRESS).to_xml().unwrap()), answer }));
        let reply: String = answered.await.map_err(|error| soap::Error::Transport(error.into()))?;
        // A saved reply answers another message.
        let answered = Doc(reply.clone()).texts("wsa:RelatesTo");
        Envelope::from_reply(answered.iter().fold(reply, |reply, old| reply.replace(old, &id)).into_bytes()).map(Some)
    }
}

/// A SubscribeResponse with this content after its manager.
pub fn subscribed(content: &str) -> String {
    let parameters = "<wsa:ReferenceParameters><x:Id>7</x:Id></wsa:ReferenceParameters>";
    let manager = format!("<wse:SubscriptionManager><wsa:Address>{ADDRESS}</wsa:Address>{parameters}");
    envelope(
        "",
        &format!("<wse:SubscribeResponse>{manager}</wse:SubscriptionManager>{content}</wse:SubscribeResponse>"),
    )
}

pub fn alarm_xml(serial: u32) -> String {
    format!("<a:Alarm><a:Serial>{serial}</a:Serial><a:Text>xxxx</a:Text></a:Alarm>")
}

/// Delivers to the NotifyTo of a Subscribe request, and gives the status and the body of the answer.
pub fn deliver(
    sink: &Sink,
    subscribe: &Doc,
    action: &str,
    headers: &str,
    body: &str,
) -> impl Future<Output = (u16, String)> + use<> {
    let secret = subscribe.text("wse:NotifyTo/wsa:ReferenceParameters/wse:Identifier");
    let headers = format!(
        "<wsa:Action>{action}</wsa:Action><wsa:MessageID>uuid:9</wsa:MessageID>
        <wse:Identifier>{secret}</wse:Identifier>{headers}"
    );
    post(sink.clone(), envelope(&headers, body))
}

impl Device {
    pub fn new() -> Self {
        let (sender, calls) = mpsc::unbounded_channel();
        Self { client: Client::new(Arc::new(Line(sender))), calls }
    }

    pub async fn call(&mut self) -> Call {
        timeout(seconds(3600), self.calls.recv()).await.expect("nothing was asked").unwrap()
    }

    pub async fn is_left_alone_for(&mut self, time: u64) -> bool {
        timeout(seconds(time), self.calls.recv()).await.is_err()
    }

    /// Grants a subscription, and returns it with its request.
    pub async fn grant(&mut self, options: Subscribe, content: &str) -> (Subscription<Alarm>, Doc) {
        let alarms = self.client.resource::<Alarm>();
        let answering = async { self.call().await.answer(subscribed(content)) };
        let (subscription, request) = tokio::join!(alarms.subscribe(options), answering);
        (subscription.unwrap(), request)
    }
}

impl Call {
    pub fn answer(self, reply: String) -> Doc {
        self.answer.send(reply).unwrap();
        self.doc
    }
}
