use wsman_runtime::soap::{
    Addressing, EndpointReference, Envelope, EnvelopeError, Error, Fault, FaultCode, NoFault, Request, Version,
};
use wsman_runtime::xml::{Element, Encoding, QName};

use crate::{WSA04, WSA10, envelope, sent};

const SOAP12: &str = Version::Soap12.namespace();

#[test]
fn content_keeps_the_prefixes_that_the_envelope_declared() {
    for version in [Version::Soap11, Version::Soap12] {
        let original = envelope(version, "<x:Kind s:mustUnderstand='1'>x:Disk</x:Kind>", "<x:One/> <Two>é</Two>");
        let copy = sent(&original);
        assert_eq!(copy, original);
        assert_eq!(copy.headers[0].resolve("x:Disk"), Some(QName::new("urn:x", "Disk")));
        assert_eq!((copy.version, copy.body.len()), (version, 2));
    }
}

#[test]
fn reads_utf16_with_soap_as_the_default_namespace() {
    let text = format!("<Envelope xmlns='{SOAP12}' xml:lang='de'><Body><Grüße xmlns=''/></Body></Envelope>");
    let read = Envelope::from_xml(&Encoding::Utf16Be.encode(text)).unwrap();
    assert!(sent(&read).body[0].is("", "Grüße"));
    assert!(read.to_xml().unwrap().contains("xml:lang=\"de\""));
}

#[test]
fn a_wrong_structure_is_named() {
    let error = |content: &str| {
        Envelope::from_xml(format!("<Envelope xmlns='{SOAP12}'>{content}</Envelope>").as_bytes())
            .unwrap_err()
            .to_string()
    };
    assert!(error("<Header/>").starts_with("the envelope has no Body"));
    assert!(error("<Body/><Body/>").starts_with("an envelope holds one Header and one Body"));
    assert!(error("<Body>\nhello</Body>").starts_with("SOAP allows no text here, in /Envelope/Body (line 2"));
}

#[test]
fn another_root_is_a_version_mismatch() {
    let error = Envelope::from_xml(b"<Envelope xmlns='urn:soap13'><Body/></Envelope>").unwrap_err();
    assert_eq!(error, EnvelopeError::VersionMismatch(QName::new("urn:soap13", "Envelope")));
    assert_eq!(Fault::from(error).code(), FaultCode::VersionMismatch);
}

#[test]
fn addressing_headers_are_trimmed_text() {
    let read = envelope(
        Version::Soap12,
        "<w:Action s:mustUnderstand='true'>\n urn:a </w:Action><w:RelatesTo>0</w:RelatesTo>",
        "",
    );
    assert_eq!(read.addressing(), Some(Addressing::V10));
    assert_eq!((read.action().as_deref(), read.relates_to().as_deref(), read.to()), (Some("urn:a"), Some("0"), None));
}

#[test]
fn a_request_gets_the_addressing_headers_that_it_lacks() {
    let request = Request::new(envelope(Version::Soap12, "<a:To>urn:mine</a:To>", "")).with_action("urn:a");
    assert_eq!(request.clone().into_envelope("urn:url").headers.len(), 1);

    let request = request.with_addressing(Addressing::V2004);
    let id = request.message_id().unwrap().to_owned();
    let written = sent(&request.into_envelope("urn:url"));
    assert_eq!((written.to().unwrap(), written.message_id().unwrap()), ("urn:mine".into(), id.into()));
    assert_eq!(written.headers.len(), 4);
    assert!(Version::Soap12.is_mandatory(written.header(WSA04, "Action").unwrap()));
}

#[test]
fn a_destination_gives_its_version_address_and_parameters() {
    let endpoint =
        EndpointReference::new("urn:there").with_version(Addressing::V10).with_parameter(Element::new("{urn:x}Key"));
    let written = sent(&Request::new(Envelope::default()).with_destination(&endpoint).into_envelope("urn:url"));
    assert_eq!(written.header(WSA10, "To").unwrap().text(), "urn:there");
    assert_eq!(written.header("urn:x", "Key").unwrap().attribute(WSA10, "IsReferenceParameter"), Some("true"));
}

#[test]
fn message_ids_are_distinct_uuids() {
    let new_id =
        || Request::new(Envelope::default()).with_addressing(Addressing::V2004).message_id().unwrap().to_owned();
    let ids: std::collections::BTreeSet<_> = std::iter::repeat_with(new_id).take(1000).collect();
    assert_eq!(ids.len(), 1000);
    for id in ids {
        let groups: Vec<_> = id.strip_prefix("uuid:").unwrap().split('-').collect();
        assert_eq!(groups.iter().map(|group| group.len()).collect::<Vec<_>>(), [8, 4, 4, 4, 12]);
        assert!(groups[2].starts_with('4') && groups[3].starts_with(['8', '9', 'a', 'b']));
    }
}

#[test]
fn an_error_page_is_shown_as_its_words() {
    let page = b"<html><STYLE>p { color: red }</STYLE><h1>Bad\x1b\n gateway</h1><br>try later</html>";
    assert_eq!(
        Error::<NoFault>::Http { status: 502, body: page.to_vec() }.to_string(),
        "HTTP status 502: Bad gateway try later"
    );
    let error = Envelope::from_reply(page.to_vec()).unwrap_err();
    assert!(error.to_string().ends_with("it says: Bad gateway try later"), "{error}");
    assert!(matches!(error, Error::Decode { bytes, .. } if bytes == page));
}
