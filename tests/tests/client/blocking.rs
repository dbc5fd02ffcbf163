//! The blocking twin.

use wsman::client::blocking::Client;

use crate::lab::LabFan;
use crate::script::*;

#[test]
fn an_enumeration_is_an_iterator_that_releases_when_dropped() {
    let script = Script::of([&fan("a"), &opened("c", "ab"), &pulled(Some("c"), "cd"), ""]);
    let fans = Client::new(script.client()).unwrap().resource::<LabFan>().locale("fr");
    assert_eq!(fans.get("a").unwrap().name, "a");
    assert_eq!(names(fans.enumerate().batch_size(2).take(3).map(Result::unwrap).collect()), "abc");
    assert_eq!(script.actions(), ["Get", "Enumerate", "Pull", "Release"]);
    assert!(script.sent(0).header("Locale").is_some());
}

#[tokio::test]
async fn it_works_inside_another_runtime() {
    let script = Script::new([Step::Late(std::time::Duration::from_millis(1), envelope("", &fan("a")))]);
    assert_eq!(Client::new(script.client()).unwrap().resource::<LabFan>().at("a").get().unwrap().name, "a");
}
