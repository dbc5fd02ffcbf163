//! Our client against lighttpd's Digest, and against its TLS with a certificate such as devices make.

use std::net::SocketAddr;
use std::process::Command;

use wsman::auth::Credentials;
use wsman::tls::ClientTls;
use wsman::transport::{ClientOptions, ErrorKind};

use crate::process::{Daemon, Folder, free_address, run, system_program};
use crate::support::echo::{assert_fails, call, http, https, login};
use crate::support::raw::envelope;

/// Answers every POST to /wsman with one envelope.
fn lighttpd(folder: &Folder, settings: &str) -> (Daemon, SocketAddr) {
    folder.write("wsman", envelope("", "<e:Echo>from lighttpd</e:Echo>"));
    let (address, root, log) = (free_address(), folder.path(""), folder.path("log"));
    let configuration = format!(
        "server.bind = \"127.0.0.1\"\nserver.port = {}\nserver.document-root = \"{root}\"\n\
         server.errorlog = \"{log}\"\nserver.max-keep-alive-requests = 3\n{settings}\n",
        address.port()
    );
    let file = folder.write("lighttpd.conf", configuration);
    (Daemon::start(system_program("lighttpd").args(["-D", "-f", &file]), address), address)
}

#[tokio::test]
#[ignore = "needs lighttpd"]
async fn lighttpd_accepts_our_digest_but_not_a_wrong_password() {
    for algorithm in ["MD5", "SHA-256", "SHA-512-256"] {
        let folder = Folder::new();
        let settings = format!(
            r#"server.modules = ("mod_auth", "mod_authn_file")
               auth.backend = "plain"
               auth.backend.plain.userfile = "{}"
               auth.require = ("/" => ("method" => "digest", "algorithm" => "{algorithm}", "realm" => "Digest:AB",
                                       "require" => "valid-user"))"#,
            folder.write("users", "admin:sécret\n")
        );
        let (_daemon, address) = lighttpd(&folder, &settings);
        let client = http(address, login(Credentials::digest("admin", "sécret")).max_connections(2));
        let replies = futures_util::future::try_join_all((0..20).map(|_| call(&client, "Echo", ""))).await.unwrap();
        assert_eq!(replies, ["from lighttpd"; 20]);
        let wrong = http(address, login(Credentials::digest("admin", "wrong")));
        assert_fails(call(&wrong, "Echo", "").await, ErrorKind::Authentication, "refused the Digest credentials");
    }
}

#[tokio::test]
#[ignore = "needs lighttpd with mod_openssl, and openssl"]
async fn a_self_signed_rsa_certificate_of_version_1_can_be_pinned() {
    let folder = Folder::new();
    let openssl = |line: &str| run(Command::new("openssl").args(line.split(' ')).current_dir(folder.path("")));
    openssl("req -new -newkey rsa:2048 -nodes -subj /CN=idrac -keyout key -out request");
    openssl("x509 -req -in request -signkey key -out certificate");
    let pin = openssl("x509 -in certificate -noout -fingerprint -sha256").parse().unwrap();
    for version in ["TLSv1.2", "TLSv1.3"] {
        let settings = format!(
            r#"server.modules = ("mod_openssl")
               ssl.engine = "enable"
               ssl.pemfile = "{}"
               ssl.privkey = "{}"
               ssl.openssl.ssl-conf-cmd = ("MinProtocol" => "{version}", "MaxProtocol" => "{version}")"#,
            folder.path("certificate"),
            folder.path("key")
        );
        let (_daemon, address) = lighttpd(&folder, &settings);
        let unpinned = call(&https(address, ClientOptions::new()), "Echo", "").await;
        assert_fails(unpinned, ErrorKind::Tls, &format!("pin its fingerprint {pin}"));
        let pinned = https(address, ClientOptions::new().tls(ClientTls::pinned(pin)));
        assert_eq!(call(&pinned, "Echo", "").await.unwrap(), "from lighttpd");
    }
}
