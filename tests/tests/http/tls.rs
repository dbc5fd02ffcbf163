//! Whom a client trusts, client certificates, and the errors that say what to do.

use std::io;
use std::net::SocketAddr;
use std::pin::Pin;
use std::task::{Context, Poll};

use tokio::io::{AsyncRead, AsyncReadExt, ReadBuf};
use wsman::auth::{Authentication, Credentials, Profile};
use wsman::soap::{self, Envelope, Request};
use wsman::tls::{ClientTls, Fingerprint, Identity, ServerTls};
use wsman::transport::{ClientOptions, ErrorKind, ServerOptions, Stream};

use crate::support::certificates::Authority;
use crate::support::echo::{PASSWORD, USER, assert_fails, call, http, https, login, open, send, serve, users};
use crate::support::mock::{Mock, Step};
use crate::support::raw::envelope;

async fn who(server: SocketAddr, tls: ClientTls) -> Result<String, soap::Error> {
    call(&https(server, ClientOptions::new().tls(tls)), "Who", "").await
}

#[tokio::test]
async fn the_https_profiles_admit_their_callers() {
    let authority = Authority::new("lab");
    let mutual = authority.server().require_client_certificate(authority.pem()).unwrap();
    let (basic, digest) = (Credentials::basic(USER, PASSWORD), Credentials::digest(USER, PASSWORD));
    for (profile, tls, authentication, client, caller) in [
        (Profile::HTTPS_BASIC, authority.server(), users().into(), login(basic.clone()), "Basic admin"),
        (Profile::HTTPS_DIGEST, authority.server(), users().into(), login(digest.clone()), "Digest admin"),
        (
            Profile::HTTPS_MUTUAL,
            mutual.clone(),
            Authentication::client_certificate(),
            ClientOptions::new(),
            "Certificate pc",
        ),
        (Profile::HTTPS_MUTUAL_BASIC, mutual.clone(), users().into(), login(basic), "Basic admin"),
        (Profile::HTTPS_MUTUAL_DIGEST, mutual, users().into(), login(digest), "Digest admin"),
    ] {
        let identity = profile.uri().contains("mutual").then(|| authority.issue("pc", "pc.test").identity());
        let client = client.tls(identity.into_iter().fold(authority.trusted(), ClientTls::identity));
        let options = ServerOptions::new(authentication).tls(tls);
        assert!(options.profiles().contains(&profile));
        assert_eq!(Profile::from_uri(profile.uri()), Some(profile));
        let literal = Request::new(Envelope::from_xml(envelope("", "<e:Who/>").as_bytes()).unwrap());
        assert_eq!(send(&https(serve(options).await, client), literal).await.unwrap(), caller);
    }
}

#[tokio::test]
async fn an_untrusted_certificate_is_explained_and_can_be_pinned() {
    let authority = Authority::new("lab");
    for (certificate, tls, words) in [
        (authority.issue("a", "127.0.0.1"), ClientTls::system_roots(), "unknown authority; trust its CA"),
        (authority.issue("b", "127.0.0.1"), Authority::new("other").trusted(), "unknown authority"),
        (authority.issue("c", "bmc.test"), authority.trusted(), "bmc.test"),
        (authority.issue_expired(), authority.trusted(), "check both clocks"),
    ] {
        let identity = certificate.identity();
        let server = serve(open().tls(ServerTls::new(identity.clone()))).await;
        let refused = who(server, tls).await;
        let shown = refused.as_ref().unwrap_err().to_string().rsplit(' ').next().unwrap().parse().unwrap();
        assert_fails(refused, ErrorKind::Tls, words);
        assert_eq!(identity.fingerprint(), shown);
        who(server, ClientTls::pinned(shown)).await.unwrap();
        who(server, ClientTls::insecure_accept_any_certificate()).await.unwrap();
    }
}

#[tokio::test]
async fn a_pin_refuses_every_other_certificate() {
    let authority = Authority::new("lab");
    let pin = authority.issue("server", "127.0.0.1").identity().fingerprint();
    let outcome = who(serve(open().tls(authority.server())).await, ClientTls::pinned(pin)).await;
    assert_fails(outcome, ErrorKind::Tls, &format!("not the pinned {pin}"));
}

