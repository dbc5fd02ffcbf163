//! Every saved message of a real device or client is read into the generated types, with roxmltree as the witness.

mod messages;

use std::collections::BTreeMap;
use std::fmt::Debug;

use messages::{Message, all};
use roxmltree::{Document, Node};
use wsman::Xml;
use wsman::protocol::{enumeration, eventing, identify, management, transfer};
use wsman::soap::{EndpointReference, Envelope, EnvelopeError, Fault};
use wsman::xml::{self, Element};

#[test]
#[ignore = "needs ../shared"]
fn every_well_formed_envelope_is_read() {
    let mut counts = BTreeMap::<&str, usize>::new();
    for Message { name, text } in &all() {
        let Ok(document) = Document::parse(text.trim_start()) else { continue };
        println!("{name}");
        let envelope = Envelope::from_xml(text.as_bytes()).unwrap();
        let part = |name| named(document.root_element(), name).flat_map(children).collect::<Vec<_>>();
        let (headers, body) = (part("Header"), part("Body"));
        assert_eq!((envelope.headers.len(), envelope.body.len()), (headers.len(), body.len()));
        let action = headers.iter().find(|header| header.tag_name().name() == "Action");
        assert_eq!(envelope.action().map(String::from), action.map(|action| text_of(*action).trim().to_owned()));

        let copy = Envelope::from_xml(envelope.to_xml().unwrap().as_bytes()).unwrap();
        for (element, node) in copy.headers.iter().zip(&headers).chain(copy.body.iter().zip(&body)) {
            assert_same(element, *node);
        }
        envelope.headers.iter().for_each(read_header);
        for (element, node) in envelope.body.iter().zip(body) {
            *counts.entry(read_body(element, node)).or_default() += 1;
        }
    }
    println!("{counts:?}");
    for (kind, least) in [("batch", 200), ("fault", 13), ("created", 18), ("resource", 200), ("other", 20)] {
        assert!(counts[kind] >= least, "only {} of kind {kind}", counts[kind]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_broken_file_gets_an_error_with_its_place() {
    let broken = all().into_iter().filter(|message| Document::parse(message.text.trim_start()).is_err());
    let errors = broken.map(|Message { name, text }| match Envelope::from_xml(text.as_bytes()) {
        Err(EnvelopeError::Xml(error)) => format!("{name}:{}: {}", error.line().unwrap(), error.message()),
        other => panic!("{name} gave {other:?}"),
    });
    let expected = [
        "omi/doc/xml/GetClassRequest.xml:1: expected the root element, found '/'",
        "omi/protocol/samples/enum.xml:23: expected </p:OMI_Identify>, found </SOAP-ENV:Body>",
        "omi/protocol/samples/identify.xml:11: expected nothing after the root element, found '<'",
        "omi/tests/protocol/posthttp/test2.response.xml:1: expected the root element, found 'r'",
        "omi/tests/protocol/posthttp/test3.response.xml:1: expected the root element, found 'r'",
    ];
    assert_eq!(errors.collect::<Vec<_>>(), expected);
}

/// Reads an element as whichever of these types has its name, and says whether one has.
macro_rules! read_as {
    ($element:expr, $($module:ident::{$($name:ident),*}),*) => {
        false $($(|| $element.is_a::<$module::$name>().then(|| typed::<$module::$name>($element)).is_some())*)*
    };
}

fn read_header(header: &Element) {
    // Some requests were made to draw a fault.
    if header.text() == "PT-1S" {
        return assert_eq!(header.to::<management::OperationTimeout>().unwrap_err().path(), "/OperationTimeout");
    }
    let is_read = read_as!(
        header,
        management::{
            ResourceUri, SelectorSet, OptionSet, Locale, MaxEnvelopeSize, OperationTimeout, FragmentTransfer, Bookmark,
            RequestTotalItemsCountEstimate, TotalItemsCountEstimate, RequestEpr, AckRequested
        }
    );
    assert!(is_read || !is_in(header, "management"), "the header {} has no type", header.name());
}

fn read_body(element: &Element, node: Node) -> &'static str {
    if let Some(fault) = Fault::from_element(element) {
        check_fault(&fault, node);
        "fault"
    } else if element.is_a::<enumeration::EnumerateResponse>() {
        let reply: enumeration::EnumerateResponse = typed(element);
        Batch::new(reply.enumeration_context, &reply.any).check(node)
    } else if element.is_a::<enumeration::PullResponse>() {
        let reply: enumeration::PullResponse = typed(element);
        let mut batch = Batch::new(reply.enumeration_context, &reply.any);
        batch.items.extend(reply.items.into_iter().flat_map(|items| items.any));
        batch.is_last |= reply.end_of_sequence.is_some();
        batch.check(node)
    } else if element.is_a::<transfer::ResourceCreated>() {
        check_reference(&typed::<transfer::ResourceCreated>(element).0, node);
        "created"
    } else if element.is_a::<eventing::SubscribeResponse>() {
        let reply: eventing::SubscribeResponse = typed(element);
        check_reference(&reply.subscription_manager, named(node, "SubscriptionManager").next().unwrap());
        "other"
    } else if read_as!(
        element,
        enumeration::{Enumerate, Pull, Release},
        eventing::{Subscribe, Renew, Unsubscribe},
        identify::{Identify, IdentifyResponse},
        management::{XmlFragment, Events}
    ) {
        "other"
    } else {
        assert!(wsman_schemas::by_namespace(element.name().namespace()).is_none(), "{} has no type", element.name());
        "resource"
    }
}

/// What the reply to Enumerate or Pull says, wherever the device put it.
struct Batch {
    context: Option<String>,
    items: Vec<Element>,
    is_last: bool,
}

impl Batch {
    fn new(context: Option<enumeration::EnumerationContextType>, extensions: &[Element]) -> Self {
        let lists = extensions.iter().filter(|extension| extension.name().local() == "Items");
        let items = lists.flat_map(|list| match list.is_a::<management::Items>() {
            true => typed::<management::Items>(list).0.any,
            false => list.children().cloned().collect(),
        });
        Self {
            context: context.map(|context| xml::Node::text_of(&context.content).into_owned()),
            items: items.collect(),
            is_last: extensions.iter().any(|extension| extension.name().local() == "EndOfSequence"),
        }
    }

    fn check(self, node: Node) -> &'static str {
        assert_eq!(self.context, named(node, "EnumerationContext").next().map(text_of));
        assert_eq!(self.is_last, named(node, "EndOfSequence").next().is_some());
        let items: Vec<_> = named(node, "Items").flat_map(children).collect();
        assert_eq!(self.items.len(), items.len());
        self.items.iter().zip(items).for_each(|(item, node)| assert_same(item, node));
        "batch"
    }
}

fn check_fault(fault: &Fault, node: Node) {
    let values = named(node, "Code").flat_map(|code| code.descendants()).filter(|it| it.tag_name().name() == "Value");
    let codes: Vec<_> = values.map(|value| text_of(value).trim().rsplit(':').next().unwrap().to_owned()).collect();
    assert_eq!(format!("{:?}", fault.code()), codes[0]);
    assert_eq!(fault.subcodes().iter().map(|code| code.local()).collect::<Vec<_>>(), codes[1..]);
    assert_eq!(fault.reason(), text_of(named(node, "Reason").flat_map(children).next().unwrap()).trim());
    assert_eq!(fault.details().count(), named(node, "Detail").flat_map(children).count());
}

fn check_reference(reference: &EndpointReference, node: Node) {
    assert_eq!(reference.address(), text_of(named(node, "Address").next().unwrap()).trim());
    let parameters = named(node, "ReferenceProperties").chain(named(node, "ReferenceParameters")).flat_map(children);
    assert_eq!(reference.parameters().count(), parameters.count());
}

/// The typed value of an element, which writing and reading again must not change.
fn typed<T: Xml + PartialEq + Debug>(element: &Element) -> T {
    let value: T = element.to().unwrap();
    assert_eq!(T::from_xml(value.to_xml().unwrap().as_bytes()).unwrap(), value);
    value
}

fn assert_same(element: &Element, node: Node) {
    assert!(element.is(node.tag_name().namespace().unwrap_or_default(), node.tag_name().name()));
    assert_eq!(element.text(), text_of(node));
    let attributes = node.attributes().map(|it| (it.namespace().unwrap_or_default(), it.name(), it.value()));
    assert!(element.attributes().iter().map(|(name, value)| (name.namespace(), name.local(), value)).eq(attributes));
    assert_eq!(element.children().count(), children(node).count());
    element.children().zip(children(node)).for_each(|(child, node)| assert_same(child, node));
}

fn is_in(element: &Element, module: &str) -> bool {
    wsman_schemas::by_namespace(element.name().namespace()).is_some_and(|schema| schema.module() == module)
}

fn children<'a, 'i>(node: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(Node::is_element)
}

fn named<'a, 'i>(node: Node<'a, 'i>, local: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    children(node).filter(move |child| child.tag_name().name() == local)
}

fn text_of(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
