//! Counts what client and service allocate for a message, and for one of ten times its size. The count is that of the
//! process, which therefore holds no other test.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use wsman::auth::Authentication;
use wsman::cim::Instance;
use wsman::client::Filter;
use wsman::service::{MemoryStore, Route};
use wsman::{Client, Service, Xml};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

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

/// The bytes that it takes to create, read, replace, edit and search one instance.
async fn allocated_for(xml: String) -> usize {
    let route = Route::new(MemoryStore::<Instance>::keyed_by(["Name"])).at(URI);
    let service = Service::builder().route(route).auth(Authentication::none()).build().unwrap();
    let pumps = Client::new(service.in_process()).max_envelope_size(4 << 20).untyped(URI);
    let region = Region::new(ALLOCATOR);
    pumps.create(&Instance::from_xml(xml.as_bytes()).unwrap()).await.unwrap();
    let main = pumps.at([("Name", "main")]);
    main.put(&main.get().await.unwrap()).await.unwrap();
    main.put_fragment("Flow/text()", "2").await.unwrap();
    assert_eq!(pumps.enumerate().filter(Filter::xpath("Flow = 2")).into_vec().await.unwrap().len(), 1);
    region.change().bytes_allocated
}

#[tokio::test]
async fn ten_times_the_size_takes_about_ten_times_the_memory() {
    let shapes = [
        ("properties", properties as fn(usize) -> String),
        ("entries", entries),
        ("text", text),
        ("depth", depth),
        ("attributes", attributes),
        ("namespaces", namespaces),
    ];
    // The first use of a type builds its plan, which would flatter the first shape.
    allocated_for(entries(1)).await;
    let mut factors = Vec::new();
    for (name, shape) in shapes {
        factors.push((name, allocated_for(shape(10)).await as f64 / allocated_for(shape(1)).await as f64));
    }
    // Buffers grow by doubling, so linear growth can show as up to twice ten. Quadratic growth would be a hundred.
    assert!(factors.iter().all(|(_, factor)| (3.0..20.0).contains(factor)), "{factors:?}");
}
