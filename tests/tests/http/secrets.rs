//! Secrets stay out of `Debug`, errors and logs. The messages can still be seen.

use std::io::Read;
use std::sync::{Arc, Mutex};

use base64::prelude::{BASE64_STANDARD, Engine};
use wsman::auth::{Authentication, Credentials, Users};
use wsman::tls::{ClientTls, ServerTls};
use wsman::transport::http::{HeaderName, HeaderValue};
use wsman::transport::{Direction, HttpServer, ServerOptions, WireMessage};

use crate::support::certificates::Authority;
use crate::support::echo::{Echo, call, http, login, open, request, send, serve};

const SECRET: &str = "hunter2";

#[track_caller]
fn assert_clean(text: &str) {
    for form in [SECRET, &BASE64_STANDARD.encode(format!("admin:{SECRET}")), "104, 117, 110", "response="] {
        assert!(!text.contains(form), "{form} shows in {text}");
    }
}

#[test]
fn debug_output_holds_no_secret() {
    let (users, pem) = (Users::new().with("admin", SECRET), Authority::new("lab").issue("a", "a.test"));
    let client = login(Credentials::digest("admin", SECRET))
        .header(HeaderName::from_static("x-token"), HeaderValue::from_static(SECRET))
        .tls(ClientTls::system_roots().identity(pem.identity()));
    let transport = http(([127, 0, 0, 1], 0).into(), client);
    let server = HttpServer::new(Echo, ServerOptions::new(users.clone()).tls(ServerTls::new(pem.identity())));
    let text = format!("{users:?} {transport:?} {server:?}");
    assert_clean(&text);
    assert!(text.contains("admin") && !text.contains(pem.key.lines().nth(1).unwrap()));
}

#[tokio::test]
async fn a_request_s_debug_output_holds_no_option_value_or_header() {
    let (show, shown) = std::sync::mpsc::channel();
    let builder = wsman::Service::builder().auth(Authentication::none());
    let service = builder.authorize(move |request| show.send(format!("{request:?}")).is_ok()).build().unwrap();
    let token = wsman::xml::Element::new("{urn:a}Token").with_text(SECRET);
    let client = wsman::Client::new(service.in_process()).option("Passphrase", SECRET).header(token);
    client.untyped("urn:nothing").at(()).get().await.unwrap_err();
    let text = shown.try_recv().unwrap();
    assert_clean(&text);
    assert!(text.contains("Passphrase") && text.contains("urn:nothing"), "{text}");
}

#[tokio::test]
async fn logs_and_errors_hold_no_secret() {
    // Global, since a subscriber for one thread misses call sites that other tests' threads reach first.
    let mut log = tempfile::NamedTempFile::new().unwrap();
    tracing_subscriber::fmt().with_max_level(tracing::Level::TRACE).with_writer(log.reopen().unwrap()).init();
    let users = Users::new().with("admin", SECRET);
    let (server, strict) =
        (serve(ServerOptions::new(users)).await, ServerOptions::new(Authentication::from(Users::new())));
    let strict = serve(strict).await;
    for credentials in [Credentials::basic("admin", SECRET), Credentials::digest("admin", SECRET)] {
        let change = request("Password", SECRET).with_action("urn:change");
        assert_eq!(send(&http(server, login(credentials.clone())), change).await.unwrap(), SECRET);
        let error = call(&http(strict, login(credentials)), "Who", "").await.unwrap_err();
        assert_clean(&format!("{error} {error:?}"));
    }
    let mut bytes = Vec::new();
    log.read_to_end(&mut bytes).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    assert_clean(&text);
    let lines: Vec<_> = text.lines().filter(|line| line.contains("urn:change")).collect();
    for words in [
        ["call{server=127.0.0.1", "wsman::wire"],
        ["request{peer=127.0.0.1", "caller=\"admin\""],
        ["Password", ">***<"],
    ] {
        assert!(lines.iter().any(|line| words.iter().all(|word| line.contains(word))), "{words:?} in {lines:#?}");
    }
}

#[tokio::test]
async fn the_wire_log_shows_both_directions_on_both_sides() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let observer = |side: &'static str| {
        let seen = seen.clone();
        move |message: &WireMessage| {
            seen.lock().unwrap().push((side, message.direction(), message.text().contains("héllo")))
        }
    };
    let server = serve(open().wire_log(observer("server"))).await;
    let options = login(Credentials::basic("admin", SECRET)).encoding(wsman::xml::Encoding::Utf16Le);
    call(&http(server, options.wire_log(observer("client"))), "Echo", "héllo").await.unwrap();
    let (sent, received) = (Direction::Sent, Direction::Received);
    let expected =
        [("client", sent, true), ("server", received, true), ("server", sent, true), ("client", received, true)];
    assert_eq!(*seen.lock().unwrap(), expected);
}
