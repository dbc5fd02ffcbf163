//! Our client against our service.

use std::time::Duration;

use wsman::Client;
use wsman::auth::{Authentication, Users};
use wsman::cim::Reference;
use wsman::client::{ErrorKind, Expression, Filter, TransferVersion};
use wsman::management::FaultKind;
use wsman::service::{MemoryStore, Route, Service, ServiceBuilder};
use wsman::soap::Addressing;
use wsman::xml::{Element, QName};

use crate::lab::{LabFan, LabFanSpinInput, LabFanSpinOutput, LabJob, LabRuns};
use crate::script::{FAN, names};

const AWKWARD: &str = "it's \"<&>\" ? \\ é";

fn fan(name: &str, speed: u32) -> LabFan {
    LabFan { name: name.into(), speed: speed.into(), ..Default::default() }
}

fn lab() -> ServiceBuilder {
    let labelled = LabFan { label: AWKWARD.to_owned().into(), ..fan("c", 30) };
    let fans = Route::new(MemoryStore::from_iter([fan("a", 10), fan("b", 20), labelled]));
    let fans = fans.method(|_, _, input: LabFanSpinInput| async move {
        let job = Reference::new(input.speed.into_option().unwrap_or_default()).into();
        Ok(LabFanSpinOutput { return_value: 4096.into(), job, ..Default::default() })
    });
    let jobs = MemoryStore::from_iter([LabJob { number: 7, ..Default::default() }]);
    Service::builder().route(fans).resource(jobs).resource(MemoryStore::<LabRuns>::new()).product("Lab", "1.0")
}

fn client() -> Client {
    Client::new(lab().auth(Authentication::none()).build().unwrap().in_process())
}

#[tokio::test]
async fn an_instance_lives_its_life_in_either_addressing_version() {
    for version in [Addressing::V2004, Addressing::V10] {
        let client = client().addressing(version).timeout(Duration::from_secs(5)).locale("en-US");
        let fans = client.resource::<LabFan>();
        let created = client.follow(&fans.create(&fan(AWKWARD, 1)).await.unwrap().reference);
        assert!(fans.create(&fan(AWKWARD, 1)).await.unwrap_err().is_fault(FaultKind::AlreadyExists));
        fans.put(&fan(AWKWARD, 2)).await.unwrap();
        let (value, reference) = created.get_with_reference().await.unwrap();
        assert_eq!((value, reference.known().unwrap()), (fan(AWKWARD, 2), Reference::new(AWKWARD)));
        created.delete().await.unwrap();
        assert!(fans.get(AWKWARD).await.unwrap_err().is_fault(FaultKind::DestinationUnreachable));
    }
}

#[tokio::test]
async fn references_are_results_and_keys() {
    let client = client();
    let input = LabFanSpinInput { speed: 7.into(), ..Default::default() };
    let job = client.resource::<LabFan>().invoke("a", &input).await.unwrap().job.into_option().unwrap();
    assert_eq!(client.follow(&job).get().await.unwrap().number, 7);
    let (runs, run) = (client.resource::<LabRuns>(), LabRuns { job: job.clone(), ..Default::default() });
    runs.create(&run).await.unwrap();
    assert_eq!(runs.get(job).await.unwrap(), run);
}

#[tokio::test]
async fn every_mode_and_filter_selects_the_right_instances() {
    let fans = client().resource::<LabFan>();
    assert_eq!(names(fans.enumerate().unoptimized().batch_size(2).into_vec().await.unwrap()), "abc");
    let filters = [Filter::xpath("Label = ?").bind(AWKWARD).into(), Filter::selectors([("Label", AWKWARD)])];
    for filter in filters {
        assert_eq!(names(fans.enumerate().filter(filter).into_vec().await.unwrap()), "c");
    }
    let references = fans.enumerate_references().into_vec().await.unwrap();
    assert_eq!(references, ["a", "b", "c"].map(Reference::new));
    let pairs = fans.enumerate_with_references().batch_size(1).into_vec().await.unwrap();
    assert_eq!(pairs[1], (fan("b", 20), Reference::new("b")));
    let refused = fans.enumerate().filter(Filter::wql("SELECT * FROM Lab_Fan")).into_vec().await.unwrap_err();
    assert!(refused.is_fault(FaultKind::FilterDialectRequestedUnavailable));
}

#[tokio::test]
async fn whole_instances_and_fragments_change_in_either_transfer_version() {
    for version in [TransferVersion::V2004, TransferVersion::V2009] {
        let client = client().transfer(version);
        let top = client.follow(&client.resource::<LabFan>().create(&fan("top", 1)).await.unwrap().reference);
        top.put(&fan("top", 2)).await.unwrap();
        let tags = QName::new(FAN, "Tags");
        top.create_fragment(Expression::name(tags.clone()), Element::new(tags).with_text(AWKWARD)).await.unwrap();
        top.put_fragment(Expression::xpath("p:Speed/text()").with_namespace("p", FAN), "21").await.unwrap();
        assert_eq!(top.get_fragment("Speed * 2").await.unwrap().text(), "42");
        assert_eq!(top.get_fragment(Expression::path("Tags[1]/text()")).await.unwrap().text(), AWKWARD);
        assert!(top.put_fragment("Speed/text()", "fast").await.unwrap_err().is_fault(FaultKind::InvalidRepresentation));
        top.delete_fragment("Tags").await.unwrap();
        assert_eq!(top.get().await.unwrap(), fan("top", 21), "{version:?}");
        top.delete().await.unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn a_renewed_enumeration_outlives_its_first_term() {
    let minute = Duration::from_secs(60);
    let mut fans = client().resource::<LabFan>().enumerate().batch_size(1).with_estimate().lifetime(minute);
    assert_eq!(fans.renew(minute * 3).await.unwrap(), Some(minute * 3));
    assert_eq!(fans.estimated_count(), Some(3));
    tokio::time::sleep(minute + minute / 2).await;
    assert!(fans.time_left().await.unwrap().is_some_and(|left| left > minute && left < minute * 2));
    assert_eq!(names(fans.into_vec().await.unwrap()), "abc");
}

#[tokio::test]
async fn the_blocking_client_talks_http() {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let builder = Client::builder(format!("http://{}/wsman", listener.local_addr().unwrap()));
    tokio::spawn(lab().auth(Users::new().with("ann", "right")).serve(listener));
    let calls = std::thread::spawn(move || {
        let client = builder.clone().digest("ann", "right").build_blocking().unwrap();
        assert_eq!(client.identify().unwrap().product_vendor(), Some("Lab"));
        assert_eq!(names(client.resource::<LabFan>().enumerate().batch_size(1).into_vec().unwrap()), "abc");
        let stranger = builder.digest("ann", "wrong").build_blocking().unwrap();
        assert_eq!(stranger.resource::<LabFan>().get("a").unwrap_err().kind(), ErrorKind::Authentication);
    });
    tokio::task::spawn_blocking(|| calls.join()).await.unwrap().unwrap();
}
