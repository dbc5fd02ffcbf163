//! Generated clients and servers, talking to each other in one process and to literal XML.

mod actions;
mod bank;
mod bank_service;
mod bodies;
mod diagnostics;
mod names;
mod protocol;

use std::sync::Mutex;

use wsman::soap::{Context, Dispatcher, Envelope, Error, Request, Transport, Version, respond};

mod bindings {
    wsman::include_bindings!("shapes");
}

/// A transport that keeps what it is sent, and always gives the same answer.
#[derive(Default)]
struct Canned {
    reply: Option<String>,
    sent: Mutex<Vec<Request>>,
}

impl Canned {
    fn answering(body: &str) -> Self {
        Self { reply: Some(envelope("", body)), ..Self::default() }
    }

    fn last(&self) -> Request {
        self.sent.lock().unwrap().pop().unwrap()
    }
}

impl Transport for Canned {
    async fn send(&self, request: Request) -> Result<Option<Envelope>, Error> {
        self.sent.lock().unwrap().push(request);
        self.reply.clone().map(|reply| Envelope::from_reply(reply.into_bytes())).transpose()
    }
}

fn envelope(headers: &str, body: &str) -> String {
    format!(
        "<s:Envelope xmlns:s='{}' xmlns:w='http://www.w3.org/2005/08/addressing' xmlns:b='http://example.org/bank'
           xmlns:l='http://example.org/lamps' xmlns:f='http://example.org/fans'>
         <s:Header>{headers}</s:Header><s:Body>{body}</s:Body></s:Envelope>",
        Version::Soap12.namespace()
    )
}

/// The answer to a literal request, which came with this action over HTTP.
async fn answer(dispatcher: &impl Dispatcher, action: &str, headers: &str, body: &str) -> Envelope {
    let request = Envelope::from_xml(envelope(headers, body).as_bytes()).unwrap();
    respond(dispatcher, Context::new(request, Some(action))).await.into_envelope().unwrap()
}

fn is_not_supported(reply: &Envelope) -> bool {
    reply.fault().is_some_and(|fault| fault.subcodes().iter().any(|code| code.local() == "ActionNotSupported"))
}
