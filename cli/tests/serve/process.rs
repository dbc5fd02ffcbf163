//! Options, refusals and stopping.

use wsman::Client;
use wsman::client::ErrorKind;
use wsman::tls::{ClientTls, Identity};

use crate::support::{BASE, Simulator, command, fan, folder};

#[test]
fn a_bad_start_is_explained() {
    let folder = folder(&[("not.pem", "text")]);
    for (arguments, reason) in [
        // The folder is missing too, so that nothing would be bound even if the check failed.
        ("missing --listen 0.0.0.0:0", "beyond loopback, without a user"),
        ("missing --listen [::]:0", "beyond loopback, without a user"),
        ("missing --listen 0", "cannot read the folder `missing`"),
        (". --listen 0 --user admin", "WSMAN_PASSWORD"),
        (". --listen 127.0.0.1", "cannot listen on `127.0.0.1`"),
        (". --listen 0 --tls-cert not.pem", "cannot use the certificate `not.pem`"),
    ] {
        let output = command(&folder, arguments).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && output.stdout.is_empty() && message.contains(reason), "{message}");
    }
}

#[tokio::test]
async fn a_user_needs_the_password() {
    let folder = folder(&[("a.xml", fan("<Name>a</Name>"))]);
    let simulator = Simulator::start(command(&folder, ". --listen 0 --user admin").env("WSMAN_PASSWORD", "secret"));
    let builder = || Client::builder(&simulator.url);
    let refused = Err(ErrorKind::Authentication);
    for (client, expected) in [
        (builder().basic("admin", "secret"), Ok(())),
        (builder().digest("admin", "secret"), Ok(())),
        (builder().basic("admin", "wrong"), refused),
        (builder(), refused),
    ] {
        let got = client.build().unwrap().untyped(&format!("{BASE}/ACME_Fan")).get(()).await;
        assert_eq!(got.map(drop).map_err(|error| error.kind()), expected);
    }
    assert!(!simulator.messages().contains("secret"));
}

#[tokio::test]
async fn tls_presents_the_certificate_and_can_demand_one() {
    let pem = |name: &str| {
        let made = rcgen::generate_simple_self_signed([name.to_owned()]).unwrap();
        (made.cert.pem(), made.signing_key.serialize_pem())
    };
    let (server, user) = (pem("127.0.0.1"), pem("user"));
    let folder = folder(&[("cert.pem", &server.0), ("key.pem", &server.1), ("users.pem", &user.0)]);
    let arguments = ". --listen 0 --tls-cert cert.pem --tls-key key.pem --tls-client-ca users.pem";
    let simulator = Simulator::start(&mut command(&folder, arguments));
    assert!(simulator.url.starts_with("https://127.0.0.1:"), "{}", simulator.url);
    let trust = || ClientTls::ca_pem(&server.0).unwrap();
    let client = |tls| Client::builder(&simulator.url).tls(tls).build().unwrap();
    client(trust().identity(Identity::from_pem(&user.0, &user.1).unwrap())).identify().await.unwrap();
    assert!(client(trust()).identify().await.is_err());
}

#[cfg(unix)]
#[test]
fn a_signal_stops_it_cleanly() {
    for signal in ["INT", "TERM"] {
        let mut simulator = Simulator::on(&[("a.xml", fan(""))]);
        let kill = format!("kill -{signal} {}", simulator.child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(simulator.child.wait().unwrap().code(), Some(0), "{signal}");
    }
}
