//! The form of faults (DSP0226 clause 14), in both directions.

use std::time::Duration;

use wsman::management::{Fault, FaultDetail, FaultKind as Kind};
use wsman::service::Request;
use wsman::soap::{self, Addressing, Envelope, Version};
use wsman::xml::Element;

use crate::answer::Answer;
use crate::fixtures::{Getter, disk, disks, serving};
use crate::message::*;

async fn returned(fault: Fault) -> Answer {
    get(1).send(&serving(Getter(move |_: &Request| Err(fault.clone())))).await
}

fn read(xml: &str) -> Fault {
    Envelope::from_xml(xml.as_bytes()).unwrap().fault().unwrap().into()
}

/// R14.1-1 R14.2-1
#[tokio::test]
async fn a_fault_has_the_standard_outline() {
    let answer = get(1).selectors(&[]).send(&disks(1)).await;
    assert_eq!(answer.children("s:Header"), ["wsa:To", "wsa:Action", "wsa:MessageID", "wsa:RelatesTo"]);
    assert_eq!(answer.text("wsa:RelatesTo"), MESSAGE_ID);
    assert_eq!(answer.children("s:Envelope/s:Body/s:Fault"), ["s:Code", "s:Reason", "s:Detail"]);
    assert_eq!(answer.qnames("s:Code/s:Value"), ["s:Sender"]);
    assert_eq!(answer.qnames("s:Code/s:Subcode/s:Value"), ["wsman:InvalidSelectors"]);
    assert_eq!(answer.attributes("s:Reason/s:Text", "lang"), ["en"]);
}

/// R14.2-2 R14.6-1
#[tokio::test]
async fn each_fault_has_the_subcode_code_and_action_of_its_specification() {
    let eventing = "http://schemas.xmlsoap.org/ws/2004/08/eventing";
    let management = [
        Kind::AccessDenied,
        Kind::AlreadyExists,
        Kind::CannotProcessFilter,
        Kind::Concurrency,
        Kind::DeliveryRefused,
        Kind::EncodingLimit,
        Kind::EventDeliverToUnusable,
        Kind::FragmentDialectNotSupported,
        Kind::InternalError,
        Kind::InvalidBookmark,
        Kind::InvalidOptions,
        Kind::InvalidParameter,
        Kind::InvalidSelectors,
        Kind::NoAck,
        Kind::QuotaLimit,
        Kind::SchemaValidationError,
        Kind::TimedOut,
        Kind::UnsupportedFeature,
    ];
    let enumeration = [
        Kind::FilterDialectRequestedUnavailable,
        Kind::FilteringNotSupported,
        Kind::InvalidEnumerationContext,
        Kind::InvalidExpirationTime,
        Kind::UnableToRenew,
        Kind::UnsupportedExpirationType,
    ];
    let families: [(_, _, &[Kind]); 5] = [
        ("wsman:", "http://schemas.dmtf.org/wbem/wsman/1/wsman", &management),
        ("wsen:", WSEN, &enumeration),
        ("wsa:", WSA, &[Kind::ActionNotSupported, Kind::DestinationUnreachable, Kind::EndpointUnavailable]),
        ("wxf:", TRANSFER, &[Kind::InvalidRepresentation]),
        (
            "",
            eventing,
            &[Kind::DeliveryModeRequestedUnavailable, Kind::EventSourceUnableToProcess, Kind::InvalidMessage],
        ),
    ];
    let receivers = "DeliveryRefused InternalError TimedOut InvalidEnumerationContext EndpointUnavailable \
                     EventSourceUnableToProcess";
    for (prefix, specification, kinds) in families {
        for kind in kinds {
            let (name, answer) = (format!("{kind:?}"), returned(Fault::new(*kind, "why")).await);
            let (code, status) = if receivers.contains(&name) { ("s:Receiver", 500) } else { ("s:Sender", 400) };
            assert_eq!(answer.fault(), format!("{prefix}{name}"));
            assert_eq!((answer.qnames("s:Code/s:Value"), answer.status), (vec![code.into()], status), "{name}");
            assert_eq!(answer.text("wsa:Action"), format!("{specification}/fault"));
            assert_eq!(read(&answer.xml).kind(), Some(*kind));
        }
    }
    let unreadable = action(&format!("{WSEN}/Pull"), "<x:Other/>").send(&disks(1)).await;
    assert_eq!(unreadable.fault(), "wsman:SchemaValidationError");
}