#[tokio::test]
async fn a_missing_or_foreign_client_certificate_is_refused() {
    let authority = Authority::new("lab");
    let options = ServerOptions::new(Authentication::client_certificate());
    let required =
        serve(options.clone().tls(authority.server().require_client_certificate(authority.pem()).unwrap())).await;
    let allowed = serve(options.tls(authority.server().allow_client_certificate(authority.pem()).unwrap())).await;
    assert_fails(who(required, authority.trusted()).await, ErrorKind::Tls, "wants a client certificate");
    assert!(matches!(who(allowed, authority.trusted()).await, Err(soap::Error::Http { status: 403, .. })));
    let foreign = authority.trusted().identity(Authority::new("other").issue("pc", "pc.test").identity());
    for server in [required, allowed] {
        assert_fails(who(server, foreign.clone()).await, ErrorKind::Tls, "refused the client certificate");
    }
}

#[tokio::test]
async fn a_client_certificate_is_announced_as_windows_wants_it() {
    let mock = Mock::start(|_, _| Step::ok()).await;
    let tls = ClientTls::system_roots().identity(Authority::new("lab").issue("pc", "pc.test").identity());
    let options = ClientOptions::new().tls(tls).connector(|target| async move {
        assert!(target.is_https());
        target.connect_tcp().await.map(Stream::new)
    });
    call(&https(mock.address, options), "Echo", "").await.unwrap();
    let hint = "http://schemas.dmtf.org/wbem/wsman/1/wsman/secprofile/https/mutual";
    assert_eq!(mock.requests()[0].header("authorization"), Some(hint));
}

#[tokio::test]
async fn the_wrong_scheme_for_a_port_is_pointed_out() {
    let authority = Authority::new("lab");
    assert_fails(who(serve(open()).await, authority.trusted()).await, ErrorKind::Tls, "use http://");
    let plain = http(serve(open().tls(authority.server())).await, ClientOptions::new());
    assert_fails(call(&plain, "Who", "").await, ErrorKind::Interrupted, "use https://");
}

/// Reports the end of a stream as rustls does when the peer has not closed TLS first.
struct Abrupt;

impl AsyncRead for Abrupt {
    fn poll_read(self: Pin<&mut Self>, _: &mut Context<'_>, _: &mut ReadBuf<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Err(io::ErrorKind::UnexpectedEof.into()))
    }
}

#[tokio::test]
async fn a_reply_may_end_by_hanging_up_unless_it_promised_more() {
    let options = ClientOptions::new().connector(|target| async move {
        let (reader, writer) = target.connect_tcp().await?.into_split();
        Ok(Stream::new(tokio::io::join(reader.chain(Abrupt), writer)))
    });
    let outcome = async |header: &str| {
        let response = format!("HTTP/1.1 200 OK\r\n{header}\r\n\r\n{}", envelope("", "<e:Echo>whole</e:Echo>"));
        let mock = Mock::start(move |_, _| Step::SendAndClose(response.clone().into())).await;
        call(&https(mock.address, options.clone()), "Echo", "").await
    };
    assert_eq!(outcome("Connection: close").await.unwrap(), "whole");
    assert_fails(outcome("Content-Length: 9999").await, ErrorKind::Interrupted, "failed");
}

#[test]
fn unusable_pem_and_fingerprints_are_refused_with_their_cause() {
    let authority = Authority::new("lab");
    let (one, other) = (authority.issue("a", "a.test"), authority.issue("b", "b.test"));
    for (error, words) in [
        (Identity::from_pem(&one.certificate, &other.key).unwrap_err(), "does not belong"),
        (Identity::from_pem(&one.certificate, &one.certificate).unwrap_err(), "no private key"),
        (ClientTls::ca_pem(&one.key).unwrap_err(), "no certificate"),
        ("AB:CD".parse::<Fingerprint>().unwrap_err(), "64 hexadecimal digits"),
    ] {
        assert!(error.to_string().contains(words), "{error}");
    }
    let of_abc = "sha256:ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    assert_eq!(of_abc.parse::<Fingerprint>().unwrap(), Fingerprint::of(b"abc"));
}
