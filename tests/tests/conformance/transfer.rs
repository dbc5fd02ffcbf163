//! Get, Put, Delete and Create (DSP0226 7.3 to 7.6).

use std::sync::{Arc, Mutex};

use futures_util::future::join;
use wsman::Nillable;
use wsman::cim::Instance;
use wsman::management::{Fault, FaultKind};
use wsman::prelude::*;
use wsman::service::{Handler, MemoryStore, Request, Route, Service};

use crate::fixtures::*;
use crate::message::*;
use crate::storage::{Disk, DiskKey, Sensor, extra::Volume};

/// R7.3-1 R7.3-2
#[tokio::test]
async fn get_returns_the_instance_and_changes_nothing() {
    let disks = store(2);
    let answer = get(2).send(&serving(disks.clone())).await;
    assert_eq!(answer.children("s:Body"), ["d:Disk"]);
    assert_eq!(answer.text("d:Disk"), "disk 22false200alleven");
    assert_eq!(disks.iter().collect::<Vec<_>>(), [disk(1), disk(2)]);
}

/// R7.4-1 R7.4-2 R7.4-6 R7.4-10
#[tokio::test]
async fn put_changes_what_get_returns_and_answers_with_the_result() {
    let service = disks(1);
    let answer = put(1, "<d:Tags>new</d:Tags><d:Label> a &lt; b </d:Label>").send(&service).await;
    assert_eq!(answer.text("wsa:Action"), format!("{TRANSFER}/PutResponse"));
    let fetched = get(1).send(&service).await;
    assert_eq!((fetched.text("d:Label"), fetched.text("d:Tags")), (" a < b ".into(), "new".into()));
    assert_eq!(answer.text("d:Disk"), fetched.text("d:Disk"));
}

/// R7.4-3
#[tokio::test]
async fn put_ignores_read_only_values_and_is_not_supported_if_all_are() {
    let (disks, sensors) = (store(1), MemoryStore::from_iter([Sensor { name: "a".into(), ..Sensor::default() }]));
    let service = builder().resource(disks.clone()).resource(sensors).build().unwrap();
    put(1, "<d:Lun>2</d:Lun><d:Size>5</d:Size><d:Label>new</d:Label>").send(&service).await.ok();
    assert_eq!(disks.iter().collect::<Vec<_>>(), [Disk { label: "new".to_owned().into(), ..disk(1) }]);
    let sensor = transfer("Put", "<Sensor xmlns='http://example.org/2026/Sensor'><Reading>1</Reading></Sensor>");
    let answer = sensor.at("http://example.org/2026/Sensor").selectors(&[("Name", "a")]).send(&service).await;
    assert_eq!(answer.fault(), "wsa:ActionNotSupported ActionMismatch");
}

/// R7.4-4 R7.4-5
#[tokio::test]
async fn put_clears_a_nil_property_and_keeps_an_omitted_one() {
    let disks = store(1);
    put(1, "<d:Label xsi:nil='true'/>").send(&serving(disks.clone())).await.ok();
    assert_eq!(disks.find(1), Some(Disk { label: Nillable::Nil, ..disk(1) }));
}

/// R7.4-7 R7.4-12 R7.6-3
#[tokio::test]
async fn an_invalid_representation_has_its_detail_and_changes_nothing() {
    let disks = store(1);
    let service = serving(disks.clone());
    let valid = "<d:Lun>2</d:Lun><d:Label>new</d:Label>";
    let cases = [
        (format!("<d:Disk>{valid}<d:Online>maybe</d:Online></d:Disk>"), "InvalidValues"),
        (format!("<d:Disk>{valid}<d:Colour>red</d:Colour></d:Disk>"), "InvalidValues"),
        (format!("<x:Disk>{valid}</x:Disk>"), "InvalidNamespace"),
        (String::new(), "MissingValues"),
    ];
    for (body, detail) in cases {
        for request in [transfer("Put", &body).lun(1), transfer("Create", &body)] {
            assert_eq!(request.send(&service).await.fault(), format!("wxf:InvalidRepresentation {detail}"), "{body}");
        }
    }
    assert_eq!(create("<d:Label>a</d:Label>").send(&service).await.fault(), "wxf:InvalidRepresentation MissingValues");
    assert_eq!(disks.iter().collect::<Vec<_>>(), [disk(1)]);
}

