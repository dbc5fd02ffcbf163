//! SOAP bindings: which one a port type's stubs follow, and what it says about each operation.

use std::collections::BTreeMap;

use super::definitions::{Definition, Definitions};
use crate::diagnostics::Diagnostics;
use crate::load::{Element, WSDL};
use crate::model::Position;
use crate::model::service::{Addressing, SoapVersion};

const SOAP11: &str = "http://schemas.xmlsoap.org/wsdl/soap/";
const SOAP12: &str = "http://schemas.xmlsoap.org/wsdl/soap12/";
const MIME: &str = "http://schemas.xmlsoap.org/wsdl/mime/";

/// A SOAP binding with at least one operation that stubs can speak.
pub(super) struct Binding<'a> {
    pub(super) version: SoapVersion,
    /// What the binding, its ports or their policies ask for.
    pub(super) addressing: Option<Addressing>,
    is_rpc: bool,
    operations: BTreeMap<&'a str, Vec<&'a Element>>,
}

/// What a binding says about one operation. The default serves one that has no binding.
#[derive(Default)]
pub(super) struct BoundOperation<'a> {
    pub(super) is_rpc: bool,
    pub(super) soap_action: Option<&'a str>,
    element: Option<&'a Element>,
}

/// The `soap:body` and the `soap:header`s of one direction.
#[derive(Default)]
pub(super) struct BoundMessage<'a> {
    pub(super) is_rpc: bool,
    pub(super) body: Option<&'a Element>,
    pub(super) headers: Vec<&'a Element>,
}

/// The first usable binding of each port type that has bindings, by the port type's position.
pub(super) fn choose<'a>(
    definitions: &Definitions<'a>,
    diagnostics: &mut Diagnostics,
) -> BTreeMap<Position, Option<Binding<'a>>> {
    let mut chosen = BTreeMap::<_, Option<_>>::new();
    for definition in &definitions.bindings {
        let Some(port_type) = definitions.port_types.resolve(definition.element, "type", diagnostics) else { continue };
        let binding = Binding::new(definition, definitions, diagnostics);
        let slot = chosen.entry(port_type.element.position).or_default();
        *slot = slot.take().or(binding);
    }
    chosen
}

impl<'a> Binding<'a> {
    fn new(definition: &Definition<'a>, definitions: &Definitions<'a>, diagnostics: &mut Diagnostics) -> Option<Self> {
        let Definition { element, name, .. } = *definition;
        let mut skip = |cause: &str| {
            _ = diagnostics.warning(element.position, format!("the binding `{name}` is skipped: {cause}"))
        };
        let Some(soap) = soap_children(element, "binding").next() else {
            skip("it is not a SOAP binding");
            return None;
        };
        let obstacles: Option<Vec<_>> = element.children_named(WSDL, "operation").map(|it| obstacle(it)).collect();
        if let Some(cause) = obstacles.as_deref().and_then(<[_]>::first) {
            skip(cause);
            return None;
        }
        let mut operations = BTreeMap::<_, Vec<_>>::new();
        for operation in element.children_named(WSDL, "operation") {
            operations.entry(operation.required("name", diagnostics)?).or_default().push(&**operation);
        }
        let version = if *soap.namespace == *SOAP12 { SoapVersion::Soap12 } else { SoapVersion::Soap11 };
        let (addressing, is_rpc) =
            (required_addressing(definition, definitions), soap.attribute("style") == Some("rpc"));
        Some(Self { version, addressing, is_rpc, operations })
    }

    /// What it says about an operation of its port type; `None`, with a warning, if stubs cannot speak that.
    pub(super) fn operation(
        &self,
        name: &str,
        declared: &Element,
        diagnostics: &mut Diagnostics,
    ) -> Option<BoundOperation<'a>> {
        // The names of the input and output tell overloaded operations apart.
        let names =
            |it: &Element| ["input", "output"].map(|tag| it.child(WSDL, tag)?.attribute("name").map(str::to_owned));
        let candidates = self.operations.get(name).map_or(&[][..], Vec::as_slice);
        let element = candidates.iter().find(|it| names(it) == names(declared)).or(candidates.first()).copied();
        if let Some((element, cause)) = element.zip(element.and_then(obstacle)) {
            diagnostics.warning(element.position, format!("the operation `{name}` is skipped: {cause}"));
            return None;
        }
        let soap = element.and_then(|element| soap_children(element, "operation").next());
        let is_rpc = soap.and_then(|soap| soap.attribute("style")).map_or(self.is_rpc, |style| style == "rpc");
        let soap_action = soap.and_then(|soap| soap.attribute("soapAction")).filter(|action| !action.is_empty());
        Some(BoundOperation { is_rpc, soap_action, element })
    }
}

