//! Our client against our service, in both versions of WS-Transfer.

use wsman::Client;
use wsman::client::{Expression, TransferVersion};
use wsman::management::FaultKind;
use wsman::xml::Element;

use crate::support::{Drive, drive, service};

const VERSIONS: [TransferVersion; 2] = [TransferVersion::V2004, TransferVersion::V2009];

#[tokio::test]
async fn the_client_edits_fragments() {
    for version in VERSIONS {
        let service = service();
        let bay = Client::new(service.in_process()).transfer(version).resource::<Drive>().at(2);
        bay.put_fragment("Label/text()", "a & b").await.unwrap();
        bay.put_fragment("Cache/@mode", "safe").await.unwrap();
        bay.create_fragment("Host[3]", Element::new("Host").with_text("c")).await.unwrap();
        bay.delete_fragment("Host[1]").await.unwrap();
        let expected =
            "d:Drive(d:Bay(2) d:Serial(S1) d:Label(a & b) d:Host(b) d:Host(c) d:Cache(@mode=safe d:Size(64)))";
        assert_eq!(drive(&service).await, expected);
        let hosts = bay.get_fragment(Expression::name("{urn:example:drives}Host")).await.unwrap();
        assert_eq!(hosts.elements().map(Element::text).collect::<Vec<_>>(), ["b", "c"]);
        assert_eq!(bay.get_fragment("Cache/Size div 2").await.unwrap().text(), "32");
        assert!(
            bay.put_fragment("Cache/Size/text()", "x").await.unwrap_err().is_fault(FaultKind::InvalidRepresentation)
        );
    }
}

#[tokio::test]
async fn the_client_moves_whole_instances() {
    for version in VERSIONS {
        let client = Client::new(service().in_process()).transfer(version);
        let drives = client.resource::<Drive>();
        let mut copy = Drive { bay: 3, ..drives.get(2).await.unwrap() };
        let created = client.follow(&drives.create(&copy).await.unwrap().reference);
        copy.host.clear();
        assert_eq!(created.put(&copy).await.unwrap(), copy);
        assert_eq!(drives.get(3).await.unwrap(), copy);
        created.delete().await.unwrap();
        assert!(drives.get(3).await.unwrap_err().is_fault(FaultKind::DestinationUnreachable));
    }
}
