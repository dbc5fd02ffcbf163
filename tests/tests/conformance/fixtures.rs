//! Services to test.

use std::time::Duration;

use futures_util::{Stream, StreamExt, stream};
use wsman::Nillable;
use wsman::auth::{Authentication, Users};
use wsman::management::Fault;
use wsman::service::{Handler, Items, MemoryStore, Request, Service, ServiceBuilder};

use crate::storage::{Disk, DiskKey};

pub fn disk(lun: u8) -> Disk {
    Disk {
        lun,
        label: Nillable::from(format!("disk {lun}")),
        tags: vec!["all".to_owned(), if lun.is_multiple_of(2) { "even" } else { "odd" }.to_owned()].into(),
        online: Nillable::from(lun != 2),
        size: Nillable::from(100 * u64::from(lun)),
        ..Disk::default()
    }
}

pub fn large_disk(lun: u8, label_length: usize) -> Disk {
    Disk { label: Nillable::from("x".repeat(label_length)), ..disk(lun) }
}

/// Disks 1 to `count`.
pub fn store(count: u8) -> MemoryStore<Disk> {
    (1..=count).map(disk).collect()
}

pub fn builder() -> ServiceBuilder {
    Service::builder().auth(Authentication::basic(Users::new().with("alice", "secret").with("bob", "secret")))
}

pub fn serving(handler: impl Handler<Disk>) -> Service {
    builder().resource(handler).build().unwrap()
}

pub fn disks(count: u8) -> Service {
    serving(store(count))
}

/// A handler that has only Get.
pub struct Getter<F>(pub F);

impl<F: Fn(&Request) -> Result<Disk, Fault> + Send + Sync + 'static> Handler<Disk> for Getter<F> {
    async fn get(&self, request: &Request, _: DiskKey) -> Result<Disk, Fault> {
        self.0(request)
    }
}

/// Tells in a disk's label what it sees of the request.
pub fn echo(describe: fn(&Request) -> String) -> impl Handler<Disk> {
    Getter(move |request: &Request| Ok(Disk { label: describe(request).into(), ..disk(1) }))
}

/// A handler that has only Enumerate.
pub struct Lister<F>(pub F);

impl<F, S> Handler<Disk> for Lister<F>
where
    F: Fn(&Request) -> S + Send + Sync + 'static,
    S: Stream<Item = Result<Disk, Fault>> + Send + 'static,
{
    async fn enumerate(&self, request: &Request) -> Result<Items<Disk>, Fault> {
        Ok(Items::new(self.0(request)))
    }
}

/// Lists disks 1, 2 and so on, each after a wait of so many seconds.
pub fn slow(waits: &'static [u64]) -> impl Handler<Disk> {
    Lister(move |_: &Request| {
        stream::iter(waits.iter().zip(1..)).then(|(wait, lun)| async move {
            if *wait > 0 {
                tokio::time::sleep(Duration::from_secs(*wait)).await;
            }
            Ok(disk(lun))
        })
    })
}
