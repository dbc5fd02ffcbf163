//! Each limit refuses what is past it, names itself, and admits what is within it.

use std::time::Duration;

use tokio::io::{AsyncWriteExt, DuplexStream};
use tokio::net::TcpStream;
use tokio::task::JoinHandle;
use wsman::soap;
use wsman::transport::{ClientOptions, ErrorKind, HttpServer, HttpTransport, Peer, ServerOptions, Stream};
use wsman::xml::Limits;

use crate::support::echo::{self, Echo, assert_fails, call, http, open, request, serve};
use crate::support::mock::{Mock, Step};
use crate::support::raw::{Message, SOAP12, envelope, exchange, post, post_body, post_to, send};

/// A connection in memory, so that the clock can be paused.
fn pipe(options: ServerOptions) -> (DuplexStream, JoinHandle<()>) {
    let (client, server) = tokio::io::duplex(4096);
    (client, tokio::spawn(HttpServer::new(Echo, options).serve_connection(server, Peer::default())))
}

fn piped(options: ClientOptions) -> HttpTransport {
    let options = options.connector(|_| async { Ok(Stream::new(pipe(open()).0)) });
    HttpTransport::with_options("http://localhost/wsman", options).unwrap()
}

#[tokio::test]
async fn a_request_over_the_size_limit_gets_the_encoding_limit_fault() {
    let xml = envelope("", &format!("<e:Echo>{}</e:Echo>", "x".repeat(40_000)));
    let server = serve(open().max_request_size(xml.len())).await;
    assert_eq!(post(server, &[SOAP12], &xml).await.status(), 200);
    let announced = b"POST /wsman HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999999\r\n\r\n";
    let chunk = format!("{:x}\r\n{xml}\r\n", xml.len());
    let chunked =
        format!("POST /wsman HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n{chunk}{chunk}");
    for request in [&post_to("/wsman", &[SOAP12], format!("{xml} "))[..], announced, chunked.as_bytes()] {
        let response = send(server, request).await;
        assert_eq!(response.status(), 413);
        assert_eq!(response.fault(), ["Sender", "EncodingLimit", "ServiceEnvelopeLimit"]);
        assert!(response.text().contains(&format!("request size limit of {} bytes", xml.len())));
    }
}

#[tokio::test]
async fn the_client_learns_of_the_size_limit_while_it_is_still_sending() {
    let client = http(serve(open().max_request_size(1000)).await, ClientOptions::new());
    let error = call(&client, "Echo", &"x".repeat(3_000_000)).await.unwrap_err();
    assert!(error.to_string().contains("request size limit of 1000 bytes"), "{error}");
    assert_eq!(call(&client, "Echo", "small").await.unwrap(), "small");
}

#[tokio::test]
async fn xml_limits_hold_on_both_sides() {
    let limits = Limits::default().max_depth(5).max_attributes(3).max_namespaces(4);
    let server = serve(open().xml_limits(limits)).await;
    for (body, word) in [
        ("<e:Echo><a><b><c><d/></c></b></a></e:Echo>", "limit of 5 levels"),
        ("<e:Echo a='' b='' c='' d=''/>", "limit of 3 attributes"),
        ("<e:Echo xmlns:b='b' xmlns:c='c' xmlns:d='d' xmlns:f='f' xmlns:g='g'/>", "limit of 4 namespace"),
    ] {
        let response = post_body(server, body).await;
        assert_eq!(response.fault(), ["Sender", "EncodingLimit"]);
        assert!(response.text().contains(word), "{}", response.text());
        let mock = Mock::start(move |_, _| Step::respond(200, &[SOAP12], envelope("", body))).await;
        let error = call(&http(mock.address, ClientOptions::new().xml_limits(limits)), "Echo", "").await.unwrap_err();
        assert!(matches!(error, soap::Error::Decode { .. }) && error.to_string().contains(word), "{error}");
    }
}

#[tokio::test]
async fn a_huge_head_gets_431() {
    let padding = format!("X-Padding: {}", "x".repeat(200_000));
    assert_eq!(post(serve(open()).await, &[&padding], "").await.status(), 431);
}