impl<'a> BoundOperation<'a> {
    /// What it says about the `input` or the `output`.
    pub(super) fn message(&self, direction: &str) -> BoundMessage<'a> {
        let mut message = BoundMessage { is_rpc: self.is_rpc, ..BoundMessage::default() };
        if let Some(element) = self.element.and_then(|element| element.child(WSDL, direction)) {
            element.walk(&mut |inner| match inner.name.as_str() {
                "body" if is_soap(inner) => message.body = Some(inner),
                "header" if is_soap(inner) => message.headers.push(inner),
                _ => {}
            });
        }
        message
    }
}

fn is_soap(element: &Element) -> bool {
    [SOAP11, SOAP12].contains(&&*element.namespace)
}

fn soap_children<'a>(parent: &'a Element, name: &'a str) -> impl Iterator<Item = &'a Element> {
    parent.children.iter().map(|child| &**child).filter(move |child| child.name == name && is_soap(child))
}

/// Why stubs cannot speak a bound operation.
fn obstacle(operation: &Element) -> Option<&'static str> {
    let mut cause = None;
    operation.walk(&mut |element| {
        if element.name == "body" && is_soap(element) && element.attribute("use") == Some("encoded") {
            cause = Some("SOAP encoding (`use=\"encoded\"`) is not supported");
        } else if element.is(MIME, "content") {
            cause = Some("MIME attachments are not supported");
        }
    });
    cause
}

fn required_addressing(binding: &Definition<'_>, definitions: &Definitions<'_>) -> Option<Addressing> {
    let roots = definitions.files.iter().map(|file| &file.root);
    let ports =
        roots.clone().flat_map(|root| root.children_named(WSDL, "service")).flat_map(|service| &service.children);
    let is_its_port = |port: &&Element| {
        let name = port.attribute("binding").and_then(|name| port.expand(name));
        name.is_some_and(|name| name.local == binding.name && name.namespace == binding.namespace)
    };
    let mut subjects: Vec<_> = ports.map(|port| &**port).filter(is_its_port).chain([binding.element]).collect();
    let references: Vec<_> = subjects.iter().flat_map(|subject| policy_references(subject)).collect();
    let is_referred_to = |policy: &&Element| {
        let mut ids = policy.attributes.iter().filter(|it| ["Id", "id", "Name"].contains(&it.name.local.as_str()));
        policy.name == "Policy" && ids.any(|id| references.contains(&id.value.as_str()))
    };
    subjects.extend(roots.flat_map(|root| &root.children).map(|child| &**child).filter(is_referred_to));
    let mut found = None;
    subjects.iter().for_each(|subject| subject.walk(&mut |element| found = found.or_else(|| assertion(element))));
    found
}

fn policy_references(subject: &Element) -> impl Iterator<Item = &str> {
    let children = subject.children.iter().filter(|child| child.name == "PolicyReference");
    let lists = subject.attributes.iter().filter(|attribute| attribute.name.local == "PolicyURIs");
    let uris =
        children.filter_map(|child| child.attribute("URI")).chain(lists.flat_map(|it| it.value.split_whitespace()));
    uris.map(|uri| uri.trim_start_matches('#'))
}

fn assertion(element: &Element) -> Option<Addressing> {
    let namespace = &*element.namespace;
    (matches!(element.name.as_str(), "UsingAddressing" | "Addressing") && namespace.contains("/addressing"))
        .then(|| if namespace.contains("/2004/08/") { Addressing::V2004 } else { Addressing::V10 })
}