fn volumes(code: &str) -> Service {
    let xml = format!("<Volume xmlns='urn:extra' pool='p'><Name>a</Name><Code>{code}</Code><Note>old</Note></Volume>");
    builder().resource(MemoryStore::from_iter([Volume::from_xml(xml.as_bytes()).unwrap()])).build().unwrap()
}

fn volume(verb: &str, attributes: &str, content: &str) -> Message {
    let body = format!("<Volume xmlns='urn:extra' {attributes}>{content}<Name>b</Name></Volume>");
    transfer(verb, &body).at("urn:example:volumes").selectors(&[("Name", "a")])
}

#[tokio::test]
async fn a_representation_is_held_to_its_schema_in_all_but_order() {
    let (missing, invalid) = ("wxf:InvalidRepresentation MissingValues", "wxf:InvalidRepresentation InvalidValues");
    let cases = [
        ("pool='p'", "<Quota><Hard>2</Hard><Soft>1</Soft></Quota><Code>c</Code>", "ok"),
        ("", "<Code>c</Code>", missing),
        ("pool='p'", "", missing),
        ("pool='p'", "<Code>c</Code><Quota><Soft>1</Soft></Quota>", missing),
        ("pool='p'", "<Code>too long</Code>", invalid),
        ("pool='p'", "<Code>c</Code><Code>d</Code>", invalid),
        ("pool='p'", "<Code>c</Code><Quota><Soft>1</Soft><Hard>2</Hard><Grace>3</Grace></Quota>", invalid),
    ];
    for (attributes, content, expected) in cases {
        for verb in ["Put", "Create"] {
            assert_eq!(volume(verb, attributes, content).send(&volumes("c")).await.fault(), expected, "{content}");
        }
    }
}

#[tokio::test]
async fn put_clears_an_omitted_element_that_cannot_be_nil() {
    let answer = volume("Put", "pool='q'", "<Code>d</Code>").send(&volumes("c")).await;
    assert_eq!((answer.text("x:Volume"), answer.attributes("x:Volume", "pool")), ("ad".into(), vec!["q".into()]));
}

#[tokio::test]
async fn an_instance_that_breaks_its_schema_can_still_be_changed() {
    let answer = volume("Put", "pool='p'", "<Code>too long</Code><Note>new</Note>").send(&volumes("too long")).await;
    assert_eq!(answer.text("x:Note"), "new");
}

#[tokio::test]
async fn put_through_the_base_class_keeps_the_subclass_and_its_properties() {
    let flash = Instance::new("http://example.org/2026/FlashDisk").with("Lun", 1).with("Wear", 7).to_xml().unwrap();
    let service = serving(MemoryStore::from_iter([Disk::from_xml(flash.as_bytes()).unwrap()]));
    let answer = put(1, "<d:Label>new</d:Label>").send(&service).await;
    assert_eq!((answer.text("FlashDisk/Label"), answer.text("FlashDisk/Wear")), ("new".into(), "7".into()));
}

/// R7.5-1 R7.5-2 R7.5-3
#[tokio::test]
async fn delete_removes_the_instance_that_get_addresses() {
    let service = disks(2);
    let answer = transfer("Delete", "").lun(1).send(&service).await.ok();
    assert_eq!(answer.text("wsa:Action"), format!("{TRANSFER}/DeleteResponse"));
    assert!(answer.children("s:Body").is_empty());
    for request in [get(1), put(1, ""), transfer("Delete", "").lun(1)] {
        assert_eq!(request.send(&service).await.fault(), "wsa:DestinationUnreachable");
    }
    assert_eq!(list("").send(&service).await.luns(), [2]);
}

/// R7.6-1 R7.6-2 R7.6-4 R7.6-5
#[tokio::test]
async fn create_returns_a_reference_and_never_overwrites() {
    let service = disks(0);
    let answer = create("<d:Lun>07</d:Lun><d:Label>first</d:Label>").send(&service).await;
    assert_eq!(answer.text("wsa:Action"), format!("{TRANSFER}/CreateResponse"));
    assert_eq!(answer.text("s:Body/wxf:ResourceCreated/wsa:Address"), ADDRESS);
    assert_eq!((answer.text("wsman:ResourceURI"), answer.text("wsman:Selector")), (DISK.into(), "7".into()));
    assert_eq!(create("<d:Lun>7</d:Lun><d:Label>second</d:Label>").send(&service).await.fault(), "wsman:AlreadyExists");
    assert_eq!(get(7).send(&service).await.text("d:Label"), "first");
    assert!(create("<d:Lun>8</d:Lun>").addressing10().send(&service).await.has("wxf:ResourceCreated/wsa10:Address"));
}

