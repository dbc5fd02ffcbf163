//! Envelopes, faults, endpoint references and the rules around a dispatcher.

mod envelope;
mod fault;
mod reference;
mod respond;

use wsman_runtime::soap::{Envelope, Version};

const WSA04: &str = "http://schemas.xmlsoap.org/ws/2004/08/addressing";
const WSA10: &str = "http://www.w3.org/2005/08/addressing";

/// An envelope in which `s` is SOAP, `a` and `w` are the two Addressing versions, and `x` is `urn:x`.
fn envelope(version: Version, headers: &str, body: &str) -> Envelope {
    let declarations = format!("xmlns:s='{}' xmlns:a='{WSA04}' xmlns:w='{WSA10}' xmlns:x='urn:x'", version.namespace());
    let text = format!("<s:Envelope {declarations}><s:Header>{headers}</s:Header><s:Body>{body}</s:Body></s:Envelope>");
    Envelope::from_xml(text.as_bytes()).unwrap()
}

/// What the other side reads.
fn sent(envelope: &Envelope) -> Envelope {
    Envelope::from_xml(envelope.to_xml().unwrap().as_bytes()).unwrap()
}
