//! Serves three disks on loopback, then reads, changes, searches and watches them through the typed client.

use tokio::net::TcpListener;
use wsman::Client;
use wsman::auth::Users;
use wsman::client::Filter;
use wsman::eventing::{EventSource, Notification, Subscribe};
use wsman::service::{MemoryStore, Service};

mod bindings {
    wsman::include_bindings!("storage");
}
use bindings::storage::{Disk, Health};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let changes = EventSource::<Disk>::new();
    let url = start_service(&changes).await?;
    println!("serving at {url}");

    let client = Client::builder(url).digest("admin", "secret").build()?;
    let disks = client.resource::<Disk>();

    let mut disk = disks.get(1).await?;
    println!("get: {disk:?}");

    disk.label = Some("backups".to_owned());
    println!("put: {:?}", disks.put(&disk).await?);

    let filter = Filter::xpath("s:Gigabytes >= ?").bind(2000).with_namespace("s", "http://example.org/2026/storage");
    let mut large = disks.enumerate().filter(filter);
    while let Some(disk) = large.try_next().await? {
        println!("enumerate: {disk:?}");
    }

    let mut events = disks.subscribe(Subscribe::pull()).await?;
    changes.publish(&Disk { health: Health::Failed, ..disk })?;
    if let Some(Notification::Event(disk)) = events.try_next().await? {
        println!("event: {disk:?}");
    }
    Ok(events.unsubscribe().await?)
}

/// Starts the service on a free port, and returns its URL.
async fn start_service(changes: &EventSource<Disk>) -> Result<String> {
    let disks = MemoryStore::from_iter([
        Disk { lun: 0, label: Some("boot".to_owned()), gigabytes: 500, health: Health::Good },
        Disk { lun: 1, label: None, gigabytes: 4000, health: Health::Good },
        Disk { lun: 2, label: None, gigabytes: 8000, health: Health::Worn },
    ]);
    let users = Users::new().with("admin", "secret");
    let service = Service::builder().resource(disks).events(changes).auth(users).build()?;
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let url = format!("http://{}/wsman", listener.local_addr()?);
    tokio::spawn(service.serve(listener));
    Ok(url)
}
