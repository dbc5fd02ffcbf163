//! SOAP's processing model and WS-Addressing's reply rules, around a dispatcher.

use std::borrow::Cow;

use super::envelope::naming;
use super::{Addressing, Context, Dispatcher, EndpointReference, Envelope, Fault, FaultCode, Reply, Version};
use crate::xml::Element;

/// What a transport sends back.
#[derive(Debug, Clone)]
pub struct Response {
    envelope: Option<Envelope>,
    action: Option<Cow<'static, str>>,
    fault: Option<FaultCode>,
}

/// Serves one request: checks its mandatory headers and action, dispatches it, and addresses the reply or fault.
///
/// The reply is in the request's versions of SOAP and Addressing, and is meant for the request's own connection.
pub async fn respond<D: Dispatcher + ?Sized>(dispatcher: &D, mut context: Context) -> Response {
    let outcome = match check_headers(dispatcher, context.request()).and_then(|()| check_action(&context)) {
        Ok(()) => dispatcher.dispatch(&mut context).await,
        Err(fault) => Err(fault),
    };
    Response::new(context, outcome)
}

fn check_headers<D: Dispatcher + ?Sized>(dispatcher: &D, request: &Envelope) -> Result<(), Fault> {
    /// A fault names no more than this, so that it stays small whatever the request holds.
    const MOST_NAMED: usize = 16;
    let is_known = |header| Addressing::of_header(header).is_some() || dispatcher.understands(header);
    let mut refused = request.headers.iter().filter(|header| !is_known(header) && request.version.is_mandatory(header));
    let Some(first) = refused.next() else { return Ok(()) };
    let fault = Fault::new(FaultCode::MustUnderstand, format!("the header {} is not understood", first.name()));
    let named = std::iter::once(first).chain(refused).take(MOST_NAMED).filter(|_| request.version == Version::Soap12);
    Err(named.map(|header| naming("NotUnderstood", header.name())).fold(fault, Fault::with_header))
}

fn check_action(context: &Context) -> Result<(), Fault> {
    let (Some(header), Some(transport)) = (&context.header_action, &context.transport_action) else { return Ok(()) };
    let fault = Fault::sender(format!("the SOAP action {transport} differs from the wsa:Action {header}"));
    let wsa = context.addressing().unwrap_or_default();
    Err(match wsa {
        Addressing::V2004 => {
            fault.with_subcode(wsa.name("InvalidMessageInformationHeader")).with_detail(wsa.element("Action", header))
        }
        Addressing::V10 => fault
            .with_subcode(wsa.name("InvalidAddressingHeader"))
            .with_subcode(wsa.name("ActionMismatch"))
            .with_detail(Element::new(wsa.name("ProblemHeaderQName")).with_qname(&wsa.name("Action"))),
    })
}

impl Response {
    /// The response to a request that was answered without [`respond`].
    pub fn new(mut context: Context, outcome: Result<Option<Reply>, Fault>) -> Self {
        let mut envelope = Envelope::new(context.request().version);
        let (action, fault) = match outcome {
            Ok(None) => return Self { envelope: None, action: None, fault: None },
            Ok(Some(reply)) => {
                envelope.body = reply.body;
                envelope.body.append(&mut context.reply_body);
                (Some(reply.action), None)
            }
            Err(mut fault) => {
                envelope.body.push(fault.to_element(envelope.version));
                context.reply_headers.append(&mut fault.0.headers);
                let action = fault.0.action.take();
                (action.or_else(|| Some(context.addressing()?.fault_action().into())), Some(fault.code()))
            }
        };
        let action = context.addressing().zip(action).map(|(wsa, action)| {
            envelope.headers = reply_addressing(wsa, &action, context.request(), fault.is_some());
            action
        });
        envelope.headers.append(&mut context.reply_headers);
        if let Some(tag) = context.reply_language {
            envelope.set_language(tag);
        }
        Self { envelope: Some(envelope), action, fault }
    }

    /// The response to a request that could not be read as an envelope.
    pub fn from_fault(fault: Fault, version: Version) -> Self {
        Self::new(Context::new(Envelope::new(version), None), Err(fault))
    }

    /// The status that SOAP's HTTP binding gives it: 200, 202 with no envelope, and 400 or 500 for a fault.
    pub fn status(&self) -> u16 {
        match (self.envelope.as_ref().map(|envelope| envelope.version), self.fault) {
            (None, _) => 202,
            (_, None) => 200,
            (Some(Version::Soap12), Some(FaultCode::Sender)) => 400,
            (_, Some(_)) => 500,
        }
    }

    /// The `wsa:Action` of the envelope, if it has one.
    pub fn action(&self) -> Option<&str> {
        self.action.as_deref()
    }

    /// The envelope, unless the request was one-way.
    pub fn envelope(&self) -> Option<&Envelope> {
        self.envelope.as_ref()
    }

    /// The same, by value.
    pub fn into_envelope(self) -> Option<Envelope> {
        self.envelope
    }
}

fn reply_addressing(wsa: Addressing, action: &str, request: &Envelope, is_fault: bool) -> Vec<Element> {
    let mut headers = Vec::with_capacity(6);
    headers.push(wsa.element("To", wsa.anonymous()));
    headers.push(wsa.element("Action", action));
    headers.push(wsa.element("MessageID", wsa.new_message_id()));
    headers.extend(request.message_id().filter(|id| !id.is_empty()).map(|id| wsa.element("RelatesTo", id)));
    let destination =
        is_fault.then(|| request.addressing_header("FaultTo")).flatten().or(request.addressing_header("ReplyTo"));
    // Only `ReferenceParameters` and `ReferenceProperties` add headers.
    if let Some(Ok(endpoint)) =
        destination.filter(|it| it.may_mention("ReferenceP")).map(EndpointReference::from_element)
    {
        headers.extend(endpoint.headers());
    }
    headers
}
