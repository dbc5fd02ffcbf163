//! curl against our server.

use std::process::Command;

use wsman::auth::Authentication;
use wsman::transport::ServerOptions;

use crate::process::Folder;
use crate::support::certificates::Authority;
use crate::support::echo::{PASSWORD, USER, serve, users};
use crate::support::raw::{SOAP12, envelope};

/// The status and the caller that the server saw, or `000` if there was no response.
pub async fn curl(url: &str, arguments: &[&str]) -> String {
    let mut command = Command::new("curl");
    command.args(["--disable", "--silent", "--noproxy", "*", "--max-time", "60", "--write-out", "\n%{http_code}"]);
    command.args(["--header", SOAP12, "--data-binary", &envelope("", "<e:Who/>"), url]).args(arguments);
    let output = tokio::task::spawn_blocking(move || command.output()).await.unwrap().expect("this test needs curl");
    let output = String::from_utf8(output.stdout).unwrap();
    let (body, status) = output.rsplit_once('\n').unwrap();
    let Ok(reply) = roxmltree::Document::parse(body) else { return status.into() };
    format!("{status} {}", reply.descendants().find(|node| node.has_tag_name("Who")).unwrap().text().unwrap())
}

#[tokio::test]
#[ignore = "needs curl"]
async fn curl_gets_in_with_basic_and_digest_but_not_with_a_wrong_password() {
    let url = format!("http://{}/wsman?x=1", serve(ServerOptions::new(users())).await);
    for (scheme, caller) in [("--basic", "Basic"), ("--digest", "Digest"), ("--anyauth", "Digest")] {
        assert_eq!(curl(&url, &[scheme, "--user", &format!("{USER}:{PASSWORD}")]).await, format!("200 {caller} admin"));
        assert_eq!(curl(&url, &[scheme, "--user", "admin:wrong"]).await, "401");
    }
}

#[tokio::test]
#[ignore = "needs curl"]
async fn curl_gets_in_with_a_client_certificate_but_not_with_a_foreign_one() {
    let (authority, folder) = (Authority::new("lab"), Folder::new());
    let tls = authority.server().require_client_certificate(authority.pem()).unwrap();
    let server = serve(ServerOptions::new(Authentication::client_certificate()).tls(tls)).await;
    let (url, ca) = (format!("https://{server}/wsman"), folder.write("ca.pem", authority.pem()));
    for (issuer, expected) in [(&authority, "200 Certificate pc 7"), (&Authority::new("other"), "000")] {
        let pem = issuer.issue("pc 7", "pc.test");
        let identity = folder.write("pc.pem", pem.certificate + &pem.key);
        for version in ["1.2", "1.3"] {
            assert_eq!(curl(&url, &["--cacert", &ca, "--cert", &identity, "--tls-max", version]).await, expected);
        }
    }
    assert_eq!(curl(&url, &["--cacert", &ca]).await, "000");
}
