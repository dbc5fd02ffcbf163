//! A server that follows a script, and remembers what it was sent.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;

use super::echo;
use super::raw::{Message, SOAP12, envelope, frame};

pub enum Step {
    Send(Vec<u8>),
    SendAndClose(Vec<u8>),
    Hang,
}

impl Step {
    pub fn respond(status: u16, headers: &[&str], body: impl AsRef<[u8]>) -> Self {
        Self::Send(frame(&format!("HTTP/1.1 {status} (null)"), headers, body))
    }

    pub fn ok() -> Self {
        Self::respond(200, &[SOAP12], envelope("", "<e:Echo>ok</e:Echo>"))
    }

    pub fn close() -> Self {
        Self::SendAndClose(Vec::new())
    }

    pub fn then_close(self) -> Self {
        if let Self::Send(bytes) = self { Self::SendAndClose(bytes) } else { self }
    }
}

type Script = dyn Fn(usize, &Message) -> Step + Send + Sync;

#[derive(Clone)]
pub struct Mock {
    pub address: SocketAddr,
    /// Each request, after the number of its connection.
    seen: Arc<Mutex<Vec<(usize, Message)>>>,
}

impl Mock {
    /// The script gets each request after its number, counted from zero.
    pub async fn start(script: impl Fn(usize, &Message) -> Step + Send + Sync + 'static) -> Self {
        let (listener, address) = echo::listen().await;
        let (mock, script) = (Self { address, seen: Arc::default() }, Arc::new(script));
        let own = mock.clone();
        tokio::spawn(async move {
            for number in 0.. {
                tokio::spawn(own.clone().converse(number, listener.accept().await.unwrap().0, script.clone()));
            }
        });
        mock
    }

    async fn converse(self, connection: usize, mut stream: TcpStream, script: Arc<Script>) {
        while let Some(request) = Message::read(&mut stream).await {
            let step = script(self.requests().len(), &request);
            self.seen.lock().unwrap().push((connection, request));
            match step {
                Step::Send(bytes) => stream.write_all(&bytes).await.unwrap_or_default(),
                Step::SendAndClose(bytes) => return stream.write_all(&bytes).await.unwrap_or_default(),
                Step::Hang => std::future::pending().await,
            }
        }
    }

    pub fn requests(&self) -> Vec<Message> {
        self.seen.lock().unwrap().iter().map(|(_, request)| request.clone()).collect()
    }

    /// The connection that each request came on.
    pub fn connections(&self) -> Vec<usize> {
        self.seen.lock().unwrap().iter().map(|(connection, _)| *connection).collect()
    }
}
