//! Ten thousand events through a network that fails at random, from fixed seeds.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use tokio::time::sleep;
use wsman::Client;
use wsman::auth::Authentication;
use wsman::eventing::{Bookmark, EventSource, MemoryLog, Notification, Sink, Subscribe, Subscription};
use wsman::management::FaultDetail;
use wsman::service::{AddressPolicy, Service};

use crate::support::rig::{ADDRESS, SINK};
use crate::support::wire::{Answer, post, wire};
use crate::support::{Alarm, alarm, open, seconds};

const EVENTS: u32 = 10_000;
const KEPT: u32 = 150;

/// The dice, the sink that is running, and how often each thing has happened.
struct World {
    dice: Rng,
    sink: Option<Sink>,
    tally: BTreeMap<&'static str, u32>,
}

#[derive(Clone)]
struct Network(Arc<Mutex<World>>);

impl Network {
    fn count(&self, what: &'static str, times: u32) {
        *self.0.lock().unwrap().tally.entry(what).or_default() += times;
    }

    fn roll(&self, sides: u32) -> u32 {
        self.0.lock().unwrap().dice.u32(..sides)
    }

    fn happens(&self, what: &'static str, once_in: u32) -> bool {
        let happens = self.roll(once_in) == 0;
        self.count(what, happens.into());
        happens
    }

    fn sink(&self) -> Option<Sink> {
        self.0.lock().unwrap().sink.clone()
    }

    async fn carry(self, exchange: impl Future<Output = Answer>, lost_answer: &'static str) -> Answer {
        if self.happens("connection cut", 100) {
            return None;
        }
        exchange.await.filter(|_| !self.happens(lost_answer, 60))
    }

    fn connect(&self, source: &EventSource<Alarm>) -> Client {
        let (dialled, carrier) = (self.clone(), self.clone());
        let to_sink = wire(
            move || dialled.sink().is_some() && !dialled.happens("connection refused", 10),
            move |body| {
                let sink = carrier.sink();
                carrier.clone().carry(async move { Some(post(sink?, body).await) }, "acknowledgement lost")
            },
        );
        let service = Service::builder().auth(Authentication::none()).events(source);
        let (service, carrier) =
            (service.address_policy(AddressPolicy::default().http(|_| to_sink)).build().unwrap(), self.clone());
        let to_source = wire(
            || true,
            move |body| {
                let service = service.clone();
                carrier.clone().carry(async move { Some(post(service, body).await) }, "reply lost")
            },
        );
        Client::builder(ADDRESS).http(|_| to_source).build().unwrap()
    }
}

/// An application that stores each bookmark, and knows which serial number must come next.
struct Application {
    network: Network,
    client: Client,
    /// The text of the bookmark, and the event that follows it.
    stored: Option<(String, u32)>,
    expected: u32,
    /// Every event before this one has arrived, or was announced as lost.
    accounted: u32,
}

impl Application {
    /// Starts a new sink, and subscribes in any mode.
    async fn resume(&mut self, published: u32) -> Subscription<Alarm> {
        let sink = Sink::new(SINK, open());
        self.network.0.lock().unwrap().sink = Some(sink.clone());
        let options = match self.network.roll(8) {
            0 => Subscribe::push(&sink),
            1 => Subscribe::push_with_ack(&sink),
            2..5 => Subscribe::batched(&sink).batch_size(20).max_time(seconds(1)),
            _ => Subscribe::pull().batch_size(20),
        };
        let (options, oldest) = (options.heartbeat(seconds(10)).lifetime(seconds(60)), published.saturating_sub(KEPT));
        loop {
            let (text, next) = self.stored.clone().unwrap_or(("earliest".to_owned(), oldest));
            match self.client.resource().subscribe(options.clone().resume_from(text.parse::<Bookmark>().unwrap())).await
            {
                Ok(subscription) => {
                    assert!(next >= oldest, "a bookmark before {next} was taken, though the log starts at {oldest}");
                    self.expected = next;
                    return subscription;
                }
                Err(error) if error.fault().is_some() => {
                    assert!(error.fault().unwrap().detail() == Some(FaultDetail::Expired) && next < oldest, "{error}");
                    self.network.count("bookmark expired", 1);
                    self.stored = None;
                }
                Err(_) => sleep(seconds(1)).await,
            }
        }
    }

    /// Takes one notification, and tells whether the subscription can go on.
    async fn take(&mut self, subscription: &mut Subscription<Alarm>) -> bool {
        let before = subscription.bookmark().cloned();
        let count = match subscription.try_next().await {
            Ok(Some(Notification::Event(alarm))) => {
                assert_eq!(alarm.serial, self.expected, "out of order, or after a gap that was not announced");
                self.network.count(if alarm.serial < self.accounted { "arrived twice" } else { "arrived" }, 1);
                1
            }
            Ok(Some(Notification::Dropped(count))) => {
                self.network.count("announced as dropped", count as u32);
                count as u32
            }
            Ok(Some(_)) | Err(_) => return false,
            Ok(None) => panic!("the stream ended without saying why"),
        };
        self.expected += count;
        self.accounted = self.accounted.max(self.expected);
        if let Some(bookmark) = subscription.bookmark().filter(|it| Some(*it) != before.as_ref()) {
            self.stored = Some((bookmark.to_string(), self.expected));
        }
        true
    }
}

#[tokio::test(start_paused = true)]
async fn every_event_arrives_in_order_or_is_announced_as_lost() {
    let mut happened = BTreeSet::new();
    for seed in 1..=4 {
        println!("seed {seed}");
        let tally = follow_all_events(Rng::with_seed(seed)).await;
        assert!(tally["arrived"] > EVENTS * 2 / 3, "{tally:?}");
        happened.extend(tally.into_iter().filter(|(_, times)| *times > 0).map(|(what, _)| what));
    }
    assert_eq!(happened.len(), 11, "a kind of failure never came: {happened:?}");
}

/// Returns how often each thing happened.
async fn follow_all_events(dice: Rng) -> BTreeMap<&'static str, u32> {
    let network = Network(Arc::new(Mutex::new(World { dice, sink: None, tally: BTreeMap::new() })));
    let source = EventSource::new().with_log(MemoryLog::new(KEPT as usize));
    let client = network.connect(&source);
    let mut application = Application { network: network.clone(), client, stored: None, expected: 0, accounted: 0 };
    let (mut published, mut subscription) = (0, None);
    while application.accounted < EVENTS {
        if subscription.is_none() {
            subscription = Some(application.resume(published).await);
        }
        if published - application.expected < 30 {
            let burst = if network.happens("flood", 40) { KEPT + 50 } else { 1 + network.roll(60) };
            let end = EVENTS.min(published + burst);
            (std::mem::replace(&mut published, end)..end).for_each(|serial| source.publish(&alarm(serial)).unwrap());
        }
        if network.happens("sink stopped", 150) {
            (network.0.lock().unwrap().sink, subscription) = (None, None);
            sleep(seconds(network.roll(60).into())).await;
        } else if !application.take(subscription.as_mut().unwrap()).await {
            network.count("subscription lost", 1);
            subscription = None;
        }
    }
    assert_eq!(application.accounted, EVENTS);
    network.0.lock().unwrap().tally.clone()
}
