//! Turns the parts of messages into elements, and declares the elements that WSDL only implies.

use std::collections::BTreeMap;

use super::binding::BoundMessage;
use super::definitions::{Definition, Definitions};
use crate::load::{Element, WSDL};
use crate::model::service::{Body, Part};
use crate::model::{
    Binding, ElementId, Field, GlobalElement, Label, Position, Record, TypeDef, TypeKind, TypeRef, XmlName,
};
use crate::xsd::Lowering;

/// DSP0226 writes this where an application's own element belongs.
const PLACEHOLDER: &str = "resource-specific-GED";

pub(super) struct Messages<'a, 'x> {
    definitions: &'a Definitions<'a>,
    pub(super) xsd: &'a mut Lowering<'x>,
    /// The implied elements, by their name and the parts that they hold.
    implied: BTreeMap<(XmlName, Vec<Position>), ElementId>,
}

impl<'a, 'x> Messages<'a, 'x> {
    pub(super) fn new(definitions: &'a Definitions<'a>, xsd: &'a mut Lowering<'x>) -> Self {
        Self { definitions, xsd, implied: BTreeMap::new() }
    }

    /// The body and header parts of an `input` or `output`. An rpc message is wrapped in an element named `wrapper`.
    pub(super) fn lower(
        &mut self,
        direction: &Element,
        bound: &BoundMessage<'_>,
        port_type: &Definition<'_>,
        wrapper: &str,
    ) -> Option<(Body, Vec<Part>)> {
        let message = self.message_of(direction)?;
        let (mut headers, mut header_positions) = (Vec::<Part>::new(), Vec::new());
        for header in &bound.headers {
            let Some((owner, part)) = self.header_part(header) else { continue };
            header_positions.push(part.position);
            let lowered = self.part(&owner, part, header.attribute("namespace").unwrap_or_default());
            headers.extend(lowered.filter(|new| headers.iter().all(|old| old.element != new.element)));
        }
        let mut parts = self.body_parts(&message, bound.body);
        parts.retain(|part| !header_positions.contains(&part.position));
        let body = if bound.is_rpc {
            let namespace = bound.body.and_then(|body| body.attribute("namespace")).unwrap_or(port_type.namespace);
            self.rpc_body(&message, &parts, port_type, XmlName::new(namespace, wrapper))
        } else {
            self.document_body(&message, &parts)
        };
        Some((body?, headers))
    }

    /// The detail of a `fault`, under the fault's name. One with no part has no detail to be known by.
    pub(super) fn fault(&mut self, fault: &Element) -> Option<Part> {
        let message = self.message_of(fault)?;
        let part = self.part(&message, message.element.child(WSDL, "part")?, "")?;
        Some(Part { label: fault.attribute("name").unwrap_or(message.name).to_owned(), ..part })
    }

