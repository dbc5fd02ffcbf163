//! The ways to run a dispatcher: in the process, on its own listener, and in axum.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{ConnectInfo, Request};
use tokio::net::TcpStream;
use tokio::sync::Notify;
use tokio::task::JoinHandle;
use wsman::auth::{Caller, Credentials, Scheme};
use wsman::soap::{self, Transport};
use wsman::transport::{
    ClientOptions, Direction, ErrorKind, HttpServer, HttpTransport, InProcess, Peer, ServerOptions,
};

use crate::support::echo::{
    Echo, PASSWORD, USER, assert_fails, call, http, listen, login, open, request, serve, users,
};
use crate::support::raw::{Message, envelope, exchange, post_to};

#[tokio::test]
async fn in_process_calls_go_through_real_bytes() {
    let transport = InProcess::new(Echo);
    assert_eq!(call(&transport, "Echo", "a<b & ü").await.unwrap(), "a<b & ü");
    assert!(transport.send(request("Notify", "")).await.unwrap().is_none());
    assert_eq!(call(&transport, "Refuse", "").await.unwrap_err().fault().unwrap().reason(), "your mistake");
    assert!(matches!(call(&transport, "Echo", "\0").await, Err(soap::Error::Encode(_))));
    let limited = InProcess::from(HttpServer::new(Echo, ServerOptions::new(users()).max_request_size(10)));
    assert!(call(&limited, "Echo", "").await.unwrap_err().to_string().contains("size limit"));
}

#[tokio::test]
async fn handlers_see_the_caller_and_the_peer() {
    let transport = InProcess::new(Echo).caller(Caller::new("guest", Scheme::Basic)).peer(([127, 0, 0, 9], 1).into());
    assert_eq!(call(&transport.clone(), "Who", "").await.unwrap(), "Basic guest");
    assert_eq!(call(&transport, "Where", "").await.unwrap(), "Some(127.0.0.9)");
    assert_eq!(call(&http(serve(open()).await, ClientOptions::new()), "Where", "").await.unwrap(), "Some(127.0.0.1)");
}

#[tokio::test]
async fn the_server_mounts_in_axum() {
    async fn add_peer(ConnectInfo(address): ConnectInfo<SocketAddr>, mut request: Request) -> Request {
        request.extensions_mut().insert(Peer::from(address));
        request
    }
    let server = HttpServer::new(Echo, ServerOptions::new(users()));
    let router =
        axum::Router::new().route_service("/wsman", server.clone()).layer(axum::middleware::map_request(add_peer));
    let router = router.nest_service("/nested", server);
    let (listener, address) = listen().await;
    tokio::spawn(axum::serve(listener, router.into_make_service_with_connect_info::<SocketAddr>()).into_future());
    for (path, peer) in [("wsman", "Some(127.0.0.1)"), ("nested/wsman", "None")] {
        let options = login(Credentials::digest(USER, PASSWORD));
        let client = HttpTransport::with_options(&format!("http://{address}/{path}"), options).unwrap();
        assert_eq!(call(&client, "Who", "").await.unwrap(), "Digest admin");
        assert_eq!(call(&client, "Where", "").await.unwrap(), peer);
    }
}

/// A server that shuts down as soon as a slow request has reached it.
async fn stopping(options: ServerOptions) -> (SocketAddr, JoinHandle<std::io::Result<()>>) {
    let ((listener, address), arrived) = (listen().await, Arc::new(Notify::new()));
    let signal = arrived.clone();
    let options = options.wire_log(move |message| {
        if message.direction() == Direction::Received && message.text().contains("Slow") {
            signal.notify_one();
        }
    });
    (
        address,
        tokio::spawn(HttpServer::new(Echo, options).serve_until(listener, async move { arrived.notified().await })),
    )
}

#[tokio::test]
async fn shutdown_finishes_requests_and_closes_idle_connections() {
    let (address, server) = stopping(open().shutdown_timeout(Duration::MAX).read_timeout(Duration::MAX)).await;
    let (mut silent, mut idle) =
        (TcpStream::connect(address).await.unwrap(), TcpStream::connect(address).await.unwrap());
    assert_eq!(exchange(&mut idle, &post_to("/", &[], envelope("", "<e:Echo/>"))).await.status(), 200);
    assert_eq!(call(&http(address, ClientOptions::new()), "Slow", "50").await.unwrap(), "at last");
    server.await.unwrap().unwrap();
    assert!(Message::read(&mut idle).await.is_none() && Message::read(&mut silent).await.is_none());
}

#[tokio::test]
async fn shutdown_does_not_wait_for_ever() {
    let (address, server) = stopping(open().shutdown_timeout(Duration::from_millis(10))).await;
    assert_fails(call(&http(address, ClientOptions::new()), "Slow", "9999999").await, ErrorKind::Interrupted, "failed");
    server.await.unwrap().unwrap();
}
