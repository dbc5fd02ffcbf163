//! Gives one saved reply, and whatever else an enumeration needs around it. It opens no connection.

use std::sync::Mutex;

use wsman::soap::{self, Envelope, Request, Transport};

const OPENING: &str = "<n:EnumerateResponse><n:EnumerationContext>c</n:EnumerationContext></n:EnumerateResponse>";
const END: &str = "<n:PullResponse><n:EndOfSequence/></n:PullResponse>";

/// The replies still to give, the next one last.
pub struct Device(Mutex<Vec<String>>);

impl Device {
    pub fn new(saved: &str, needs_opening: bool) -> Self {
        let mut replies = vec![saved.to_owned()];
        replies.extend(needs_opening.then(|| envelope(OPENING)));
        Self(Mutex::new(replies))
    }
}

impl Transport for Device {
    async fn send(&self, request: Request) -> Result<Option<Envelope>, soap::Error> {
        let reply = self.0.lock().unwrap().pop().unwrap_or_else(|| envelope(END));
        Envelope::from_reply(answering(reply, request.message_id().unwrap_or_default()).into_bytes()).map(Some)
    }
}

fn answering(mut reply: String, id: &str) -> String {
    if let Some(tag) = reply.find("RelatesTo>") {
        let start = tag + "RelatesTo>".len();
        let end = start + reply[start..].find('<').unwrap();
        reply.replace_range(start..end, id);
    }
    reply
}

fn envelope(body: &str) -> String {
    format!(
        "<s:Envelope xmlns:s='http://www.w3.org/2003/05/soap-envelope' \
         xmlns:n='http://schemas.xmlsoap.org/ws/2004/09/enumeration'><s:Body>{body}</s:Body></s:Envelope>"
    )
}