#[tokio::test]
async fn a_connection_past_the_limit_gets_503_until_one_ends() {
    let (server, echo) = (serve(open().max_connections(1)).await, post_to("/wsman", &[], envelope("", "<e:Echo/>")));
    let mut first = TcpStream::connect(server).await.unwrap();
    assert_eq!(exchange(&mut first, &echo).await.status(), 200);
    let refused = send(server, &echo).await;
    assert_eq!((refused.status(), refused.text()), (503, "the server is at its connection limit of 1\n"));
    first.shutdown().await.unwrap();
    assert!(Message::read(&mut first).await.is_none());
    let mut statuses = Vec::new();
    while statuses.len() < 100 && statuses.last() != Some(&200) {
        statuses.push(send(server, &echo).await.status());
    }
    assert_eq!(statuses.last(), Some(&200));
}

#[tokio::test(start_paused = true)]
async fn a_slow_request_is_cut_off() {
    let options = open().read_timeout(Duration::from_secs(7));
    let response = exchange(&mut pipe(options.clone()).0, b"POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\n<a").await;
    assert_eq!(response.status(), 408);
    assert!(response.text().contains("read time-out of 7s"));
    for start in [&b""[..], b"POST / HTTP/1.1\r\nHost: loc"] {
        let ((mut stream, _), started) = (pipe(options.clone()), tokio::time::Instant::now());
        stream.write_all(start).await.unwrap();
        assert!(Message::read(&mut stream).await.is_none());
        assert_eq!(started.elapsed().as_secs(), 7);
    }
}

#[tokio::test(start_paused = true)]
async fn a_client_that_does_not_read_loses_its_connection() {
    let (mut stream, served) = pipe(open());
    stream.write_all(&post_to("/wsman", &[], envelope("", "<e:Big>100000</e:Big>"))).await.unwrap();
    assert!(tokio::time::timeout(Duration::from_secs(60), served).await.is_ok());
}

#[tokio::test]
async fn a_reply_over_the_size_limit_is_refused() {
    let options = ClientOptions::new().max_response_size(1000);
    let client = http(serve(open()).await, options.clone());
    assert_fails(call(&client, "Big", "1000").await, ErrorKind::TooLarge, "response size limit of 1000 bytes");
    assert_eq!(call(&client, "Big", "3").await.unwrap(), "xxx");
    let unannounced = Mock::start(|_, _| Step::Send([&b"HTTP/1.0 200 OK\r\n\r\n"[..], &[b' '; 2000]].concat())).await;
    assert_fails(call(&http(unannounced.address, options), "Echo", "").await, ErrorKind::TooLarge, "1000 bytes");
}

#[tokio::test(start_paused = true)]
async fn the_read_time_out_grows_by_the_wait_of_a_request() {
    let client = piped(ClientOptions::new().read_timeout(Duration::from_secs(2)));
    assert_fails(call(&client, "Slow", "100000").await, ErrorKind::Timeout, "read time-out of 2s");
    let patient = request("Slow", "100000").with_wait(Duration::from_secs(99));
    assert_eq!(echo::send(&client, patient).await.unwrap(), "at last");
    let unbounded = request("Slow", "100000").with_wait(Duration::MAX);
    assert_eq!(echo::send(&client, unbounded).await.unwrap(), "at last");
}

#[tokio::test(start_paused = true)]
async fn connecting_has_its_own_time_out() {
    let options = ClientOptions::new().connect_timeout(Duration::from_secs(3)).connector(|_| std::future::pending());
    let client = HttpTransport::with_options("http://localhost/wsman", options).unwrap();
    assert_fails(call(&client, "Echo", "").await, ErrorKind::Connect, "connect time-out of 3s");
}

#[tokio::test(start_paused = true)]
async fn calls_past_the_clients_connection_limit_wait_their_turn() {
    let (client, started) = (piped(ClientOptions::new().max_connections(2)), tokio::time::Instant::now());
    futures_util::future::try_join_all((0..6).map(|_| call(&client, "Slow", "1000"))).await.unwrap();
    assert_eq!(started.elapsed().as_secs(), 3);
}
