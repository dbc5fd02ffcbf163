//! Macro types between our client and our service.

use wsman::auth::Authentication;
use wsman::management::FaultKind;
use wsman::service::{MemoryStore, Route, Service, ServiceBuilder};
use wsman::{Client, wsman_resource};

use crate::types::*;

fn client(service: ServiceBuilder) -> Client {
    Client::new(service.auth(Authentication::none()).build().unwrap().in_process())
}

#[tokio::test]
async fn a_struct_with_no_derives_is_served() {
    #[wsman_resource(uri = "http://example.org/2026/Disk")]
    struct Disk {
        #[wsman(key)]
        lun: u32,
        label: Option<String>,
        #[wsman(read_only)]
        size: u64,
    }
    let disks = client(Service::builder().resource(MemoryStore::<Disk>::new())).resource::<Disk>();
    disks.create(&Disk { lun: 4, label: Some("boot".into()), size: 10 }).await.unwrap();
    assert_eq!(disks.get(4).await.unwrap().label.as_deref(), Some("boot"));

    disks.put(&Disk { lun: 4, label: None, size: 99 }).await.unwrap();
    let stored = disks.get(4).await.unwrap();
    assert_eq!((stored.label, stored.size), (None, 10));

    disks.delete(4).await.unwrap();
    assert!(disks.get(4).await.is_err_and(|error| error.is_fault(FaultKind::DestinationUnreachable)));
}

#[tokio::test]
async fn every_kind_of_field_survives_the_trip() {
    let volumes = client(Service::builder().resource(MemoryStore::<Volume>::new())).resource::<Volume>();
    volumes.create(&volume()).await.unwrap();
    assert_eq!(volumes.enumerate().into_vec().await.unwrap(), [volume()]);

    let changed = Volume { shared: None, tags: Vec::new(), extent: None, stripe: 1, ..volume() };
    volumes.put(&Volume { health: Health::Good, ..changed.clone() }).await.unwrap();
    assert_eq!(volumes.get(VolumeKey { pool: "main".into(), id: 3 }).await.unwrap(), changed);
}

#[tokio::test]
async fn methods_are_typed_on_both_sides() {
    let route = Route::new(MemoryStore::from_iter([volume()]))
        .method(|_, key: VolumeKey, input: VolumeResizeInput| async move {
            Ok(VolumeResizeOutput {
                granted: vec![key.id.into(), input.extent.first_block],
                return_value: Health::Good,
            })
        })
        .method(
            |_, _, input: VolumeFormatInput| async move { Ok(VolumeFormatOutput { return_value: input.quick.into() }) },
        )
        .method(|_, _, _: VolumeFlushInput| async { Ok(VolumeFlushOutput {}) });
    let volumes = client(Service::builder().route(route)).resource::<Volume>();
    let main = volumes.at(VolumeKey { pool: "main".into(), id: 3 });

    let extent = Extent { unit: "B".into(), first_block: 9, next: None };
    assert_eq!(main.invoke(&VolumeResizeInput { extent }).await.unwrap().granted, [3, 9]);
    assert_eq!(main.invoke(&VolumeFormatInput::default()).await.unwrap().return_value, 1);
    assert_eq!(main.invoke(&VolumeFlushInput {}).await.unwrap(), VolumeFlushOutput {});
}

#[tokio::test]
async fn a_struct_with_no_key_has_one_instance() {
    #[wsman_resource(uri = "urn:example:settings")]
    struct Settings {
        motd: String,
    }
    let store = MemoryStore::from_iter([Settings { motd: "hello".into() }]);
    let settings = client(Service::builder().resource(store)).resource::<Settings>();
    settings.put(&Settings { motd: "bye".into() }).await.unwrap();
    assert_eq!(settings.get(()).await.unwrap().motd, "bye");
}
