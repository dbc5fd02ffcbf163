//! `typed ITEMS.xml` serves the first hundred instances of the file, with the keys `drive0` and so on.

use service::bench_drive::Items;
use wsman::auth::Authentication;
use wsman::prelude::*;
use wsman::service::{MemoryStore, Service};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let store = MemoryStore::new();
    let items = Items::from_xml(&std::fs::read(service::argument(1))?)?;
    for (number, drive) in items.bench_drive.into_iter().take(100).enumerate() {
        store.insert(service::BenchDrive { instance_id: format!("drive{number}"), ..drive });
    }
    Ok(Service::builder().resource(store).auth(Authentication::none()).serve(service::listen().await?).await?)
}
