//! Writes requests as text.

use std::net::SocketAddr;

use base64::Engine;
use tower_service::Service as _;
use wsman::service::Service;
use wsman::transport::http;
use wsman::xml::Encoding;

use crate::answer::Answer;

pub const SOAP: &str = "http://www.w3.org/2003/05/soap-envelope";
pub const SOAP11: &str = "http://schemas.xmlsoap.org/soap/envelope/";
pub const WSA: &str = "http://schemas.xmlsoap.org/ws/2004/08/addressing";
pub const WSA10: &str = "http://www.w3.org/2005/08/addressing";
pub const ANONYMOUS: &str = "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous";
pub const TRANSFER: &str = "http://schemas.xmlsoap.org/ws/2004/09/transfer";
pub const WSEN: &str = "http://schemas.xmlsoap.org/ws/2004/09/enumeration";
pub const DISK: &str = "http://example.org/2026/Disk";
pub const ADDRESS: &str = "http://127.0.0.1:5985/wsman";
pub const MESSAGE_ID: &str = "uuid:0AB1c2d3-0000-4000-8000-00000000Beef";

pub const PREFIXES: [(&str, &str); 13] = [
    ("s", SOAP),
    ("s11", SOAP11),
    ("wsa", WSA),
    ("wsa10", WSA10),
    ("wsman", "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd"),
    ("wsmid", "http://schemas.dmtf.org/wbem/wsman/identity/1/wsmanidentity.xsd"),
    ("wsmb", "http://schemas.dmtf.org/wbem/wsman/1/cimbinding.xsd"),
    ("wxf", TRANSFER),
    ("wsen", WSEN),
    ("xsi", "http://www.w3.org/2001/XMLSchema-instance"),
    ("xs", "http://www.w3.org/2001/XMLSchema"),
    ("d", DISK),
    ("x", "urn:extra"),
];

#[derive(Clone)]
pub struct Message {
    headers: Vec<String>,
    body: String,
    soap: &'static str,
    user: Option<&'static str>,
    path: &'static str,
    soap_action: Option<String>,
    encoding: Encoding,
}

/// A request with no headers.
pub fn bare(body: &str) -> Message {
    let (headers, body, user, encoding) = (Vec::new(), body.to_owned(), Some("alice"), Encoding::Utf8);
    Message { headers, body, soap: "s", user, path: "/wsman", soap_action: None, encoding }
}

/// A request to the disks, with every header that it needs.
pub fn action(action: &str, body: &str) -> Message {
    bare(body)
        .header(&format!("<wsa:To>{ADDRESS}</wsa:To>"))
        .header(&format!("<wsa:Action>{action}</wsa:Action>"))
        .header(&format!("<wsa:MessageID>{MESSAGE_ID}</wsa:MessageID>"))
        .header(&format!("<wsa:ReplyTo><wsa:Address>{ANONYMOUS}</wsa:Address></wsa:ReplyTo>"))
        .at(DISK)
}

pub fn transfer(verb: &str, body: &str) -> Message {
    action(&format!("{TRANSFER}/{verb}"), body)
}

pub fn get(lun: u8) -> Message {
    transfer("Get", "").lun(lun)
}

pub fn put(lun: u8, properties: &str) -> Message {
    transfer("Put", &format!("<d:Disk>{properties}</d:Disk>")).lun(lun)
}

pub fn create(properties: &str) -> Message {
    transfer("Create", &format!("<d:Disk>{properties}</d:Disk>"))
}

pub fn enumerate(content: &str) -> Message {
    action(&format!("{WSEN}/Enumerate"), &format!("<wsen:Enumerate>{content}</wsen:Enumerate>"))
}

/// An optimized Enumerate of up to a hundred items.
pub fn list(content: &str) -> Message {
    enumerate(&format!("{content}<wsman:OptimizeEnumeration/><wsman:MaxElements>100</wsman:MaxElements>"))
}

