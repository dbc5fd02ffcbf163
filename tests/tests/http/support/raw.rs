//! HTTP as bytes, with no library between.

use std::net::SocketAddr;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;

pub const SOAP12: &str = "Content-Type: application/soap+xml;charset=UTF-8";

/// A request or a response.
#[derive(Debug, Clone)]
pub struct Message {
    pub head: String,
    pub body: Vec<u8>,
}

impl Message {
    /// `None` once the peer has closed.
    pub async fn read(stream: &mut (impl AsyncRead + Unpin)) -> Option<Self> {
        let mut head = Vec::new();
        while !head.ends_with(b"\r\n\r\n") {
            head.push(stream.read_u8().await.ok()?);
        }
        let mut message = Self { head: String::from_utf8(head).unwrap(), body: Vec::new() };
        message.body.resize(message.header("content-length").map_or(0, |length| length.parse().unwrap()), 0);
        stream.read_exact(&mut message.body).await.ok()?;
        Some(message)
    }

    pub fn status(&self) -> u16 {
        self.head.split(' ').nth(1).unwrap().parse().unwrap()
    }

    pub fn headers(&self, name: &str) -> Vec<&str> {
        let pairs = self.head.lines().filter_map(|line| line.split_once(": "));
        pairs.filter(|(found, _)| found.eq_ignore_ascii_case(name)).map(|(_, value)| value).collect()
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers(name).first().copied()
    }

    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.body).unwrap()
    }

    /// The text of each element with this local name.
    pub fn values(&self, local: &str) -> Vec<String> {
        let document = roxmltree::Document::parse(self.text()).unwrap();
        let found = document.descendants().filter(|node| node.tag_name().name() == local);
        found.map(|node| node.text().unwrap_or_default().into()).collect()
    }

    /// The local names of a SOAP 1.2 fault's code and subcodes, then the last word of its `FaultDetail`.
    pub fn fault(&self) -> Vec<String> {
        let values = [self.values("Value"), self.values("FaultDetail")].concat();
        values.iter().map(|value| value.rsplit([':', '/']).next().unwrap().into()).collect()
    }
}

pub fn envelope(headers: &str, body: &str) -> String {
    format!(
        r#"<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:e="urn:echo"
             xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing"
           ><s:Header>{headers}</s:Header><s:Body>{body}</s:Body></s:Envelope>"#
    )
}

pub fn frame(first_line: &str, headers: &[&str], body: impl AsRef<[u8]>) -> Vec<u8> {
    let (body, headers) = (body.as_ref(), headers.iter().flat_map(|line| [line, "\r\n"]).collect::<String>());
    [format!("{first_line}\r\n{headers}Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

pub fn post_to(path: &str, headers: &[&str], body: impl AsRef<[u8]>) -> Vec<u8> {
    frame(&format!("POST {path} HTTP/1.1\r\nHost: localhost"), headers, body)
}

pub async fn exchange(stream: &mut (impl AsyncRead + AsyncWrite + Unpin), request: &[u8]) -> Message {
    stream.write_all(request).await.unwrap();
    Message::read(stream).await.expect("the server responds")
}

pub async fn send(server: SocketAddr, request: &[u8]) -> Message {
    exchange(&mut TcpStream::connect(server).await.unwrap(), request).await
}

pub async fn post(server: SocketAddr, headers: &[&str], body: impl AsRef<[u8]>) -> Message {
    send(server, &post_to("/wsman", headers, body)).await
}

/// Posts this body in a SOAP 1.2 envelope.
pub async fn post_body(server: SocketAddr, body: &str) -> Message {
    post(server, &[SOAP12], envelope("", body)).await
}
