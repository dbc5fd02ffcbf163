//! A new user's crate: a build script, the macro, and requests over loopback.

use wsman::auth::Authentication;
use wsman::service::{MemoryStore, Service};
use wsman::{wsman_resource, Client};

mod acme {
    wsman::include_bindings!("acme");
}

#[wsman_resource(uri = "http://example.org/2026/Disk")]
struct Disk {
    #[wsman(key)]
    lun: u32,
    label: String,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (lamps, disks) = (MemoryStore::new(), MemoryStore::new());
    lamps.insert(acme::AcmeLamp { name: "porch".into(), watts: 40.into(), ..Default::default() });
    disks.insert(Disk { lun: 3, label: "spare".into() });
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    let client = Client::builder(format!("http://{}/wsman", listener.local_addr()?)).build()?;
    tokio::spawn(Service::builder().resource(lamps).resource(disks).auth(Authentication::none()).serve(listener));

    let lamp = client.resource::<acme::AcmeLamp>().get("porch").await?;
    let disk = client.resource::<Disk>().get(3).await?;
    println!("lamp {} has {} watts; disk {} is {}", lamp.name, lamp.watts.get().unwrap_or(&0), disk.lun, disk.label);
    Ok(())
}
