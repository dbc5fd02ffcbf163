//! Edits of one instance by many callers at once.

use futures_util::future::join_all;
use wsman::management::Fault;
use wsman::resource::Resource;
use wsman::service::{Handler, MemoryStore, Request};

use crate::management::on;
use crate::support::{DRIVE, Drive, builder, drives};

type Key = <Drive as Resource>::Key;

/// Lets other requests run between its reading and its writing.
struct Slow(MemoryStore<Drive>);

impl Handler<Drive> for Slow {
    async fn get(&self, request: &Request, key: Key) -> Result<Drive, Fault> {
        let drive = self.0.get(request, key).await;
        tokio::task::yield_now().await;
        drive
    }

    async fn put(&self, request: &Request, key: Key, value: Drive) -> Result<Drive, Fault> {
        self.0.put(request, key, value).await
    }
}

#[tokio::test]
async fn no_concurrent_edit_is_lost() {
    let service = builder(Slow(drives())).build().unwrap();
    join_all((0..40).map(|_| on(DRIVE, &service, "Create", "Host[1]", "<Host>new</Host>"))).await;
    assert_eq!(on(DRIVE, &service, "Get", "count(Host)", "").await.body(), "w:XmlFragment(42)");
}

#[tokio::test]
async fn only_one_of_two_creators_wins() {
    let service = builder(Slow(drives())).build().unwrap();
    let replies = join_all(["x", "y"].map(|alias| on(DRIVE, &service, "Create", "Alias/text()", alias))).await;
    assert_eq!(replies.iter().filter(|reply| reply.fault() == "w:AlreadyExists").count(), 1);
}
