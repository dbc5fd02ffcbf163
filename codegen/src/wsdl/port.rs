//! Port types and their operations.

use super::action;
use super::binding::{Binding, BoundOperation};
use super::definitions::Definition;
use super::message::Messages;
use crate::load::{Element, WSDL};
use crate::model::service::{Addressing, Fault, Message, Operation, Port, SoapVersion};

/// Adds a port for the operations that the service offers, and another for those that it starts itself.
pub(super) fn lower(port_type: &Definition<'_>, binding: Option<&Binding<'_>>, messages: &mut Messages<'_, '_>) {
    let mut lowering = PortLowering { port_type, binding, messages };
    let (mut offered, mut started) = (Vec::new(), Vec::new());
    for element in port_type.element.children_named(WSDL, "operation") {
        let Some(exchange) = Exchange::new(element, lowering.messages) else { continue };
        let list = if exchange.request.name == "input" { &mut offered } else { &mut started };
        list.extend(lowering.operation(&exchange));
    }
    let Definition { element, name, namespace, file } = *port_type;
    let consumer_doc = format!("The messages that {name} sends of its own accord, and that its consumer serves.");
    let sides =
        [(name.to_owned(), element.documentation(), offered), (format!("{name}Consumer"), consumer_doc, started)];
    for (label, doc, operations) in sides.into_iter().filter(|(.., operations)| !operations.is_empty()) {
        let module = messages.xsd.module(namespace, file.bundled);
        let version = binding.map_or(SoapVersion::Soap12, |binding| binding.version);
        messages.xsd.model.services.ports.push(Port {
            module,
            label,
            doc,
            position: element.position,
            version,
            operations,
        });
    }
}

/// An operation's messages in the order that they travel.
struct Exchange<'a> {
    name: &'a str,
    element: &'a Element,
    request: &'a Element,
    reply: Option<&'a Element>,
}

impl<'a> Exchange<'a> {
    fn new(element: &'a Element, messages: &mut Messages<'_, '_>) -> Option<Self> {
        let name = element.required("name", messages.xsd.diagnostics)?;
        let mut directions =
            element.children.iter().filter(|child| child.is(WSDL, "input") || child.is(WSDL, "output"));
        let Some(request) = directions.next() else {
            let message = format!("the operation `{name}` is skipped: it has neither an input nor an output");
            messages.xsd.diagnostics.warning(element.position, message);
            return None;
        };
        Some(Self { name, element, request, reply: directions.next().map(|reply| &**reply) })
    }

    /// What WSDL adds to the operation's name to name a request that has no name.
    fn request_suffix(&self) -> &'static str {
        match (self.reply, self.request.name.as_str()) {
            (None, _) => "",
            (Some(_), "input") => "Request",
            (Some(_), _) => "Solicit",
        }
    }
}

struct PortLowering<'p, 'a, 'x> {
    port_type: &'p Definition<'p>,
    binding: Option<&'p Binding<'p>>,
    messages: &'p mut Messages<'a, 'x>,
}

impl PortLowering<'_, '_, '_> {
    fn operation(&mut self, exchange: &Exchange<'_>) -> Option<Operation> {
        let &Exchange { name, element, request, reply } = exchange;
        let bound = match self.binding {
            Some(binding) => binding.operation(name, element, self.messages.xsd.diagnostics)?,
            None => BoundOperation::default(),
        };
        // Tools add Action attributes by habit. A soapAction that contradicts one shows that addressing is not in use.
        let required = self.binding.and_then(|binding| binding.addressing);
        let explicit = action::explicit(request)
            .filter(|(action, _)| required.is_some() || bound.soap_action.is_none_or(|soap| soap == *action));
        let addressing = required.or(explicit.map(|(_, version)| version));
        let stated = explicit.map(|(action, _)| action).or(bound.soap_action);

        let action = stated
            .map_or_else(|| self.default_action(request, name, exchange.request_suffix(), addressing), str::to_owned);
        let input = self.message(request, &bound, name, action);
        let output = reply.map(|reply| {
            let stated = action::explicit(reply).map(|(action, _)| action.to_owned());
            let action = stated.unwrap_or_else(|| self.default_action(reply, name, "Response", addressing));
            self.message(reply, &bound, &format!("{name}Response"), action)
        });
        let faults =
            element.children_named(WSDL, "fault").filter_map(|fault| self.fault(fault, name, addressing)).collect();
        Some(Operation {
            label: name.to_owned(),
            doc: element.documentation(),
            addressing,
            states_action: stated.is_some() || addressing.is_some() || self.binding.is_none(),
            input: input?,
            output: output.map_or(Some(None), |output| output.map(Some))?,
            faults,
        })
    }

    fn default_action(
        &self,
        direction: &Element,
        operation: &str,
        suffix: &str,
        addressing: Option<Addressing>,
    ) -> String {
        let name = direction.attribute("name").map_or_else(|| format!("{operation}{suffix}"), str::to_owned);
        action::by_default(self.port_type, addressing, &[&name])
    }

    fn message(
        &mut self,
        direction: &Element,
        bound: &BoundOperation<'_>,
        wrapper: &str,
        action: String,
    ) -> Option<Message> {
        let (body, headers) =
            self.messages.lower(direction, &bound.message(&direction.name), self.port_type, wrapper)?;
        Some(Message { action, body, headers })
    }

    fn fault(&mut self, fault: &Element, operation: &str, addressing: Option<Addressing>) -> Option<Fault> {
        let part = self.messages.fault(fault)?;
        let by_default = || action::by_default(self.port_type, addressing, &[operation, "Fault", &part.label]);
        let stated = action::explicit(fault).map(|(action, _)| action.to_owned());
        let action = stated.or_else(|| (addressing == Some(Addressing::V10)).then(by_default));
        Some(Fault { part, action })
    }
}
