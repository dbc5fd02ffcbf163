//! A source that is sent literal XML, and a sink that the test plays by hand.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::sync::{mpsc, oneshot};
use tokio::time::{Instant, timeout};
use wsman::auth::{Authentication, Caller, Scheme};
use wsman::eventing::EventSource;
use wsman::service::{AddressPolicy, Service, ServiceBuilder};
use wsman::soap::{Envelope, Request, Transport};

use super::doc::{ANONYMOUS, Doc, WSE, WSEN, envelope};
use super::wire::{decode, wire};
use super::{ALARM, Alarm, WSMAN, alarm, seconds};

pub const ADDRESS: &str = "http://127.0.0.1:5985/wsman";
pub const SINK: &str = "http://127.0.0.1:9/events";

pub struct Rig {
    pub source: EventSource<Alarm>,
    pub service: Service,
    pub user: &'static str,
    pub is_sink_up: Arc<AtomicBool>,
    pub connection_attempts: Arc<Mutex<Vec<Instant>>>,
    deliveries: mpsc::UnboundedReceiver<Delivery>,
}

/// Dropping it cuts the connection.
pub struct Delivery {
    pub doc: Doc,
    pub bytes: Vec<u8>,
    answer: oneshot::Sender<(u16, String)>,
}

/// An endpoint reference with a parameter that says which one it is.
pub fn endpoint(name: &str, address: &str) -> String {
    let parameters = format!("<wsa:ReferenceParameters><x:Tag>{name}</x:Tag></wsa:ReferenceParameters>");
    format!("<wse:{name}><wsa:Address>{address}</wsa:Address>{parameters}</wse:{name}>")
}

/// The content of a Subscribe, up to its `Delivery` element.
pub fn delivery(mode: &str, terms: &str) -> String {
    let uri = if mode == "Push" { format!("{WSE}/DeliveryModes/Push") } else { format!("{WSMAN}/{mode}") };
    let notify_to = if mode == "Pull" { String::new() } else { endpoint("NotifyTo", SINK) };
    format!("{}<wse:Delivery Mode='{uri}'>{notify_to}{terms}</wse:Delivery>", endpoint("EndTo", SINK))
}

impl Rig {
    pub fn new() -> Self {
        Self::with(EventSource::new(), |builder| builder)
    }

    pub fn with(source: EventSource<Alarm>, adjust: impl FnOnce(ServiceBuilder) -> ServiceBuilder) -> Self {
        let (is_sink_up, connection_attempts) = (Arc::new(AtomicBool::new(true)), Arc::new(Mutex::new(Vec::new())));
        let (is_up, attempts) = (is_sink_up.clone(), connection_attempts.clone());
        let connects = move || {
            attempts.lock().unwrap().push(Instant::now());
            is_up.load(Ordering::SeqCst)
        };
        let (sender, deliveries) = mpsc::unbounded_channel();
        let http = wire(connects, move |bytes| {
            let (answer, answered) = oneshot::channel();
            drop(sender.send(Delivery { doc: decode(&bytes), bytes, answer }));
            async { answered.await.ok() }
        });
        let builder = Service::builder().auth(Authentication::none()).events(&source);
        let service = adjust(builder.address_policy(AddressPolicy::default().http(|_| http))).build().unwrap();
        Self { source, service, user: "alice", is_sink_up, connection_attempts, deliveries }
    }

    pub fn publish(&self, serials: impl IntoIterator<Item = u32>) {
        serials.into_iter().for_each(|serial| self.source.publish(&alarm(serial)).unwrap());
    }

    pub async fn send_to(&self, uri: &str, action: &str, headers: &str, body: &str) -> Doc {
        let headers = format!(
            "<wsa:To>{ADDRESS}</wsa:To><wsa:Action>{action}</wsa:Action><wsa:MessageID>uuid:1</wsa:MessageID>
            <wsa:ReplyTo><wsa:Address>{ANONYMOUS}</wsa:Address></wsa:ReplyTo>
            <wsman:ResourceURI>{uri}</wsman:ResourceURI>{headers}"
        );
        self.send_xml(&envelope(&headers, body)).await
    }

