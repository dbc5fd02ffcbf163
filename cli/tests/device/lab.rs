//! The device of these tests.

use std::sync::{Arc, Mutex};

use futures_util::{StreamExt, stream};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;
use wsman::auth::Authentication;
use wsman::cim::{DateTime, Instance, PropertyValue};
use wsman::management::Fault;
use wsman::service::{Handler, Items, MemoryStore, Request, Route, Service, ServiceBuilder};
use wsman::transport::Direction;

pub const FAN: &str = "http://schemas.dmtf.org/wbem/wscim/1/cim-schema/2/CIM_Fan";
/// Never ends.
pub const ENDLESS: &str = "urn:lab/Endless";
/// Gives one item, and then nothing more.
pub const STALLED: &str = "urn:lab/Stalled";

pub struct Lab {
    pub url: String,
    pub fans: MemoryStore<Instance>,
    requests: Arc<Mutex<Vec<String>>>,
    _runtime: Runtime,
}

struct Counter {
    stalls: bool,
}

impl Handler<Instance> for Counter {
    async fn enumerate(&self, _: &Request) -> Result<Items<Instance>, Fault> {
        let numbers = (0..if self.stalls { 2 } else { u64::MAX }).map(|n| Ok(Instance::new(ENDLESS).with("N", n)));
        Ok(Items::new(stream::iter(numbers).chain(stream::pending())))
    }
}

impl Lab {
    pub fn open() -> Self {
        Self::with(|builder| builder)
    }

    pub fn with(change: impl FnOnce(ServiceBuilder) -> ServiceBuilder) -> Self {
        let fans = MemoryStore::keyed_by(["Name"]);
        let built = "2020-01-02T03:04:05Z".parse::<DateTime>().unwrap();
        fans.insert(Instance::new(FAN).with("Built", built).with("Name", "front").with("Speed", 900));
        fans.insert(Instance::new(FAN).with("Built", PropertyValue::Nil).with("Name", "rear").with("Speed", 4200));
        let route = Route::new(fans.clone())
            .at(FAN)
            .method_named("Spin", |_, _, input: Instance| async move { Ok(input.with("ReturnValue", 4096)) });
        let requests = Arc::<Mutex<Vec<String>>>::default();
        let log = requests.clone();
        let builder = Service::builder().route(route).product("Lab", "1.0").auth(Authentication::none());
        let builder = builder.route(Route::new(Counter { stalls: false }).at(ENDLESS));
        let builder = builder.route(Route::new(Counter { stalls: true }).at(STALLED)).http(|http| {
            http.wire_log(move |message| {
                log.lock().unwrap().extend((message.direction() == Direction::Received).then(|| message.text().into()));
            })
        });
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let url = format!("http://{}/wsman", listener.local_addr().unwrap());
        runtime.spawn(change(builder).serve(listener));
        Self { url, fans, requests, _runtime: runtime }
    }

    pub fn last_request(&self) -> String {
        self.requests.lock().unwrap().last().cloned().unwrap_or_default()
    }

    /// Whether a request since the last call had this text.
    pub fn has_seen(&self, text: &str) -> bool {
        std::mem::take(&mut *self.requests.lock().unwrap()).iter().any(|request| request.contains(text))
    }

    pub fn fan(&self, name: &str) -> Option<Instance> {
        self.fans.find([("Name", name)])
    }
}