    fn message_of(&mut self, element: &Element) -> Option<Definition<'a>> {
        self.definitions.messages.resolve(element, "message", self.xsd.diagnostics)
    }

    fn header_part(&mut self, header: &Element) -> Option<(Definition<'a>, &'a Element)> {
        let (message, name) = (self.message_of(header)?, header.required("part", self.xsd.diagnostics)?);
        Some((message, self.named_part(&message, name, header.position_of("part"))?))
    }

    fn body_parts(&mut self, message: &Definition<'a>, body: Option<&Element>) -> Vec<&'a Element> {
        let mut parts: Vec<_> = parts_of(message).collect();
        if let Some((body, names)) = body.zip(body.and_then(|body| body.attribute("parts"))) {
            let listed =
                names.split_whitespace().filter_map(|name| self.named_part(message, name, body.position_of("parts")));
            let positions: Vec<_> = listed.map(|part| part.position).collect();
            // A list that names no part rightly has one sensible reading: all of them.
            parts.retain(|part| positions.contains(&part.position) || positions.is_empty() && !names.is_empty());
        }
        parts
    }

    fn named_part(&mut self, message: &Definition<'a>, name: &str, position: Position) -> Option<&'a Element> {
        let found = parts_of(message).find(|part| part.attribute("name") == Some(name));
        if found.is_none() {
            let text = format!("the message `{}` has no part `{name}`, so this name is ignored", message.name);
            self.xsd
                .diagnostics
                .warning(position, text)
                .suggest(name, parts_of(message).filter_map(|it| it.attribute("name")));
        }
        found
    }

    fn document_body(&mut self, message: &Definition<'_>, parts: &[&Element]) -> Option<Body> {
        let is_placeholder = |name: &str| name.rsplit(':').next() == Some(PLACEHOLDER);
        if parts.iter().filter_map(|part| part.attribute("element")).any(is_placeholder) {
            return Some(Body::Generic);
        }
        if let [part] = parts
            && part.attribute("element").is_none()
        {
            let field = self.typed_field(message, part, "")?;
            if self.holds_only_elements(&field.ty) {
                let binding = Binding::Element { name: XmlName::new("", message.name), nillable: false };
                let field = Field { label: message.name.to_owned(), binding, ..field };
                return Some(Body::ContentOf(self.imply(message, XmlName::new("", message.name), parts, |_| field)));
            }
        }
        let lowered: Vec<_> = parts.iter().map(|part| self.part(message, part, "")).collect();
        let parts: Vec<_> = lowered.into_iter().collect::<Option<_>>()?;
        // An abstract element is never sent itself, so the caller chooses among its substitutes.
        let is_open = matches!(&parts[..], [part] if self.xsd.model[part.element].is_abstract);
        Some(if is_open { Body::Generic } else { Body::Parts(parts) })
    }

    /// WSDL gives a part's type to the SOAP body itself, which can hold neither text nor a derived type.
    fn holds_only_elements(&self, ty: &TypeRef) -> bool {
        let TypeRef::Defined(id) = ty else { return false };
        let TypeKind::Record(record) = &self.xsd.model[*id].kind else { return false };
        !record
            .fields
            .iter()
            .any(|field| matches!(field.binding, Binding::Text | Binding::Mixed | Binding::Attribute(_)))
    }

    fn rpc_body(
        &mut self,
        message: &Definition<'_>,
        parts: &[&Element],
        port_type: &Definition<'_>,
        name: XmlName,
    ) -> Option<Body> {
        let fields: Vec<_> = parts.iter().map(|part| self.rpc_field(message, part)).collect();
        let record = Record { fields: fields.into_iter().collect::<Option<_>>()?, ..Record::default() };
        let (label, position) = (name.local.clone(), message.element.position);
        let element = self.imply(port_type, name.clone(), parts, |xsd| {
            let module = xsd.module(port_type.namespace, port_type.file.bundled);
            let (doc, kind) = (message.element.documentation(), TypeKind::Record(record));
            let ty = xsd.model.add_type(TypeDef {
                module,
                label: Label::Element(label.clone()),
                xml_name: None,
                doc,
                position,
                kind,
            });
            Field { position, ..Field::new(&label, Binding::Element { name, nillable: false }, TypeRef::Defined(ty)) }
        });
        Some(Body::Parts(vec![Part { label, element }]))
    }

    fn rpc_field(&mut self, message: &Definition<'_>, part: &Element) -> Option<Field> {
        if part.attribute("element").is_none() {
            return self.typed_field(message, part, "");
        }
        let Part { label, element } = self.part(message, part, "")?;
        Some(Field { label, ..self.xsd.model[element].field.clone() })
    }

    /// A part's element: the one that it names, or else one of its type with its name, in `namespace`.
    fn part(&mut self, message: &Definition<'_>, part: &Element, namespace: &str) -> Option<Part> {
        let label = part.required("name", self.xsd.diagnostics)?.to_owned();
        let element = if part.attribute("element").is_some() {
            let name = part.qname("element", self.xsd.diagnostics)?;
            self.xsd.element(&name, message.file.bundled, part.position_of("element"))?
        } else {
            let field = self.typed_field(message, part, namespace)?;
            self.imply(message, XmlName::new(namespace, &label), &[part], |_| field)
        };
        Some(Part { label, element })
    }

    fn typed_field(&mut self, message: &Definition<'_>, part: &Element, namespace: &str) -> Option<Field> {
        let label = part.required("name", self.xsd.diagnostics)?;
        if part.attribute("type").is_none() {
            self.xsd
                .diagnostics
                .error(part.position, format!("the part `{label}` needs the attribute `element` or `type`"));
        }
        let name = part.qname("type", self.xsd.diagnostics)?;
        let module = self.xsd.module(message.namespace, message.file.bundled);
        let ty = self.xsd.element_type(&name, module, message.file.bundled, part.position_of("type"))?;
        let binding = Binding::Element { name: XmlName::new(namespace, label), nillable: false };
        Some(Field { doc: part.documentation(), position: part.position, ..Field::new(label, binding, ty) })
    }

    /// The element with this name that holds these parts, declared on first use in the module of `owner`.
    fn imply(
        &mut self,
        owner: &Definition<'_>,
        name: XmlName,
        parts: &[&Element],
        declare: impl FnOnce(&mut Lowering<'x>) -> Field,
    ) -> ElementId {
        *self.implied.entry((name, parts.iter().map(|part| part.position).collect())).or_insert_with(|| {
            let (module, field) = (self.xsd.module(owner.namespace, owner.file.bundled), declare(self.xsd));
            self.xsd.model.add_element(GlobalElement { module, field, is_abstract: false, standalone: true })
        })
    }
}

fn parts_of<'a>(message: &Definition<'a>) -> impl Iterator<Item = &'a Element> + use<'a> {
    message.element.children_named(WSDL, "part").map(|part| &**part)
}
