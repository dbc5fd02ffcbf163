//! Our client gets each saved reply of a real device, and must see the values that roxmltree sees.

mod device;
#[path = "../../wire/messages.rs"]
mod messages;
mod values;

use std::collections::BTreeMap;

use roxmltree::{Document, Node};
use wsman::Client;
use wsman::cim::{Instance, Reference};
use wsman::client::Error;
use wsman::resource::Selectors;

use device::Device;
use values::{assert_instance, assert_reference, child, text};

const SOAP: &str = "http://www.w3.org/2003/05/soap-envelope";

#[tokio::test]
#[ignore = "needs ../shared/wire"]
async fn the_client_gets_the_values_of_every_saved_reply() {
    let mut counts = BTreeMap::<&str, usize>::new();
    for message in messages::all() {
        let Ok(document) = Document::parse(message.text.trim_start()) else { continue };
        let Some(body) = document.descendants().find(|node| node.has_tag_name((SOAP, "Body"))) else { continue };
        if let Some(kind) = kind_of(body) {
            // Shown only if the test fails, when the last line names the file.
            println!("{kind}: {}", message.name);
            let client = Client::new(Device::new(&message.text, kind == "pull"));
            check(kind, &client, body).await;
            *counts.entry(kind).or_default() += 1;
        }
    }
    let least =
        [("create", 15), ("enumerate", 150), ("fault", 12), ("get", 40), ("identify", 1), ("invoke", 60), ("pull", 80)];
    assert!(least.iter().all(|(kind, least)| counts.get(kind) >= Some(least)), "{counts:?}");
}

/// The operation that a message answers, or `None` for a request.
fn kind_of(body: Node<'_, '_>) -> Option<&'static str> {
    let action = body.document().descendants().find(|node| node.has_tag_name("Action")).map(text).unwrap_or_default();
    let verb = action.trim().rsplit('/').next().unwrap_or_default();
    Some(match (body.first_element_child().map(|first| first.tag_name().name()), verb) {
        (Some("Fault"), _) => "fault",
        (Some("IdentifyResponse"), _) => "identify",
        (Some("EnumerateResponse"), _) => "enumerate",
        (Some("PullResponse"), _) => "pull",
        (Some("ResourceCreated"), _) => "create",
        (Some(name), _) if name.ends_with("_OUTPUT") => "invoke",
        (Some(_), "GetResponse") => "get",
        (Some(_), "PutResponse") => "put",
        (_, "DeleteResponse") => "delete",
        (Some(_), verb) if verb.ends_with("Response") => "other",
        _ => return None,
    })
}

async fn check(kind: &str, client: &Client, body: Node<'_, '_>) {
    let resource = client.untyped("urn:replayed");
    let (instance, blank) = (resource.at(()), Instance::new("urn:replayed/Blank"));
    let Some(first) = body.first_element_child() else { return instance.delete().await.unwrap() };
    match kind {
        "fault" => check_fault(&instance.get().await.unwrap_err(), first),
        "identify" => {
            let identity = client.identify().await.unwrap();
            let vendor = child(first, "ProductVendor").map(text);
            assert_eq!(identity.product_vendor(), vendor.as_deref().map(str::trim));
        }
        "enumerate" | "pull" => {
            let expected: Vec<_> =
                child(first, "Items").iter().flat_map(Node::children).filter(Node::is_element).collect();
            let items = resource.enumerate().into_vec().await.unwrap();
            assert_eq!(items.len(), expected.len());
            items.iter().zip(expected).for_each(|(item, node)| assert_instance(item, node));
        }
        "create" => {
            let created = resource.create(&blank).await.unwrap();
            assert_reference(&created.reference, first);
            assert_eq!(created.instance.is_some(), first.next_sibling_element().is_some());
            created.instance.iter().zip(first.next_sibling_element()).for_each(|(it, node)| assert_instance(it, node));
        }
        "invoke" => assert_instance(&instance.invoke(&Instance::input("Any")).await.unwrap(), first),
        "get" => assert_instance(&client.follow(&Reference::at("urn:x", Selectors::new())).get().await.unwrap(), first),
        "put" => assert_instance(&instance.put(&blank).await.unwrap(), first),
        "delete" => instance.delete().await.unwrap(),
        _ => assert_instance(&instance.send("urn:any", Vec::new()).await.unwrap().remove(0).into(), first),
    }
}

fn check_fault(error: &Error, node: Node<'_, '_>) {
    let fault = error.fault().unwrap_or_else(|| panic!("{error:?}"));
    let subcode = child(node, "Code").and_then(|code| child(child(code, "Subcode")?, "Value")).map(text);
    let local = subcode.as_deref().and_then(|name| name.trim().rsplit(':').next());
    assert_eq!(fault.as_soap().subcodes().first().map(|name| name.local()), local);
    let innermost = node.descendants().filter(|it| ["Text", "Message"].contains(&it.tag_name().name()));
    let messages: Vec<String> = innermost.flat_map(|it| it.descendants().filter(Node::is_element)).map(text).collect();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(messages.iter().any(|it| words(it) == words(&fault.message())), "{fault} is none of {messages:?}");
    if let Some(code) = node.descendants().rfind(|it| it.has_tag_name("WSManFault")).and_then(|it| it.attribute("Code"))
    {
        assert_eq!(fault.windows().unwrap().code(), code.parse().ok());
    }
}
