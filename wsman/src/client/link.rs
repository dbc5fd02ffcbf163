//! Any transport behind one type.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use wsman_runtime::soap::{self, Envelope, Request, Transport};

type Outcome = Result<Option<Envelope>, soap::Error>;

trait AnyTransport: Send + Sync {
    fn send_boxed(&self, request: Request) -> BoxFuture<'_, Outcome>;
}

impl<T: Transport> AnyTransport for T {
    fn send_boxed(&self, request: Request) -> BoxFuture<'_, Outcome> {
        Box::pin(self.send(request))
    }
}

/// A shared transport that refuses the reply to another request.
#[derive(Clone)]
pub(crate) struct Link(Arc<dyn AnyTransport>);

impl Link {
    pub(super) fn new(transport: impl Transport + 'static) -> Self {
        Self(Arc::new(transport))
    }
}

impl Transport for Link {
    async fn send(&self, request: Request) -> Outcome {
        let sent = request.message_id().map(str::to_owned);
        let Some(reply) = self.0.send_boxed(request).await? else { return Ok(None) };
        match sent.and_then(|sent| mismatch(&sent, &reply)) {
            Some(problem) => Err(soap::Error::undecodable(problem, reply)),
            None => Ok(Some(reply)),
        }
    }
}

/// Devices leave `RelatesTo` out, and a fault says more than any complaint about its headers would.
fn mismatch(sent: &str, reply: &Envelope) -> Option<String> {
    let answered = reply.relates_to().filter(|id| !id.is_empty() && !id.eq_ignore_ascii_case(sent))?;
    reply.fault().is_none().then(|| format!("it answers the message {answered:?}, and ours was {sent:?}"))
}