/// A Pull, Renew, GetStatus or Release.
pub fn next(verb: &str, context: &str, content: &str) -> Message {
    let context = format!("<wsen:EnumerationContext>{context}</wsen:EnumerationContext>");
    action(&format!("{WSEN}/{verb}"), &format!("<wsen:{verb}>{context}{content}</wsen:{verb}>"))
}

pub fn pull(context: &str, most: usize) -> Message {
    next("Pull", context, &format!("<wsen:MaxElements>{most}</wsen:MaxElements>"))
}

pub fn selector_set(selectors: &[(&str, &str)]) -> String {
    let each = selectors.iter().map(|(name, value)| format!("<wsman:Selector Name='{name}'>{value}</wsman:Selector>"));
    format!("<wsman:SelectorSet>{}</wsman:SelectorSet>", each.collect::<String>())
}

impl Message {
    /// Adds a header, even if it has one of that name.
    pub fn header(mut self, xml: &str) -> Self {
        self.headers.push(xml.to_owned());
        self
    }

    pub fn without(mut self, name: &str) -> Self {
        self.headers.retain(|header| !header.starts_with(&format!("<{name}")));
        self
    }

    /// Replaces a header with one that has this content.
    pub fn set(self, name: &str, content: &str) -> Self {
        self.without(name).header(&format!("<{name}>{content}</{name}>"))
    }

    pub fn at(self, uri: &str) -> Self {
        let header = format!("<wsman:ResourceURI s:mustUnderstand='true'>{uri}</wsman:ResourceURI>");
        self.without("wsman:ResourceURI").header(&header)
    }

    pub fn selectors(self, selectors: &[(&str, &str)]) -> Self {
        self.without("wsman:SelectorSet").header(&selector_set(selectors))
    }

    pub fn lun(self, lun: u8) -> Self {
        self.selectors(&[("Lun", &lun.to_string())])
    }

    pub fn addressing10(mut self) -> Self {
        let anonymous = format!("{WSA10}/anonymous");
        self.headers.iter_mut().for_each(|it| *it = it.replace("wsa:", "wsa10:").replace(ANONYMOUS, &anonymous));
        self
    }

    /// As a consumer that knows only WS-Enumeration sends it.
    pub fn plain(self) -> Self {
        self.without("wsman:")
    }

    pub fn soap11(self) -> Self {
        Self { soap: "s11", ..self }
    }

    pub fn soap_action(self, action: &str) -> Self {
        Self { soap_action: Some(action.to_owned()), ..self }
    }

    pub fn utf16(self) -> Self {
        Self { encoding: Encoding::Utf16Le, ..self }
    }

    pub fn user(self, user: &'static str) -> Self {
        Self { user: Some(user), ..self }
    }

    pub fn anonymously(self, path: &'static str) -> Self {
        Self { user: None, path, ..self }
    }

    pub async fn send(&self, service: &Service) -> Answer {
        let Self { soap, body, .. } = self;
        let prefixes: String = PREFIXES.iter().map(|(prefix, uri)| format!(" xmlns:{prefix}='{uri}'")).collect();
        let headers = format!("<{soap}:Header>{}</{soap}:Header>", self.headers.concat());
        let xml = format!("<{soap}:Envelope{prefixes}>{headers}<{soap}:Body>{body}</{soap}:Body></{soap}:Envelope>");
        let mut request = http::Request::post(self.path)
            .header("Content-Type", if *soap == "s" { "application/soap+xml" } else { "text/xml" })
            .extension(SocketAddr::from(([127, 0, 0, 1], 40_000)));
        if let Some(user) = self.user {
            let secret = base64::prelude::BASE64_STANDARD.encode(format!("{user}:secret"));
            request = request.header("Authorization", format!("Basic {secret}"));
        }
        if let Some(action) = &self.soap_action {
            request = request.header("SOAPAction", format!("\"{action}\""));
        }
        let request = request.body(axum::body::Body::from(self.encoding.encode(xml))).unwrap();
        let response = service.clone().call(request).await.unwrap();
        let bytes = response.body().as_ref();
        Answer { status: response.status().as_u16(), size: bytes.len(), xml: Encoding::decode(bytes).unwrap().into() }
    }
}
