//! A service with one drive and one fan, and short ways to ask it and to read its replies.

use roxmltree::{Document, Node};
use wsman::Xml;
use wsman::auth::Authentication;
use wsman::service::{Handler, MemoryStore, Route, Service, ServiceBuilder};
use wsman::soap::{self, Context, Envelope};

use crate::bindings::AcmeFan;
pub use crate::bindings::drives::Drive;

pub const DRIVE: &str = "<w:ResourceURI>urn:example:drive</w:ResourceURI>
    <w:SelectorSet><w:Selector Name='Bay'>2</w:Selector></w:SelectorSet>";
pub const FAN: &str = "<w:ResourceURI>urn:example:ACME_Fan</w:ResourceURI>
    <w:SelectorSet><w:Selector Name='Name'>rear</w:Selector></w:SelectorSet>";

/// The outline of the drive as it starts.
pub const ORIGINAL: &str =
    "d:Drive(d:Bay(2) d:Serial(S1) d:Label(boot) d:Host(a) d:Host(b) d:Cache(@mode=fast d:Size(64)))";

const PREFIXES: [(&str, &str); 11] = [
    ("s", "http://www.w3.org/2003/05/soap-envelope"),
    ("a", "http://schemas.xmlsoap.org/ws/2004/08/addressing"),
    ("a10", "http://www.w3.org/2005/08/addressing"),
    ("w", "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd"),
    ("x", "http://schemas.xmlsoap.org/ws/2004/09/transfer"),
    ("n", "http://schemas.xmlsoap.org/ws/2004/09/enumeration"),
    ("t", "http://www.w3.org/2009/02/ws-tra"),
    ("f", "http://www.w3.org/2009/02/ws-fra"),
    ("i", "http://www.w3.org/2001/XMLSchema-instance"),
    ("d", "urn:example:drives"),
    ("fan", "urn:example:ACME_Fan"),
];

pub fn drives() -> MemoryStore<Drive> {
    let xml = "<Drive xmlns='urn:example:drives'><Bay>2</Bay><Serial>S1</Serial><Label>boot</Label>
        <Host>a</Host><Host>b</Host><Cache mode='fast'><Size>64</Size></Cache></Drive>";
    [Drive::from_xml(xml.as_bytes()).unwrap()].into_iter().collect()
}

pub fn builder(drives: impl Handler<Drive>) -> ServiceBuilder {
    let fan =
        b"<ACME_Fan xmlns='urn:example:ACME_Fan'><Name>rear</Name><Speed>900</Speed><Target>1000</Target></ACME_Fan>";
    let fans: MemoryStore<AcmeFan> = [AcmeFan::from_xml(fan).unwrap()].into_iter().collect();
    Service::builder().route(Route::new(drives).read_only(["Serial"])).resource(fans).auth(Authentication::none())
}

pub fn service() -> Service {
    builder(drives()).build().unwrap()
}

/// Sends `operation`, such as `x:Get`, with the addressing version that goes with it.
pub async fn send(service: &Service, operation: &str, headers: &str, body: &str) -> Reply {
    send_in(PREFIXES[0].1, service, operation, headers, body).await
}

pub async fn send_in(soap: &str, service: &Service, operation: &str, headers: &str, body: &str) -> Reply {
    let (protocol, verb) = operation.split_once(':').unwrap();
    let base = PREFIXES.iter().find(|(prefix, _)| *prefix == protocol).unwrap().1;
    let declarations: String = PREFIXES[1..].iter().map(|(prefix, uri)| format!(" xmlns:{prefix}='{uri}'")).collect();
    let (a, anonymous) = match protocol {
        "t" => ("a10", "http://www.w3.org/2005/08/addressing/anonymous"),
        _ => ("a", "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous"),
    };
    let xml = format!(
        "<s:Envelope xmlns:s='{soap}'{declarations}><s:Header><{a}:To>http://127.0.0.1/wsman</{a}:To>
        <{a}:Action>{base}/{verb}</{a}:Action><{a}:MessageID>uuid:1</{a}:MessageID>
        <{a}:ReplyTo><{a}:Address>{anonymous}</{a}:Address></{a}:ReplyTo>{headers}</s:Header>
        <s:Body>{body}</s:Body></s:Envelope>"
    );
    let response = soap::respond(service, Context::new(Envelope::from_xml(xml.as_bytes()).unwrap(), None)).await;
    Reply(response.into_envelope().unwrap().to_xml().unwrap())
}

/// The outline of the whole drive.
pub async fn drive(service: &Service) -> String {
    send(service, "x:Get", DRIVE, "").await.body()
}

/// A reply, which is read with another parser than ours.
pub struct Reply(pub String);

impl Reply {
    pub fn body(&self) -> String {
        self.content("Body").expect("a reply has a body")
    }

    pub fn action(&self) -> String {
        self.content("Action").expect("a reply has an action")
    }

    /// The outline of what the first element with this local name holds.
    pub fn content(&self, local: &str) -> Option<String> {
        let document = Document::parse(&self.0).unwrap();
        document.descendants().find(|node| node.tag_name().name() == local).map(content)
    }

    /// The subcode, then the last word of any `FaultDetail`. For a reply that is no fault, its body.
    pub fn fault(&self) -> String {
        let document = Document::parse(&self.0).unwrap();
        let named = |local| document.descendants().find(|node| node.tag_name().name() == local);
        let code = named("Subcode").and_then(|it| it.first_element_child()).or_else(|| named("faultcode"));
        let Some(code) = code else { return format!("no subcode in {}", self.body()) };
        let (prefix, local) = code.text().unwrap().split_once(':').unwrap();
        let detail = self.content("FaultDetail").map(|uri| format!(" {}", uri.rsplit('/').next().unwrap()));
        name(code.lookup_namespace_uri(Some(prefix)), local) + &detail.unwrap_or_default()
    }
}

fn name(namespace: Option<&str>, local: &str) -> String {
    let prefix = PREFIXES.iter().find(|(_, uri)| Some(*uri) == namespace).map(|(prefix, _)| *prefix);
    prefix.or(namespace).map_or(local.to_owned(), |prefix| format!("{prefix}:{local}"))
}

fn content(parent: Node<'_, '_>) -> String {
    let attributes =
        parent.attributes().filter(|it| parent.tag_name().name() != "Action" || it.name() != "mustUnderstand");
    let attributes = attributes.map(|it| format!("@{}={}", name(it.namespace(), it.name()), it.value()));
    let children = parent.children().map(|node| match node.tag_name() {
        tag if node.is_element() => format!("{}({})", name(tag.namespace(), tag.name()), content(node)),
        _ => node.text().unwrap_or_default().to_owned(),
    });
    attributes.chain(children).collect::<Vec<_>>().join(" ")
}
