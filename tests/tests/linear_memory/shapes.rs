//! Instances that grow in one way each, and the work that is done on them. `benches/` times the same.

use wsman::auth::Authentication;
use wsman::cim::Instance;
use wsman::client::Filter;
use wsman::service::{MemoryStore, Route};
use wsman::{Client, Service, Xml};

/// Makes an instance at this many times the usual size.
type Shape = fn(usize) -> String;

pub const SHAPES: [(&str, Shape); 6] = [
    ("properties", properties),
    ("entries", entries),
    ("text", text),
    ("depth", depth),
    ("attributes", attributes),
    ("namespaces", namespaces),
];

const URI: &str = "http://example.org/2026/Pump";

fn pump(declarations: &str, content: &str) -> String {
    format!("<Pump xmlns='{URI}'{declarations}><Name>main</Name><Flow>1</Flow>{content}</Pump>")
}

fn joined(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn properties(scale: usize) -> String {
    pump("", &joined(200 * scale, |number| format!("<P{number}>value</P{number}>")))
}

fn entries(scale: usize) -> String {
    pump("", &"<Reading>value</Reading>".repeat(200 * scale))
}

fn text(scale: usize) -> String {
    pump("", &format!("<Note>{}</Note>", "a &amp; b ".repeat(2000 * scale)))
}

fn depth(scale: usize) -> String {
    pump("", &("<Part>".repeat(9 * scale) + &"</Part>".repeat(9 * scale)).repeat(10))
}

fn attributes(scale: usize) -> String {
    pump("", &format!("<Part{}/>", joined(100 * scale, |number| format!(" a{number}='value'"))).repeat(5))
}

/// The root has enough to be past the few that reader and writer have a cheaper way for, which would show as a step.
fn namespaces(scale: usize) -> String {
    let (on_root, on_child) = (40, 25 * scale);
    let declare = |count, first: usize| joined(count, |number| format!(" xmlns:p{0}='urn:{0}'", first + number));
    let kinds = joined(130 * scale, |number| format!("<p{0}:Kind>p{0}:a</p{0}:Kind>", number % (on_root + on_child)));
    pump(&declare(on_root, 0), &format!("<Kinds{}>{kinds}</Kinds>", declare(on_child, on_root)))
}

/// Creates, reads, replaces, edits and searches one instance.
pub async fn exercise(xml: &str) {
    let route = Route::new(MemoryStore::<Instance>::keyed_by(["Name"])).at(URI);
    let service = Service::builder().route(route).auth(Authentication::none()).build().unwrap();
    let pumps = Client::new(service.in_process()).max_envelope_size(4 << 20).untyped(URI);
    pumps.create(&Instance::from_xml(xml.as_bytes()).unwrap()).await.unwrap();
    let main = pumps.at([("Name", "main")]);
    main.put(&main.get().await.unwrap()).await.unwrap();
    main.put_fragment("Flow/text()", "2").await.unwrap();
    assert_eq!(pumps.enumerate().filter(Filter::xpath("Flow = 2")).into_vec().await.unwrap().len(), 1);
}
