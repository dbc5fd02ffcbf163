//! Any request gets a well-formed answer, and makes no handler panic. Nothing leaves the process.

#![no_main]

use http_body_util::{BodyExt, Full};
use tower_service::Service as _;
use wsman::auth::Authentication;
use wsman::eventing::EventSource;
use wsman::service::{AddressPolicy, MemoryStore, Service};
use wsman::wsman_resource;

#[wsman_resource(uri = "urn:disk")]
struct Disk {
    #[wsman(key)]
    lun: u32,
    label: Option<String>,
    tags: Vec<String>,
    #[wsman(read_only, attribute)]
    size: u64,
}

#[wsman_resource(uri = "urn:alarm")]
struct Alarm {
    level: u8,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
    runtime.block_on(answer(bytes));
});

/// The input names addresses, which must be neither looked up nor connected to.
fn nowhere() -> AddressPolicy {
    AddressPolicy::custom(|_, _| false).http(|http| http.resolver(|_| async { Ok(Vec::new()) }))
}

async fn answer(bytes: &[u8]) {
    let disk = |lun| Disk { lun, label: Some("boot".into()), tags: vec!["a".into(), "b".into()], size: 5 };
    let builder =
        Service::builder().resource(MemoryStore::from_iter((0..3).map(disk))).events(&EventSource::<Alarm>::new());
    let mut service = builder.address_policy(nowhere()).auth(Authentication::none()).build().unwrap();
    let request = http::Request::post("/wsman").body(Full::new(std::io::Cursor::new(bytes.to_vec()))).unwrap();
    let Ok(response) = service.call(request).await;
    let is_soap =
        response.headers().get("content-type").is_some_and(|it| it.as_bytes().starts_with(b"application/soap"));
    let body = response.into_body().collect().await.unwrap().to_bytes();
    if is_soap {
        wsman::soap::Envelope::from_xml(&body).unwrap();
    }
}