/// R5.4.5-3
#[tokio::test]
async fn a_handler_says_why_a_resource_cannot_be_reached() {
    let offline = Fault::new(Kind::EndpointUnavailable, "spun down").with_detail(FaultDetail::ResourceOffline);
    let answer = returned(offline.with_retry_after(Duration::from_secs(2))).await;
    assert_eq!(answer.fault(), "wsa:EndpointUnavailable ResourceOffline");
    assert_eq!(answer.text("wsa:RetryAfter"), "2000");
    assert_eq!(read(&answer.xml).retry_after(), Some(Duration::from_secs(2)));
    assert_eq!(returned(Fault::not_found()).await.fault(), "wsa:DestinationUnreachable");
    assert_eq!(returned(Fault::internal("broken")).await.fault(), "wsman:InternalError");
}

#[tokio::test]
async fn a_fault_of_the_handlers_own_passes_unchanged() {
    let own =
        soap::Fault::sender("worn out").with_subcode("{urn:extra}Worn").with_detail(Element::new("{urn:extra}Why"));
    let answer = returned(own.into()).await;
    assert_eq!((answer.fault(), answer.children("s:Detail")), ("x:Worn".into(), vec!["x:Why".into()]));
    assert_eq!(read(&answer.xml).to_string(), "worn out (Worn)");
}

#[tokio::test]
async fn a_handler_that_panics_or_returns_what_xml_cannot_carry_is_an_internal_error() {
    let service = serving(Getter(|request: &Request| match request.selectors().text("Lun") {
        Some("1") => panic!("the password is swordfish"),
        Some("2") => Ok(crate::storage::Disk { label: "\u{1}".to_owned().into(), ..disk(2) }),
        _ => Ok(disk(3)),
    }));
    for lun in [1, 2] {
        let answer = get(lun).send(&service).await;
        assert_eq!(answer.fault(), "wsman:InternalError");
        assert!(!answer.xml.contains("swordfish"));
    }
    assert_eq!(get(3).send(&service).await.luns(), [3]);
}

#[test]
fn a_fault_is_recognised_in_every_version() {
    let kinds = [Kind::InvalidHeader, Kind::MissingHeader, Kind::InvalidEnumerationContext, Kind::QuotaLimit];
    for version in [Version::Soap11, Version::Soap12] {
        for (addressing, kind) in [Addressing::V2004, Addressing::V10].into_iter().flat_map(|it| kinds.map(|k| (it, k)))
        {
            let sent = Fault::new(kind, "why").with_detail(FaultDetail::UriLimitExceeded).to_soap(version, addressing);
            let fault = read(&Envelope::new(version).with_body(sent.to_element(version)).to_xml().unwrap());
            assert_eq!((fault.kind(), fault.detail()), (Some(kind), Some(FaultDetail::UriLimitExceeded)));
        }
    }
}

#[test]
fn the_message_of_a_windows_fault_is_the_innermost() {
    let fault = |detail: &str| {
        let code =
            "<s:Code><s:Value>s:Receiver</s:Value><s:Subcode><s:Value>w:InternalError</s:Value></s:Subcode></s:Code>";
        let body = format!(
            "<s:Fault>{code}<s:Reason><s:Text>vague</s:Text></s:Reason><s:Detail>{detail}</s:Detail></s:Fault>"
        );
        read(&format!("<s:Envelope xmlns:s='{SOAP}' xmlns:w='{}'><s:Body>{body}</s:Body></s:Envelope>", PREFIXES[4].1))
    };
    let nested = fault(
        "<WSManFault xmlns='urn:f' Code='5' Machine='outer'><Message><ProviderFault provider='Disks'>\
         <WSManFault Code='2150858778' Machine='inner'><Message> No such class. </Message></WSManFault>\
         <ExtendedError><Status><Description/></Status></ExtendedError></ProviderFault></Message></WSManFault>",
    );
    assert_eq!(nested.to_string(), "No such class. (InternalError, 0x8033801a)");
    let error = nested.windows().unwrap();
    assert_eq!((error.machine(), error.provider()), (Some("inner"), Some("Disks")));
    let wmi = fault(
        "<MSFT_WmiError xmlns='urn:e'><CIMStatusCode>6</CIMStatusCode><Message>Gone.</Message>\
         <error_Code>-2147217406</error_Code></MSFT_WmiError>",
    );
    assert_eq!(
        (wmi.to_string(), wmi.windows().unwrap().cim_status()),
        ("Gone. (InternalError, 0x80041002)".into(), Some(6))
    );
    assert_eq!(fault("<WSManFault xmlns='urn:f'><Message/></WSManFault>").message(), "vague");
}
