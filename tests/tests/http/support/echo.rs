//! A dispatcher that does what the request's element is called, and a client for it.

use std::net::SocketAddr;
use std::time::Duration;

use tokio::net::TcpListener;
use wsman::auth::{Authentication, Caller, Credentials, Users};
use wsman::soap::{self, Context, Dispatcher, Envelope, Fault, Reply, Request, Transport, Version};
use wsman::transport::{self, ClientOptions, ErrorKind, HttpServer, HttpTransport, Peer, ServerOptions};
use wsman::xml::{Element, QName};

pub const USER: &str = "admin";
pub const PASSWORD: &str = "pä:ss \"wörd\"";

pub struct Echo;

impl Dispatcher for Echo {
    async fn dispatch(&self, context: &mut Context) -> Result<Option<Reply>, Fault> {
        let request = &context.request().body[0];
        let text = match request.name().local() {
            "Echo" | "Password" => request.text().into(),
            "Who" | "Identify" => {
                let caller = context.get::<Caller>().unwrap();
                format!("{:?} {}", caller.scheme(), caller.name().unwrap_or("-"))
            }
            "Where" => format!("{:?}", context.get::<Peer>().unwrap().address().map(|address| address.ip())),
            "Slow" => {
                tokio::time::sleep(Duration::from_millis(request.text().parse().unwrap())).await;
                "at last".into()
            }
            "Big" => "x".repeat(request.text().parse().unwrap()),
            "Unwritable" => "\0".into(),
            "Notify" => return Ok(None),
            "Refuse" => return Err(Fault::sender("your mistake")),
            "Fail" => return Err(Fault::receiver("our mistake")),
            other => panic!("the handler of {other} panics on purpose"),
        };
        Ok(Some(Reply::new("urn:echo/Reply", vec![Element::new(request.name().clone()).with_text(text)])))
    }
}

pub fn users() -> Users {
    Users::new().with(USER, PASSWORD)
}

pub fn open() -> ServerOptions {
    ServerOptions::new(Authentication::none())
}

pub async fn listen() -> (TcpListener, SocketAddr) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    (listener, address)
}

/// Serves until the test's runtime ends.
pub async fn serve(options: ServerOptions) -> SocketAddr {
    let (listener, address) = listen().await;
    tokio::spawn(HttpServer::new(Echo, options).serve(listener));
    address
}

pub fn login(credentials: Credentials) -> ClientOptions {
    ClientOptions::new().credentials(credentials)
}

pub fn http(address: SocketAddr, options: ClientOptions) -> HttpTransport {
    HttpTransport::with_options(&format!("http://{address}/wsman"), options).unwrap()
}

pub fn https(address: SocketAddr, options: ClientOptions) -> HttpTransport {
    HttpTransport::with_options(&format!("https://{address}/wsman"), options).unwrap()
}

pub fn request(operation: &str, text: &str) -> Request {
    let body = Element::new(QName::new("urn:echo", operation)).with_text(text);
    Request::new(Envelope::new(Version::Soap12).with_body(body))
}

/// The text of the reply.
pub async fn send(transport: &impl Transport, request: Request) -> Result<String, soap::Error> {
    let reply = transport.send(request).await?.expect("the operation has a reply");
    reply.fault().map_or_else(|| Ok(reply.body[0].text().into()), |fault| Err(fault.into()))
}

pub async fn call(transport: &impl Transport, operation: &str, text: &str) -> Result<String, soap::Error> {
    send(transport, request(operation, text)).await
}

#[track_caller]
pub fn assert_fails(outcome: Result<String, soap::Error>, kind: ErrorKind, words: &str) {
    let error = outcome.unwrap_err();
    assert_eq!(transport::Error::of(&error).map(transport::Error::kind), Some(kind), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}
