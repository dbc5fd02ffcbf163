//! HTTP over pipes in memory, which work on a paused clock and reach no socket.

use std::io;

use axum::body::{Body, to_bytes};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader, DuplexStream};
use wsman::transport::{ClientOptions, ResponseBody, Stream, http};
use wsman::xml::Encoding;

use super::doc::Doc;

pub const MEDIA_TYPE: &str = "application/soap+xml;charset=UTF-8";

/// The status and the body. `None` cuts the connection.
pub type Answer = Option<(u16, String)>;

/// Options whose connections succeed if `connects` says so, and whose requests go to `answer`.
pub fn wire<F: Future<Output = Answer> + Send + 'static>(
    connects: impl Fn() -> bool + Send + Sync + 'static,
    answer: impl Fn(Vec<u8>) -> F + Clone + Send + Sync + 'static,
) -> ClientOptions {
    ClientOptions::new().connector(move |_| {
        let (near, far) = tokio::io::duplex(1 << 16);
        let opened = connects().then(|| tokio::spawn(serve(BufReader::new(far), answer.clone())));
        async move { opened.map(|_| Stream::new(near)).ok_or_else(|| io::ErrorKind::ConnectionRefused.into()) }
    })
}

async fn serve<F: Future<Output = Answer>>(mut pipe: BufReader<DuplexStream>, answer: impl Fn(Vec<u8>) -> F) {
    while let Some(request) = read_request(&mut pipe).await {
        let Some((status, body)) = answer(request).await else { return };
        let head = format!("HTTP/1.1 {status} X\r\nContent-Type: {MEDIA_TYPE}\r\nContent-Length: {}", body.len());
        if pipe.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).await.is_err() {
            return;
        }
    }
}

/// The body of the next request.
pub async fn read_request(pipe: &mut (impl AsyncBufReadExt + Unpin)) -> Option<Vec<u8>> {
    let mut body = Vec::new();
    loop {
        let mut line = String::new();
        pipe.read_line(&mut line).await.ok().filter(|read| *read > 0)?;
        match line.to_ascii_lowercase().trim().split_once(": ") {
            Some(("content-length", length)) => body.resize(length.parse().unwrap(), 0),
            _ if line.trim().is_empty() => return pipe.read_exact(&mut body).await.ok().map(|_| body),
            _ => {}
        }
    }
}

pub fn decode(bytes: &[u8]) -> Doc {
    Doc(Encoding::decode(bytes).unwrap().into_owned())
}

/// Posts to a sink or a service, as a `tower::Service`.
pub async fn post<S>(mut server: S, body: impl Into<Vec<u8>>) -> (u16, String)
where
    S: tower_service::Service<http::Request<Body>, Response = http::Response<ResponseBody>, Error: std::fmt::Debug>,
{
    let request = http::Request::post("/wsman").header("content-type", MEDIA_TYPE).body(body.into().into());
    let response = server.call(request.unwrap()).await.unwrap();
    let status = response.status().as_u16();
    (status, String::from_utf8(to_bytes(Body::new(response.into_body()), usize::MAX).await.unwrap().into()).unwrap())
}
