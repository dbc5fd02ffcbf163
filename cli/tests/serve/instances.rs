//! Get, Put, Create and Delete, with keys from MOF and without.

use wsman::cim::Instance;
use wsman::client::Error;
use wsman::management::{FaultDetail, FaultKind};

use crate::support::{BASE, Simulator, command, fan, folder, pulled};

const MOF: &str =
    "class ACME_Device { [Key] uint16 Slot; }; class ACME_Fan : ACME_Device { string Name; uint32 Speed; };";

fn fans() -> String {
    let one = |(slot, name)| fan(&format!("<Name>{name}</Name><Slot>{slot}</Slot><Speed>5</Speed>"));
    pulled(&[(1, "front"), (2, "rear")].map(one))
}

fn detail(result: Result<Instance, Error>) -> Option<FaultDetail> {
    result.unwrap_err().fault().unwrap().detail()
}

#[tokio::test]
async fn without_mof_any_properties_select() {
    let simulator = Simulator::on(&[("fans.xml", fans())]);
    let fans = simulator.class("ACME_Fan");
    let by_slot = fans.select([("slot", "2"), ("__cimnamespace", "root/acme")]).get().await.unwrap();
    assert_eq!(by_slot, fans.get([("Name", "rear")]).await.unwrap());
    assert_eq!(detail(fans.get([("Speed", "5")]).await), Some(FaultDetail::InsufficientSelectors));
    assert_eq!(detail(fans.get(()).await), Some(FaultDetail::InsufficientSelectors));
    assert_eq!(detail(fans.get([("Nome", "rear")]).await), Some(FaultDetail::UnexpectedSelectors));
    assert!(fans.get([("Name", "side")]).await.unwrap_err().is_fault(FaultKind::DestinationUnreachable));
}

#[tokio::test]
async fn changes_stay_in_memory() {
    let folder = folder(&[("fans.xml", fans())]);
    let simulator = Simulator::start(&mut command(&folder, ". --listen 0"));
    let (class, new) = (simulator.class("ACME_Fan"), Instance::new(&format!("{BASE}/ACME_Fan")));
    let side = new.clone().with("Name", "side").with("Speed", 7);
    let created = simulator.client().follow(&class.create(&side).await.unwrap().reference);
    assert!(class.create(&side).await.unwrap_err().is_fault(FaultKind::AlreadyExists));
    created.put_fragment("Speed/text()", "8").await.unwrap();
    class.select([("Name", "rear")]).put(&new.with("Speed", 6)).await.unwrap();
    assert!(created.put_fragment("Name/text()", "rear").await.unwrap_err().is_fault(FaultKind::AlreadyExists));
    class.delete([("Slot", "1")]).await.unwrap();
    assert_eq!(simulator.values("ACME_Fan", "Speed").await, ["6", "8"]);
    assert_eq!(simulator.values("ACME_Fan", "Name").await, ["rear", "side"]);
    assert_eq!(std::fs::read_to_string(folder.path().join("fans.xml")).unwrap(), fans());
}

#[tokio::test]
async fn each_reference_leads_to_its_own_instance() {
    let routes = ["<Name>a</Name><Mask>8</Mask>", "<Name>a</Name><Mask>16</Mask>", "<Name>b</Name><Mask>8</Mask>"];
    let simulator = Simulator::on(&[("routes.xml", pulled(&routes.map(fan)))]);
    let found = simulator.class("ACME_Fan").enumerate_with_references().into_vec().await.unwrap();
    assert_eq!(found.len(), 3);
    for (instance, reference) in found {
        assert_eq!(simulator.client().follow(&reference).get().await.unwrap(), instance);
    }
}

#[tokio::test]
async fn mof_gives_keys_and_superclasses() {
    let later = fan("<Name>newer</Name><Slot>2</Slot>");
    let simulator = Simulator::on(&[("a.xml", fans()), ("b.xml", later), ("acme.mof", MOF.to_owned())]);
    let fans = simulator.class("ACME_Fan");
    assert_eq!(simulator.values("ACME_Fan", "Name").await, ["front", "newer"]);
    assert_eq!(detail(fans.get([("Name", "front")]).await), Some(FaultDetail::UnexpectedSelectors));
    let references = fans.enumerate_references().into_vec().await.unwrap();
    assert_eq!(references[1].selectors().unwrap(), [("Slot", "2")].into());
    let query = wsman::client::Filter::wql("SELECT * FROM ACME_Device");
    assert_eq!(simulator.class("*").enumerate().filter(query).into_vec().await.unwrap().len(), 2);
    assert!(simulator.messages().contains("b.xml` replaces an earlier one"));
}
