use wsman::soap::{Addressing, Call, Context, Fault};
use wsman::transport::InProcess;

use crate::bindings::fans::Fan;
use crate::bindings::lamps::Lamp;
use crate::bindings::shapes::*;
use crate::{Canned, answer, is_not_supported};

#[tokio::test]
async fn actions_and_addressing_come_from_the_wsdl() {
    let transport = Canned::answering("<f:Fan speed='1'/>");
    let client = ActionsClient::new(&transport);
    client.old().await.unwrap();
    client.metadata().await.unwrap();
    client.draft().await.unwrap();
    client.named().await.unwrap();
    PolicedClient::new(&transport).ask().await.unwrap();
    BodiesConsumerClient::new(&transport).alarm(&Lamp::default()).await.unwrap();
    BodiesConsumerClient::new(&transport).confirm(&Lamp::default()).await.unwrap();

    let sent = transport.sent.lock().unwrap();
    let expected = [
        ("urn:old", Some(Addressing::V2004)),
        ("urn:metadata", Some(Addressing::V10)),
        ("urn:draft", Some(Addressing::V10)),
        ("http://example.org/shapes/Actions/Chosen", None),
        ("http://example.org/shapes/Policed/AskRequest", Some(Addressing::V10)),
        ("http://example.org/shapes/Bodies/Alarm", None),
        ("http://example.org/shapes/Bodies/ConfirmSolicit", None),
    ];
    assert_eq!(sent.iter().map(|it| (it.action().unwrap(), it.addressing())).collect::<Vec<_>>(), expected);
}

struct Failing(Option<ActionsFault>);

impl Actions for Failing {
    async fn metadata(&self, _: &mut Context) -> Result<(), Fault> {
        self.0.clone().map_or(Ok(()), |fault| Err(fault.into()))
    }
}

#[tokio::test]
async fn replies_and_faults_have_their_own_actions() {
    let cases = [
        (None, "urn:answer"),
        (Some(ActionsFault::Lamp(Lamp { lit: true })), "urn:broken"),
        (Some(ActionsFault::Fan(Fan { speed: 0 })), "http://example.org/shapes/Actions/Metadata/Fault/Stalled"),
    ];
    for (fault, action) in cases {
        let call = Call::new(InProcess::new(ActionsServer::new(Failing(fault.clone()))));
        let error = ActionsClient::new(&call).metadata().await.err();
        assert_eq!(error.map(|error| error.declared().unwrap().clone()), fault);
        assert_eq!(call.take_reply().unwrap().action().unwrap(), action);
    }
}

struct Wall;

impl Switch for Wall {
    async fn toggle(&self, _: &mut Context, lamp: Lamp) -> Result<Lamp, Fault> {
        Ok(Lamp { lit: !lamp.lit })
    }

    async fn toggle_2(&self, _: &mut Context, fan: Fan) -> Result<Fan, Fault> {
        Ok(Fan { speed: -fan.speed })
    }
}

#[tokio::test]
async fn the_body_settles_a_shared_action() {
    let client = SwitchClient::new(InProcess::new(SwitchServer::new(Wall)));
    assert_eq!(client.toggle(&Lamp { lit: false }).await.unwrap(), Lamp { lit: true });
    assert_eq!(client.toggle_2(&Fan { speed: 2 }).await.unwrap(), Fan { speed: -2 });
    assert!(is_not_supported(&answer(&SwitchServer::new(Wall), "urn:shared", "", "<l:Heater/>").await));
}

#[tokio::test]
async fn an_empty_body_is_not_guessed_at() {
    for action in ["", "urn:unknown"] {
        assert!(is_not_supported(&answer(&ActionsServer::new(Failing(None)), action, "", "").await));
    }
}
