//! The steps of a call.

use super::Operation;
use crate::soap::{Body, DeclaredFault, Envelope, Error, Request, Transport};

/// Calls an operation whose reply has no header parts.
pub async fn call<O: Body, F: DeclaredFault>(
    transport: &impl Transport,
    operation: &Operation,
    body: &impl Body,
    headers: &impl Body,
) -> Result<O, Error<F>> {
    call_with_headers(transport, operation, body, headers).await.map(|(output, ())| output)
}

/// Calls an operation, and gives the body and header parts of its reply.
pub async fn call_with_headers<O: Body, H: Body, F: DeclaredFault>(
    transport: &impl Transport,
    operation: &Operation,
    body: &impl Body,
    headers: &impl Body,
) -> Result<(O, H), Error<F>> {
    let mut envelope = Envelope::new(operation.version);
    envelope.headers = headers.to_elements().map_err(Error::Encode)?;
    envelope.body = body.to_elements().map_err(Error::Encode)?;
    let reply = exchange(transport, operation, envelope).await.map_err(Error::declaring)?;
    let read = |reply: &Envelope| Ok((O::from_elements(&reply.body)?, H::from_elements(&reply.headers)?));
    match reply {
        Some(reply) => read(&reply).map_err(|error: crate::xml::Error| Error::undecodable(error, reply)),
        // Services answer an empty message with no envelope at all.
        None => read(&Envelope::default())
            .map_err(|_| Error::Decode { source: "the service sent no envelope".into(), bytes: Vec::new() }),
    }
}

/// The part of a call that is the same for every type of message.
async fn exchange(
    transport: &impl Transport,
    operation: &Operation,
    envelope: Envelope,
) -> Result<Option<Envelope>, Error> {
    let mut request = Request::new(envelope);
    if operation.states_action {
        request = request.with_action(operation.action);
    }
    if let Some(version) = operation.addressing {
        request = request.with_addressing(version);
    }
    let reply = transport.send(request).await?;
    reply.as_ref().and_then(Envelope::fault).map_or(Ok(reply), |fault| Err(Error::Fault(fault)))
}
