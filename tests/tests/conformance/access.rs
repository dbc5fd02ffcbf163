//! Who may do what.

use std::sync::{Arc, Mutex};

use wsman::service::{Operation, Route, Service};

use crate::fixtures::{builder, disks, store};
use crate::message::*;

#[tokio::test]
async fn the_hook_authorises_by_caller_resource_and_operation() {
    let disks = store(1);
    let service = builder().resource(disks.clone()).route(Route::new(store(1)).at("urn:secret")).authorize(|request| {
        request.caller().name() == Some("alice")
            || (request.operation().is_read_only() && request.resource_uri() == DISK)
    });
    let service = service.build().unwrap();
    for request in [get(1), list(""), bare("<wsmid:Identify/>")] {
        request.user("bob").send(&service).await.ok();
    }
    let refused = [put(1, ""), transfer("Delete", "").lun(1), get(1).at("urn:secret"), get(1).at("urn:unknown")];
    for request in refused {
        assert_eq!(request.user("bob").send(&service).await.fault(), "wsman:AccessDenied");
    }
    assert_eq!(disks.len(), 1);
    transfer("Delete", "").lun(1).send(&service).await.ok();
}

#[tokio::test]
async fn the_hook_is_told_the_operation_that_would_run() {
    let seen = Arc::new(Mutex::new(None));
    let noted = seen.clone();
    let service = builder().resource(store(1)).authorize(move |request| {
        *noted.lock().unwrap() = Some((request.operation(), request.resource_uri().to_owned()));
        false
    });
    let service = service.build().unwrap();
    let w3c = "http://www.w3.org/2009/02/ws-tra";
    let wrapped = |attributes| format!("<Delete xmlns='{w3c}' {attributes}/>");
    let fragment = "<wsman:FragmentTransfer>Label</wsman:FragmentTransfer>";
    let cases = [
        (create(""), Operation::Create),
        (create("").header(fragment), Operation::Put),
        (transfer("Delete", "").header(fragment), Operation::Put),
        (action(&format!("{w3c}/Delete"), &wrapped("")), Operation::Delete),
        (action(&format!("{w3c}/Delete"), &wrapped("Dialect='urn:any'")), Operation::Put),
        (action(&format!("{w3c}/Delete"), &(wrapped("") + &wrapped("Dialect='urn:any'"))), Operation::Delete),
        (bare(&wrapped("")), Operation::Delete),
        (bare("<wsen:Enumerate/>"), Operation::Enumerate),
        (pull("any", 1), Operation::Continue),
        (action(&format!("{DISK}/Resize"), "").without("wsman:ResourceURI"), Operation::Invoke),
    ];
    for (request, operation) in cases {
        assert_eq!(request.send(&service).await.fault(), "wsman:AccessDenied");
        assert_eq!(seen.lock().unwrap().take(), Some((operation, DISK.to_owned())));
    }
    let disguised = bare(&wrapped("")).soap_action(&format!("{w3c}/Get")).send(&service).await;
    assert_eq!(disguised.fault(), "wsa:InvalidMessageInformationHeader");
}

/// R8.1-6
#[tokio::test]
async fn one_caller_cannot_use_the_context_of_another() {
    let service = disks(2);
    let context = enumerate("").send(&service).await.context();
    for verb in ["Pull", "Renew", "GetStatus", "Release"] {
        let stolen = next(verb, &context, "").user("bob").send(&service).await;
        let guessed = next(verb, "uuid:0", "").user("bob").send(&service).await;
        assert_eq!(stolen.fault(), "wsen:InvalidEnumerationContext");
        assert_eq!(stolen.text("s:Reason"), guessed.text("s:Reason"));
    }
    assert_eq!(pull(&context, 9).at("urn:other").send(&service).await.fault(), "wsen:InvalidEnumerationContext");
    assert_eq!(pull(&context, 9).send(&service).await.luns(), [1, 2]);
}

#[test]
fn a_service_that_is_set_up_wrongly_says_why() {
    let untyped = || Route::new(wsman::service::MemoryStore::<wsman::cim::Instance>::new());
    let cases = [
        (Service::builder().resource(store(0)), "has no authentication"),
        (builder().resource(store(0)).resource(store(0)), "two resources have the URI http://example.org/2026/Disk"),
        (builder().route(untyped()), "has no URI"),
        (builder().route(Route::new(store(0)).read_only(["Lable"])), "has no property Lable"),
        (builder().default_resource("urn:none"), "urn:none is not served"),
    ];
    for (builder, expected) in cases {
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
