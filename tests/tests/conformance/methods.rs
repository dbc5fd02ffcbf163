//! Custom actions (DSP0226 clause 9).

use wsman::cim::Instance;
use wsman::protocol::eventing::{GetStatus, GetStatusResponse, SubscriptionManager, SubscriptionManagerServer};
use wsman::service::{Request, Route, Service};
use wsman::soap::{self, Context};
use wsman::xml::Element;

use crate::fixtures::{builder, store};
use crate::message::*;
use crate::storage::{DiskRescanInput, DiskRescanOutput, DiskResizeInput, DiskResizeOutput};

fn service() -> Service {
    let disks = store(1);
    let route = Route::new(disks.clone())
        .method(move |_, key, input: DiskResizeInput| {
            let mut output = DiskResizeOutput::default();
            let resized = disks.modify(key, |disk| output.previous = std::mem::replace(&mut disk.size, input.size));
            async { resized.map(|_| output) }
        })
        .static_method(|_, _: DiskRescanInput| async {
            Ok(DiskRescanOutput { return_value: 4096.into(), ..DiskRescanOutput::default() })
        })
        .method_named("Blink", |request, key, input: Instance| async move {
            let said = format!("{} {} {}", request.caller().name().unwrap(), key.lun, input.text("Times").unwrap());
            Ok(Instance::input("Blink").with("Said", said))
        });
    builder().route(route).build().unwrap()
}

fn invoke(method: &str, parameters: &str) -> Message {
    action(&format!("{DISK}/{method}"), &format!("<d:{method}_INPUT>{parameters}</d:{method}_INPUT>"))
}

/// R9-1 R9-2 R5.4.6.5-4 R5.4.2.1-4
#[tokio::test]
async fn each_method_has_its_own_action_and_typed_parameters() {
    let service = service();
    let answer = invoke("Resize", "<d:Size>7</d:Size>").lun(1).send(&service).await;
    assert_eq!(answer.text("wsa:Action"), format!("{DISK}/ResizeResponse"));
    assert_eq!(answer.text("wsa:RelatesTo"), MESSAGE_ID);
    assert_eq!(answer.text("s:Body/d:Resize_OUTPUT/d:Previous"), "100");
    assert_eq!(get(1).send(&service).await.text("d:Size"), "7");
    let rescan = invoke("Rescan", "");
    for request in [rescan.clone(), rescan.without("wsman:ResourceURI"), action(&format!("{DISK}/Rescan"), "")] {
        assert_eq!(request.send(&service).await.text("d:Rescan_OUTPUT/d:ReturnValue"), "4096");
    }
    let untyped = invoke("Blink", "<d:Times>3</d:Times>").lun(1).send(&service).await;
    assert_eq!(untyped.text("d:Blink_OUTPUT/d:Said"), "alice 1 3");
}

/// R9-3
#[tokio::test]
async fn a_wrong_parameter_or_selector_stops_a_method() {
    let service = service();
    let cases = [
        (invoke("Resize", "<d:Size>big</d:Size>").lun(1), "wsman:InvalidParameter TypeMismatch"),
        (invoke("Resize", "<d:Width>1</d:Width>").lun(1), "wsman:InvalidParameter InvalidName"),
        (action(&format!("{DISK}/Resize"), "<d:Rescan_INPUT/>").lun(1), "wsman:InvalidParameter InvalidName"),
        (invoke("Resize", ""), "wsman:InvalidSelectors InsufficientSelectors"),
        (invoke("Rescan", "").lun(1), "wsman:InvalidSelectors UnexpectedSelectors"),
        (action("urn:other/Resize", "<d:Resize_INPUT/>").lun(1), "wsa:ActionNotSupported"),
    ];
    for (request, expected) in cases {
        assert_eq!(request.send(&service).await.fault(), expected);
    }
    assert_eq!(get(1).send(&service).await.text("d:Size"), "100");
}

#[tokio::test]
async fn the_reference_after_a_method_is_unknown() {
    let answer = invoke("Resize", "").lun(1).header("<wsman:RequestEPR/>").send(&service()).await;
    assert_eq!(answer.children("wsman:RequestedEPR"), ["wsman:EPRUnknown"]);
}

#[tokio::test]
async fn a_generated_server_is_served_under_the_same_rules() {
    struct Manager;
    impl SubscriptionManager for Manager {
        async fn get_status(&self, context: &mut Context, _: GetStatus) -> Result<GetStatusResponse, soap::Fault> {
            let caller = Element::new("{urn:extra}Caller").with_text(Request::of(context)?.caller().name().unwrap());
            Ok(GetStatusResponse { any: vec![caller], ..GetStatusResponse::default() })
        }
    }
    let service = builder().dispatcher(SubscriptionManagerServer::new(Manager));
    let service = service.authorize(|request| request.caller().name() == Some("alice")).build().unwrap();
    let eventing = "http://schemas.xmlsoap.org/ws/2004/08/eventing";
    let request = action(&format!("{eventing}/GetStatus"), &format!("<GetStatus xmlns='{eventing}'/>"));
    assert_eq!(request.send(&service).await.text("x:Caller"), "alice");
    assert_eq!(request.user("bob").send(&service).await.fault(), "wsman:AccessDenied");
}
