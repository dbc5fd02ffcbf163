//! `load PORT COUNT` sends that many Gets over kept connections, and prints the last reply's body.
//!
//! It never sleeps. On loopback a server pays for waking its client, which it would not over a network.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};

const CONNECTIONS: usize = 64;
const GET: &str = concat!(
    r#"<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" "#,
    r#"xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing" "#,
    r#"xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd"><s:Header>"#,
    r#"<a:To s:mustUnderstand="true">http://127.0.0.1/wsman</a:To>"#,
    r#"<w:ResourceURI s:mustUnderstand="true">http://example.org/wbem/wscim/1/bench-schema/1/BENCH_Drive</w:ResourceURI>"#,
    "<a:ReplyTo><a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address></a:ReplyTo>",
    r#"<a:Action s:mustUnderstand="true">http://schemas.xmlsoap.org/ws/2004/09/transfer/Get</a:Action>"#,
    "<a:MessageID>uuid:5b1f7c52-0d3e-4a41-9a57-2c8e6f0b9d14</a:MessageID>",
    r#"<w:SelectorSet><w:Selector Name="InstanceID">drive7</w:Selector></w:SelectorSet>"#,
    "</s:Header><s:Body/></s:Envelope>",
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (port, count): (u16, usize) = (service::argument(1).parse()?, service::argument(2).parse()?);
    let head = "POST /wsman HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/soap+xml;charset=UTF-8";
    let request = format!("{head}\r\nContent-Length: {}\r\n\r\n{GET}", GET.len());
    let connect = |_| {
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
        stream.set_nonblocking(true).map(|()| BufReader::new(Polled(stream)))
    };
    let mut connections = (0..CONNECTIONS).map(connect).collect::<io::Result<Vec<_>>>()?;
    let mut body = Vec::new();
    for turn in 0..count + CONNECTIONS {
        let connection = &mut connections[turn % CONNECTIONS];
        if turn >= CONNECTIONS {
            read_reply(connection, &mut body)?;
        }
        if turn < count {
            connection.get_mut().0.write_all(request.as_bytes())?;
        }
    }
    Ok(io::stdout().write_all(&body)?)
}

struct Polled(TcpStream);

impl Read for Polled {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.0.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => std::thread::yield_now(),
                outcome => return outcome,
            }
        }
    }
}

fn read_reply(connection: &mut BufReader<Polled>, body: &mut Vec<u8>) -> io::Result<()> {
    let mut head = String::new();
    while connection.read_line(&mut head)? > "\r\n".len() {}
    let length = head.to_lowercase().lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
    body.resize(length.unwrap_or_default(), 0);
    connection.read_exact(body)?;
    match head.starts_with("HTTP/1.1 200") {
        true => Ok(()),
        false => Err(io::Error::other(head + &String::from_utf8_lossy(body))),
    }
}
