//! Identify (DSP0226 clause 11).

use crate::fixtures::{builder, disks, store};
use crate::message::*;

const PROTOCOL: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd";

/// R11-1 R11-3 R11-6 R5.3.4-1
#[tokio::test]
async fn identify_needs_no_header_and_names_the_protocol() {
    let service = builder().product("Acme", "2.1").build().unwrap();
    let answer = bare("<wsmid:Identify/>").send(&service).await;
    assert_eq!(answer.text("wsmid:IdentifyResponse/wsmid:ProtocolVersion"), PROTOCOL);
    assert_eq!(
        (answer.text("wsmid:ProductVendor"), answer.text("wsmid:ProductVersion")),
        ("Acme".into(), "2.1".into())
    );
    assert_eq!(answer.texts("wsmid:AddressingVersionURI"), [WSA, WSA10]);
    assert_eq!(
        answer.text("wsmid:SecurityProfileName"),
        "http://schemas.dmtf.org/wbem/wsman/1/wsman/secprofile/http/basic"
    );
}

/// R11-2
#[tokio::test]
async fn identify_ignores_optional_headers_however_wrong() {
    let headers =
        ["<x:Odd s:mustUnderstand='false'/>", "<wsman:MaxEnvelopeSize>1</wsman:MaxEnvelopeSize>", "<wsa:To/>"];
    for header in headers {
        let answer = bare("<wsmid:Identify/>").header(header).send(&disks(0)).await;
        assert_eq!(answer.text("wsmid:ProtocolVersion"), PROTOCOL);
    }
}

/// R11-4 R5.4.5-2
#[tokio::test]
async fn only_identify_is_served_without_authentication() {
    let disks = store(1);
    let service = builder().resource(disks.clone()).build().unwrap();
    for path in ["/wsman-anon", "/wsman-anon/identify"] {
        let answer = bare("<wsmid:Identify/>").anonymously(path).send(&service).await;
        assert_eq!(answer.text("wsmid:ProtocolVersion"), PROTOCOL);
        assert!(!answer.has("wsmid:ProductVersion"));
        for request in [get(1), transfer("Delete", "<wsmid:Identify/>").lun(1)] {
            assert_eq!(request.anonymously(path).send(&service).await.fault(), "wsman:AccessDenied");
        }
    }
    assert_eq!(bare("<wsmid:Identify/>").anonymously("/wsman").send(&service).await.status, 401);
    assert_eq!(disks.len(), 1);
}
