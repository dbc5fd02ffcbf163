//! Passwords and TLS.

use wsman::auth::{Authentication, Users};
use wsman::tls::{Fingerprint, Identity, ServerTls};

use crate::lab::Lab;
use crate::run::Outcome;

const GET: &str = "get CIM_Fan Name=rear";

pub fn guarded() -> Lab {
    Lab::with(|builder| builder.auth(Users::new().with("ann", "open sesame")))
}

#[test]
fn the_password_comes_from_a_file_or_else_the_environment() {
    let (lab, file) = (guarded(), tempfile::NamedTempFile::new().unwrap());
    let run =
        |options: &str, password| Outcome::of(lab.command(&format!("{GET} {options}")).env("WSMAN_PASSWORD", password));
    for scheme in ["auto", "basic", "digest"] {
        assert!(run(&format!("-u ann --auth {scheme}"), "open sesame").success().contains("4200"));
    }
    let text = "\u{feff}open sesame\r\nmore\n";
    for bytes in [b"open sesame".to_vec(), text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        std::fs::write(&file, bytes).unwrap();
        run(&format!("-u ann --password-file {}", file.path().display()), "wrong").success();
    }
    let refused = run("-u ann --verbose", "wrong one");
    assert!(refused.code == Some(4) && !refused.stderr.contains("wrong one"), "{refused:?}");
    lab.run(GET).assert_fails(4, "");
    lab.run(&format!("{GET} -u ann")).assert_fails(2, "WSMAN_PASSWORD");
    run("--auth digest", "open sesame").assert_fails(2, "--user");
}

#[test]
fn a_certificate_is_trusted_by_file_by_pin_or_blindly() {
    let (folder, server) =
        (tempfile::tempdir().unwrap(), rcgen::generate_simple_self_signed(["127.0.0.1".into()]).unwrap());
    let ca = folder.path().join("ca.pem");
    std::fs::write(&ca, server.cert.pem()).unwrap();
    let identity = Identity::from_pem(server.cert.pem(), server.signing_key.serialize_pem()).unwrap();
    let pin = identity.fingerprint();
    let mut lab = Lab::with(|builder| builder.tls(ServerTls::new(identity)));
    lab.url = lab.url.replace("http:", "https:");
    for trust in [format!("--ca-file {}", ca.display()), format!("--pin {pin}"), "--insecure".to_owned()] {
        assert!(lab.output(&format!("{GET} {trust}")).contains("4200"));
    }
    lab.run(GET).assert_fails(3, "certificate");
    lab.run(&format!("{GET} --pin {}", Fingerprint::of(b"other"))).assert_fails(3, "certificate");
}

#[test]
fn a_client_certificate_is_shown() {
    let [server, client] = ["127.0.0.1", "ann"].map(|name| rcgen::generate_simple_self_signed([name.into()]).unwrap());
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, client.cert.pem() + &client.signing_key.serialize_pem()).unwrap();
    let identity = Identity::from_pem(server.cert.pem(), server.signing_key.serialize_pem()).unwrap();
    let tls = ServerTls::new(identity).require_client_certificate(client.cert.pem()).unwrap();
    let mut lab = Lab::with(|builder| builder.tls(tls).auth(Authentication::client_certificate()));
    lab.url = lab.url.replace("http:", "https:");
    lab.output(&format!("{GET} -k --cert {}", file.path().display()));
    assert!(matches!(lab.run(&format!("{GET} -k")).code, Some(3 | 4)));
}

#[cfg(not(any(feature = "kerberos", feature = "ntlm")))]
#[test]
fn a_build_without_negotiate_says_how_to_get_it() {
    use wsman::auth::{Authenticator, Caller};
    use wsman::transport::http::request::Parts;

    struct Windows;
    impl Authenticator for Windows {
        async fn authenticate(&self, _: &Parts) -> Option<Caller> {
            None
        }

        fn challenge(&self) -> Option<String> {
            Some("Negotiate".into())
        }
    }
    let lab = Lab::with(|builder| builder.auth(Authentication::custom(Windows)));
    let run = |options| Outcome::of(lab.command(&format!("{GET} -u ann {options}")).env("WSMAN_PASSWORD", "secret"));
    run("").assert_fails(4, "`--features ntlm` or `--features kerberos`");
    run("--auth ntlm").assert_fails(2, "add `--features ntlm` to its `cargo install`");
    run("--auth kerberos").assert_fails(2, "add `--features kerberos` to its `cargo install`");
}
