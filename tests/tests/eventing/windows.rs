//! Replays a subscription to the event log of Windows. Nothing connects to the addresses in it.

use wsman::client::Filter;
use wsman::eventing::{Bookmark, Notification, Subscribe};
use wsman::xml::Element;
use wsman_tests::outside::shared;

use crate::support::device::Device;
use crate::support::doc::{WSE, envelope};

const EVENT_LOG: &str = "http://schemas.microsoft.com/wbem/wsman/1/windows/EventLog";
const EVENT: &str = "http://schemas.microsoft.com/win/2004/08/events/event";

fn saved(name: &str) -> String {
    std::fs::read_to_string(shared(&format!("wire/wmi-txwinrm-gpl/data_subscribe/{name}.xml"))).unwrap()
}

#[tokio::test(start_paused = true)]
#[ignore = "needs ../shared"]
async fn the_client_follows_the_saved_windows_subscription() {
    let mut device = Device::new();
    let log = device.client.untyped(EVENT_LOG);
    let query = Filter::other("http://schemas.microsoft.com/win/2004/08/events/eventquery", Element::new("QueryList"));
    let options = Subscribe::pull().filter(query).resume_from(None);
    let answering = async { device.call().await.answer(saved("subscribe_resp")) };
    let mut events = tokio::join!(log.subscribe(options.clone()), answering).0.unwrap().cast::<Element>();

    let pull = device.call().await.answer(saved("pull_resp_01"));
    assert_eq!(pull.text("wsen:EnumerationContext"), "uuid:00A69F40-AF0D-4E6D-93BD-EFE6AADC3F51");
    assert_eq!(pull.text("s:Header/wse:Identifier"), "885E9924-235C-44EB-9834-B3440B7DCD38");
    assert_eq!(pull.text("s:Header/wsman:ResourceURI"), EVENT_LOG);
    let Some(Notification::Event(event)) = events.try_next().await.unwrap() else { panic!("no event") };
    assert_eq!(event.child(EVENT, "System").unwrap().child(EVENT, "EventRecordID").unwrap().text(), "3847");

    let pull = device.call().await.answer(saved("pull_resp_02"));
    assert_eq!(pull.text("wsen:EnumerationContext"), "uuid:05071354-C4AD-4745-AA80-1127029F660E");
    let waiting = device.call().await;
    assert_eq!(waiting.doc.text("wsen:EnumerationContext"), "uuid:F31A07AC-3B61-4ECC-A489-1B492FA1E7D6");
    assert!(device.is_left_alone_for(3000).await, "an Expires of zero needs no Renew");

    let stored = events.bookmark().unwrap().to_string();
    let (closed, last) = tokio::join!(events.unsubscribe(), async { device.call().await.answer(envelope("", "")) });
    assert_eq!((closed.unwrap(), last.action()), ((), format!("{WSE}/Unsubscribe")));

    let resuming = log.subscribe(options.resume_from(stored.parse::<Bookmark>().unwrap()));
    let (_, request) = tokio::join!(resuming, async { device.call().await.answer(saved("subscribe_resp")) });
    assert_eq!(request.attributes("wsman:Bookmark/?:BookmarkList/?:Bookmark", "RecordId"), ["3847"]);
}
