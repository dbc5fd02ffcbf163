//! The bank of `schemas/bank`, as a service.

use std::sync::{Arc, Mutex};

use wsman::soap::{Context, Dispatcher, Fault};

mod bindings {
    wsman::include_bindings!("bank");
}
pub use bindings::bank::*;

/// Serves both port types. Every withdrawal starts from a balance of 100.
#[derive(Default)]
pub struct Bank {
    /// Those that have come in.
    pub complaints: Mutex<Vec<String>>,
}

impl Bank {
    /// Its two port types at one endpoint.
    pub fn dispatcher(self: &Arc<Self>) -> impl Dispatcher + use<> {
        TellerServer::from_arc(self.clone()).or(LobbyServer::from_arc(self.clone()))
    }
}

impl Teller for Bank {
    async fn withdraw(
        &self,
        _: &mut Context,
        request: Withdraw,
        headers: WithdrawHeaders,
    ) -> Result<(WithdrawResponse, WithdrawReplyHeaders), Fault> {
        let Session { token } = headers.session.ok_or_else(|| Fault::sender("no session"))?;
        let balance = 100 - request.amount;
        if balance < 0 {
            let overdrawn = TellerFault::Overdrawn(Overdrawn { shortfall: -balance });
            return Err(Fault::from(overdrawn).with_reason("Konto überzogen"));
        }
        Ok((
            WithdrawResponse { owner: request.owner, balance },
            WithdrawReplyHeaders { receipt: Some(Receipt { token }) },
        ))
    }

    async fn complain(&self, _: &mut Context, request: Complaint) -> Result<(), Fault> {
        self.complaints.lock().unwrap().push(request.text);
        Ok(())
    }
}

impl Lobby for Bank {
    async fn greet(&self, _: &mut Context, request: Greet) -> Result<GreetResponse, Fault> {
        Ok(GreetResponse { greeting: format!("Grüß dich, {}", request.name), next: request.visits + 1 })
    }
}

/// Uses every operation in one version of SOAP, and checks what comes back. It complains once, of `très lent`.
pub async fn visit(transport: impl wsman::soap::Transport, version: wsman::soap::Version) {
    let call = wsman::soap::Call::new(transport).version(version);
    let teller = TellerClient::new(&call);
    let headers = WithdrawHeaders { session: Some(Session { token: "ключ".into() }) };
    let request = |amount| Withdraw { owner: "Zoë 山田 <&>".into(), amount };

    let (reply, reply_headers) = teller.withdraw(&request(30), &headers).await.unwrap();
    assert_eq!(reply, WithdrawResponse { owner: "Zoë 山田 <&>".into(), balance: 70 });
    assert_eq!(reply_headers.receipt, Some(Receipt { token: "ключ".into() }));
    assert_eq!(call.take_reply().unwrap().version, version);

    let error = teller.withdraw(&request(130), &headers).await.unwrap_err();
    assert_eq!(error.declared(), Some(&TellerFault::Overdrawn(Overdrawn { shortfall: 30 })));
    assert_eq!(error.to_string(), "Konto überzogen (Sender)");

    let error = teller.withdraw(&request(1), &WithdrawHeaders::default()).await.unwrap_err();
    assert!(matches!(&error, wsman::soap::Error::Fault(fault) if fault.reason() == "no session"), "{error:?}");

    teller.complain(&Complaint { text: "très lent".into() }).await.unwrap();

    let greeted = LobbyClient::new(&call).greet(&Greet { name: "Zoë 🦀".into(), visits: 2 }).await.unwrap();
    assert_eq!(greeted, GreetResponse { greeting: "Grüß dich, Zoë 🦀".into(), next: 3 });
}
