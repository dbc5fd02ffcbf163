//! The default addressing model: resource URIs, selectors and the references made of them.

use wsman::cim::{Instance, Reference};
use wsman::service::{MemoryStore, Route, Service};

use crate::fixtures::{builder, disks, echo, store};
use crate::message::*;
use crate::storage::{Disk, Mount};

const MOUNT: &str = "http://example.org/2026/Mount";

fn mounts() -> Service {
    let mount = |lun: u8, host: &str| Mount {
        disk: Reference::<Disk>::new(lun),
        host: host.into(),
        path: format!("/{host}/{lun}").into(),
        ..Mount::default()
    };
    let mounts: MemoryStore<_> = [mount(1, "a"), mount(1, "b"), mount(2, "a")].into_iter().collect();
    builder().resource(mounts).resource(store(2)).build().unwrap()
}

fn disk_reference(address: &str, lun: &str) -> String {
    let parameters = format!("<wsman:ResourceURI>{DISK}</wsman:ResourceURI>{}", selector_set(&[("Lun", lun)]));
    let parameters = format!("<wsa:ReferenceParameters>{parameters}</wsa:ReferenceParameters>");
    format!("<wsa:EndpointReference><wsa:Address>{address}</wsa:Address>{parameters}</wsa:EndpointReference>")
}

/// R5.4.2.2-1 R5.4.2.2-2 R5.4.2.2-5 R5.4.2.2-6
#[tokio::test]
async fn all_selectors_together_choose_the_instance_and_one_may_be_a_reference() {
    let service = mounts();
    let mount = |disk: &str, host| transfer("Get", "").at(MOUNT).selectors(&[("HOST", host), ("Disk", disk)]);
    for (address, lun, host) in [(ANONYMOUS, "1", "a"), (ADDRESS, "1", "b"), ("default", "2", "a")] {
        let answer = mount(&disk_reference(address, lun), host).send(&service).await;
        assert_eq!(answer.text("Path"), format!("/{host}/{lun}"));
    }
    let absent = mount(&disk_reference(ANONYMOUS, "2"), "b").send(&service).await;
    assert_eq!(absent.fault(), "wsa:DestinationUnreachable");
    for wrong in ["1", "<x:Other/>"] {
        assert_eq!(mount(wrong, "a").send(&service).await.fault(), "wsman:InvalidSelectors TypeMismatch");
    }
}

/// R5.4.2.2-3 R5.4.2.2-4
#[tokio::test]
async fn each_mistake_in_the_selectors_has_its_detail() {
    let cases: [(&[_], _); 5] = [
        (&[], "InsufficientSelectors"),
        (&[("Lun", "one")], "TypeMismatch"),
        (&[("Lun", "256")], "InvalidValue"),
        (&[("Lun", "1"), ("Bus", "0")], "UnexpectedSelectors"),
        (&[("Lun", "1"), ("lun", "1")], "DuplicateSelectors"),
    ];
    for (selectors, detail) in cases {
        for request in [get(1), put(1, ""), transfer("Delete", "")] {
            let answer = request.selectors(selectors).send(&disks(1)).await;
            assert_eq!(answer.fault(), format!("wsman:InvalidSelectors {detail}"));
        }
    }
}

/// R5.4.1-2 R5.4.1-3
#[tokio::test]
async fn a_returned_reference_addresses_its_instance_even_after_a_restart() {
    let mode = "<wsman:EnumerationMode>EnumerateEPR</wsman:EnumerationMode>";
    let listed = list(mode).at(MOUNT).send(&mounts()).await;
    let sets = listed.sources("wsman:Items/wsa:EndpointReference/wsa:ReferenceParameters/wsman:SelectorSet");
    assert_eq!(sets.len(), 3);
    let declarations = listed.xml.split_once("Envelope").unwrap().1.split_once('>').unwrap().0;
    for (set, path) in sets.iter().zip(["/a/1", "/b/1", "/a/2"]) {
        let set = set.replacen("SelectorSet", &format!("SelectorSet{declarations}"), 1);
        assert_eq!(transfer("Get", "").at(MOUNT).header(&set).send(&mounts()).await.text("Path"), path);
    }
}

/// R5.4.2.1-1 R5.4.2.1-7 R5.4.6.5-1
#[tokio::test]
async fn the_resource_uri_alone_chooses_the_resource_whatever_its_form() {
    let uris = ["urn:disks", "http://example.org/*", "tag:example.org,2026:disks?kind=all"];
    let routes = uris.map(|uri| Route::new(echo(|request| request.resource_uri().into())).at(uri));
    let service = routes.into_iter().fold(builder(), |all, route| all.route(route)).build().unwrap();
    for uri in uris {
        assert_eq!(get(1).at(uri).send(&service).await.text("d:Label"), uri);
    }
}

#[tokio::test]
async fn the_cim_namespace_is_no_key_but_stays_in_references() {
    let fans = MemoryStore::<Instance>::keyed_by(["Name"]);
    fans.insert(Instance::new("urn:Fan").with("Name", "rear"));
    let handler = echo(|request| request.cim_namespace().unwrap().into());
    let service = builder().resource(handler).route(Route::new(fans).at("urn:Fan")).build().unwrap();
    let namespace = ("__cimnamespace", "root/a");
    assert_eq!(get(1).selectors(&[("Lun", "1"), namespace]).send(&service).await.text("d:Label"), "root/a");
    let fan = get(1).at("urn:Fan").selectors(&[("name", "rear"), namespace]);
    assert_eq!(fan.send(&service).await.text("Name"), "rear");
    let references = list("<wsman:EnumerationMode>EnumerateEPR</wsman:EnumerationMode>").at("urn:Fan");
    assert_eq!(references.selectors(&[namespace]).send(&service).await.texts("wsman:Selector"), ["rear", "root/a"]);
}

#[tokio::test]
async fn selectors_narrow_an_enumeration() {
    let service = mounts();
    let listed = list("").at(MOUNT).selectors(&[("host", "a")]).send(&service).await;
    assert_eq!(listed.texts("Path"), ["/a/1", "/a/2"]);
    let listed = list("").at(MOUNT).selectors(&[("Disk", &disk_reference(ADDRESS, "1"))]).send(&service).await;
    assert_eq!(listed.texts("Path"), ["/a/1", "/b/1"]);
    for (selector, detail) in [(("Label", "a"), "UnexpectedSelectors"), (("Lun", "a"), "TypeMismatch")] {
        let answer = list("").selectors(&[selector]).send(&service).await;
        assert_eq!(answer.fault(), format!("wsman:InvalidSelectors {detail}"));
    }
}
