use std::sync::Arc;

use crate::bank_service::{self, Bank, Complaint, Greet, LobbyClient, TellerClient, Withdraw, WithdrawHeaders};
use wsman::soap::{Error, FaultCode, Version};
use wsman::transport::InProcess;
use wsman::xml::Element;

use crate::{Canned, answer, is_not_supported};

const SESSION: &str = "<b:Session s:mustUnderstand='true'><b:token>t</b:token></b:Session>";
const WITHDRAW: &str = "<b:Withdraw><b:owner>o</b:owner><b:amount>1</b:amount></b:Withdraw>";

#[tokio::test]
async fn every_operation_works_in_both_versions() {
    let bank = Arc::new(Bank::default());
    let transport = InProcess::new(bank.dispatcher());
    bank_service::visit(&transport, Version::Soap11).await;
    bank_service::visit(&transport, Version::Soap12).await;
    assert_eq!(*bank.complaints.lock().unwrap(), ["très lent"; 2]);
}

#[tokio::test]
async fn the_first_binding_decides_the_version_and_the_action() {
    let transport = Canned::default();
    TellerClient::new(&transport).complain(&Complaint::default()).await.unwrap();
    let sent = transport.last();
    assert_eq!(
        (sent.version(), sent.action(), sent.addressing()),
        (Version::Soap11, Some("http://example.org/bank/complain"), None)
    );

    LobbyClient::new(&transport).greet(&Greet { name: "n".into(), visits: 1 }).await.unwrap_err();
    let sent = transport.last();
    assert_eq!((sent.version(), sent.action()), (Version::Soap12, None));
    let parts = [Element::new("name").with_text("n"), Element::new("visits").with_text("1")];
    let wrapper = parts.into_iter().fold(Element::new("{http://example.org/bank/lobby}Greet"), Element::with_child);
    assert_eq!(sent.envelope().body, [wrapper]);
}

#[tokio::test]
async fn the_body_decides_unless_an_addressing_header_does() {
    let server = Arc::new(Bank::default()).dispatcher();
    for action in ["", "urn:careless", "http://example.org/bank/withdraw"] {
        assert_eq!(answer(&server, action, SESSION, WITHDRAW).await.body[0].name().local(), "WithdrawResponse");
    }
    assert!(is_not_supported(&answer(&server, "", "<w:Action>urn:other</w:Action>", WITHDRAW).await));
    assert!(is_not_supported(&answer(&server, "", "", "<b:Deposit/>").await));
}

#[tokio::test]
async fn an_unreadable_request_is_the_senders_fault() {
    let server = Arc::new(Bank::default()).dispatcher();
    let fault = answer(&server, "", SESSION, &WITHDRAW.replace('1', "much")).await.fault().unwrap();
    assert_eq!(fault.code(), FaultCode::Sender);
    assert!(fault.reason().contains("much") && fault.reason().contains("/Withdraw/amount (line 3"), "{fault}");
}

#[tokio::test]
async fn errors_say_what_went_wrong() {
    let withdraw = async |transport: &Canned, owner: &str| {
        let request = Withdraw { owner: owner.into(), amount: 1 };
        TellerClient::new(transport).withdraw(&request, &WithdrawHeaders::default()).await.unwrap_err()
    };
    let wrong = Canned::answering("<b:Receipt/>");
    let error = withdraw(&wrong, "o").await;
    assert!(error.to_string().contains("expected the element {http://example.org/bank}WithdrawResponse"), "{error}");
    assert!(matches!(error, Error::Decode { bytes, .. } if bytes == wrong.reply.as_ref().unwrap().as_bytes()));

    let silent = Canned::default();
    assert!(matches!(withdraw(&silent, "\0").await, Error::Encode(_)));
    assert!(silent.sent.lock().unwrap().is_empty());
    assert_eq!(withdraw(&silent, "o").await.to_string(), "cannot read the reply: the service sent no envelope");

    let damaged = Canned::answering(
        "<s:Fault><s:Detail><b:Overdrawn><b:shortfall>x</b:shortfall></b:Overdrawn></s:Detail></s:Fault>",
    );
    assert!(matches!(withdraw(&damaged, "o").await, Error::Fault(fault) if fault.details().count() == 1));
}