/// R7.6-7
#[tokio::test]
async fn a_handler_may_choose_the_key_and_read_only_values_of_a_new_instance() {
    struct Factory;
    impl Handler<Disk> for Factory {
        async fn create(&self, _: &Request, value: Disk) -> Result<Disk, Fault> {
            Ok(Disk { label: value.label, ..disk(42) })
        }
    }
    let service = builder().route(Route::new(Factory).assigns_keys()).build().unwrap();
    for properties in ["<d:Size>1</d:Size>", "<d:Lun>1</d:Lun>"] {
        assert_eq!(create(properties).send(&service).await.text("wsman:Selector"), "42");
    }
}

/// R7.3-3 R7.4-8 R7.5-4
#[tokio::test]
async fn a_locked_instance_gives_the_concurrency_fault() {
    struct Locked;
    impl Handler<Disk> for Locked {
        async fn get(&self, _: &Request, _: DiskKey) -> Result<Disk, Fault> {
            Err(Fault::new(FaultKind::Concurrency, "the disk is locked"))
        }
        async fn delete(&self, request: &Request, key: DiskKey) -> Result<(), Fault> {
            self.get(request, key).await.map(drop)
        }
    }
    for request in [get(1), put(1, ""), transfer("Delete", "").lun(1)] {
        assert_eq!(request.send(&serving(Locked)).await.fault(), "wsman:Concurrency");
    }
}

/// Lets other requests run between its reads and its writes.
struct Yielding {
    disk: Mutex<Disk>,
    is_readable: bool,
}

impl Handler<Disk> for Yielding {
    async fn get(&self, request: &Request, _: DiskKey) -> Result<Disk, Fault> {
        let disk = self.disk.lock().unwrap().clone();
        tokio::task::yield_now().await;
        if self.is_readable { Ok(disk) } else { Err(request.not_supported()) }
    }

    async fn put(&self, _: &Request, _: DiskKey, value: Disk) -> Result<Disk, Fault> {
        self.disk.lock().unwrap().clone_from(&value);
        Ok(value)
    }
}

#[tokio::test]
async fn two_puts_at_once_lose_neither_change() {
    let service = serving(Yielding { disk: disk(1).into(), is_readable: true });
    let (first, second) = (put(1, "<d:Label>new</d:Label>"), put(1, "<d:Online>false</d:Online>"));
    join(first.send(&service), second.selectors(&[("lun", "01")]).send(&service)).await;
    let answer = get(1).send(&service).await;
    assert_eq!((answer.text("d:Label"), answer.text("d:Online")), ("new".into(), "false".into()));
}

#[tokio::test]
async fn a_resource_may_have_put_and_no_get() {
    let handler = Arc::new(Yielding { disk: disk(1).into(), is_readable: false });
    put(1, "<d:Lun>1</d:Lun><d:Label>new</d:Label>").send(&serving(handler.clone())).await.ok();
    assert_eq!(*handler.disk.lock().unwrap(), Disk { lun: 1, label: "new".to_owned().into(), ..Disk::default() });
}

#[tokio::test]
async fn an_untyped_resource_keeps_its_keys_its_read_only_values_and_their_order() {
    let route = Route::new(MemoryStore::<Instance>::keyed_by(["Lun"])).at(DISK).read_only(["Size"]);
    let service = builder().route(route).build().unwrap();
    create("<d:Lun>1</d:Lun><d:A>a</d:A><d:Size>9</d:Size><d:B>b</d:B><d:C>c</d:C>").send(&service).await.ok();
    let answer = put(1, "<d:Size>0</d:Size><d:B>B</d:B><d:Lun>2</d:Lun>").send(&service).await;
    assert_eq!(answer.text("d:Disk"), "1a9Bc");
    assert_eq!(transfer("Get", "").send(&service).await.fault(), "wsman:InvalidSelectors InsufficientSelectors");
    let foreign = transfer("Create", "<x:Disk><x:Lun>3</x:Lun></x:Disk>").send(&service).await;
    assert_eq!(foreign.fault(), "wxf:InvalidRepresentation InvalidNamespace");
}

#[tokio::test]
async fn a_cim_class_keeps_the_elements_of_other_namespaces() {
    let service = disks(1);
    put(1, "<x:Vendor>own</x:Vendor>").send(&service).await.ok();
    assert_eq!(get(1).send(&service).await.text("d:Disk/x:Vendor"), "own");
}
