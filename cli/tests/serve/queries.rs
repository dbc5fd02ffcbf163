//! WQL and CQL.

use wsman::client::Filter;
use wsman::management::FaultKind;

use crate::support::{Simulator, fan, pulled, texts};

fn simulator() -> Simulator {
    let fans = [
        "<Name>Front</Name><Speed>900</Speed><On>true</On>",
        r"<Name>it's\rear</Name><Speed>1200</Speed><On>false</On>",
        "<Name>spare</Name><Speed xsi:nil='true'/>",
    ];
    Simulator::on(&[("fans.xml", pulled(&fans.map(fan)))])
}

#[tokio::test]
async fn conditions_select_instances() {
    let (simulator, rear) = (simulator(), r"it's\rear");
    let wql = |condition: &str| Filter::wql(format!("select * from acme_fan where {condition}"));
    let cql = |condition: &str| Filter::cql(format!("SELECT * FROM ACME_Fan WHERE {condition}"));
    for (filter, names) in [
        (wql("Speed>=1000"), &[rear][..]),
        (wql("NOT Speed = 900"), &[rear]),
        (wql("Speed IS NULL or (On = TRUE and name = 'FRONT')"), &["Front", "spare"]),
        (wql("Name NOT LIKE '%t%'"), &["spare"]),
        (wql("Name = ?").bind(rear), &[rear]),
        (cql("ACME_Fan.Name = ?").bind(rear), &[rear]),
        (cql("Name != \"front\" and Speed <> 1200"), &["Front"]),
    ] {
        let found = simulator.class("*").enumerate().filter(filter.clone()).into_vec().await.unwrap();
        assert_eq!(texts(&found, "Name"), names, "{filter:?}");
    }
}

#[tokio::test]
async fn columns_come_as_each_language_gives_them() {
    let (simulator, query) = (simulator(), "select Speed from ACME_Fan where Speed = 900");
    for (filter, name) in [(Filter::wql(query), "XmlFragment"), (Filter::cql(query), "ACME_Fan")] {
        let found = simulator.class("ACME_Fan").enumerate().filter(filter).into_vec().await.unwrap();
        assert_eq!((found[0].class_name(), found[0].properties()), (name, vec![("Speed", "900".into())]));
    }
}

#[tokio::test]
async fn a_query_beyond_the_simulator_is_explained() {
    let simulator = simulator();
    for (query, reason) in [
        ("ASSOCIATORS OF {ACME_Fan}".to_owned(), "expected SELECT in the query, found `ASSOCIATORS`"),
        ("select * from ACME_Pump".to_owned(), "there is no class ACME_Pump"),
        ("select * from ACME_Fan where Speed =".to_owned(), "at the end of the query"),
        (format!("select * from ACME_Fan where {}", "(".repeat(10_000)), "nesting limit"),
    ] {
        let error = simulator.class("*").enumerate().filter(Filter::wql(query)).into_vec().await.unwrap_err();
        assert!(error.is_fault(FaultKind::CannotProcessFilter) && error.to_string().contains(reason), "{error}");
    }
}