    pub async fn send_xml(&self, xml: &str) -> Doc {
        let transport = self.service.in_process().caller(Caller::new(self.user, Scheme::Basic));
        let reply = transport.send(Request::new(Envelope::from_xml(xml.as_bytes()).unwrap())).await;
        Doc(reply.unwrap().unwrap().to_xml().unwrap())
    }

    pub async fn send(&self, verb: &str, headers: &str, content: &str) -> Doc {
        self.send_to(ALARM, &format!("{WSE}/{verb}"), headers, &format!("<wse:{verb}>{content}</wse:{verb}>")).await
    }

    pub async fn try_subscribe(&self, mode: &str, terms: &str, rest: &str) -> Doc {
        self.send("Subscribe", "", &(delivery(mode, terms) + rest)).await
    }

    /// Returns the SubscribeResponse, which stands for the subscription.
    pub async fn subscribe(&self, mode: &str, terms: &str, rest: &str) -> Doc {
        let response = self.try_subscribe(mode, terms, rest).await;
        assert_eq!(response.action(), format!("{WSE}/SubscribeResponse"), "{response:?}");
        response
    }

    pub async fn manage(&self, subscription: &Doc, verb: &str, content: &str) -> Doc {
        self.send(verb, &identifier(subscription), content).await
    }

    pub async fn is_live(&self, subscription: &Doc) -> bool {
        self.manage(subscription, "GetStatus", "").await.outcome() == "ok"
    }

    /// Pulls with the context of a SubscribeResponse or a PullResponse.
    pub async fn pull_with(&self, last: &Doc, headers: &str, content: &str) -> Doc {
        let context =
            format!("<wsen:EnumerationContext>{}</wsen:EnumerationContext>", last.text("wsen:EnumerationContext"));
        self.send_to(ALARM, &format!("{WSEN}/Pull"), headers, &format!("<wsen:Pull>{context}{content}</wsen:Pull>"))
            .await
    }

    pub async fn pull(&self, last: &Doc) -> Doc {
        self.pull_with(last, "", "<wsen:MaxElements>100</wsen:MaxElements>").await
    }

    pub async fn delivery(&mut self) -> Delivery {
        timeout(seconds(3600), self.deliveries.recv()).await.expect("nothing was delivered").unwrap()
    }

    /// Takes the next message, and acknowledges it if it asks for that.
    pub async fn take(&mut self) -> Doc {
        self.delivery().await.accept()
    }

    pub async fn is_silent_for(&mut self, time: Duration) -> bool {
        timeout(time, self.deliveries.recv()).await.is_err()
    }

    /// The last word of the status of the SubscriptionEnd that must come next.
    pub async fn end(&mut self) -> String {
        self.take().await.text("wse:SubscriptionEnd/wse:Status").replace(&format!("{WSE}/"), "")
    }
}

pub fn identifier(subscription: &Doc) -> String {
    let id = subscription.text("wse:SubscriptionManager/wsa:ReferenceParameters/wse:Identifier");
    format!("<wse:Identifier s:mustUnderstand='true'>{id}</wse:Identifier>")
}

pub fn ack(message_id: &str) -> String {
    envelope(&format!("<wsa:Action>{WSMAN}/Ack</wsa:Action><wsa:RelatesTo>{message_id}</wsa:RelatesTo>"), "")
}

impl Delivery {
    pub fn accept(self) -> Doc {
        match self.doc.has("wsman:AckRequested") {
            true => {
                let ack = ack(&self.doc.text("wsa:MessageID"));
                self.answer(200, ack)
            }
            false => self.answer(202, String::new()),
        }
    }

    pub fn answer(self, status: u16, body: String) -> Doc {
        self.answer.send((status, body)).unwrap();
        self.doc
    }
}
