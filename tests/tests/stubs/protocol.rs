//! The bundled stubs, used as a WS-Management client and service use them.

use wsman::protocol::identify::{IdentifyResponse, IdentifyResponseType, IdentityClient};
use wsman::protocol::transfer::{ResourceCreated, ResourceFactory, ResourceFactoryClient, ResourceFactoryServer};
use wsman::soap::{Addressing, Call, Context, Dispatcher, EndpointReference, Fault, FaultCode, Version};
use wsman::transport::InProcess;
use wsman::xml::Element;

use crate::Canned;

struct Factory;

impl ResourceFactory for Factory {
    async fn create(&self, context: &mut Context, resource: Element) -> Result<ResourceCreated, Fault> {
        let key = context.request().header("urn:x", "Key").unwrap().clone();
        context.add_reply_header(Element::new("{urn:x}Took"));
        context.add_reply_body(resource);
        Ok(ResourceCreated(EndpointReference::anonymous(context.addressing().unwrap()).with_parameter(key)))
    }
}

#[tokio::test]
async fn headers_and_extra_bodies_pass_through_the_stubs() {
    let key = Version::Soap12.must_understand(Element::new("{urn:x}Key"));
    let transport = InProcess::new(ResourceFactoryServer::new(Factory).understanding("{urn:x}Key"));
    for version in [Addressing::V2004, Addressing::V10] {
        let call = Call::new(&transport).header(key.clone()).addressing(version);
        let created = ResourceFactoryClient::new(&call).create(&Element::new("Disk")).await.unwrap();
        assert_eq!(created.0, EndpointReference::anonymous(version).with_parameter(key.clone()));
        let reply = call.take_reply().unwrap();
        assert_eq!((reply.addressing(), &reply.body[1]), (Some(version), &Element::new("Disk")));
        assert!(reply.header("urn:x", "Took").is_some());
    }

    let unaware = Call::new(InProcess::new(ResourceFactoryServer::new(Factory))).header(key);
    let error = ResourceFactoryClient::new(unaware).create(&Element::new("Disk")).await.unwrap_err();
    assert_eq!(error.fault().unwrap().code(), FaultCode::MustUnderstand);
}

#[tokio::test]
async fn identify_has_no_headers_and_reads_both_spellings() {
    let initiative = |tag| {
        format!("<{tag}><InitiativeName>DASH</InitiativeName><InitiativeVersion>1.0.0</InitiativeVersion></{tag}>")
    };
    let transport = Canned::answering(&format!(
        "<IdentifyResponse xmlns='http://schemas.dmtf.org/wbem/wsman/identity/1/wsmanidentity.xsd'>
           <ProtocolVersion>urn:v</ProtocolVersion>{}{}</IdentifyResponse>",
        initiative("IntiativeSupport"),
        initiative("InitiativeSupport"),
    ));
    let IdentifyResponse(reply) = IdentityClient::new(&transport).identify(&Default::default()).await.unwrap();
    let IdentifyResponseType { initiative_support, intiative_support, .. } = reply;
    assert_eq!((initiative_support.len(), &initiative_support), (1, &intiative_support));
    let sent = transport.last();
    assert_eq!(sent.action(), None);
    assert_eq!(sent.into_envelope("urn:url").headers, []);
}
