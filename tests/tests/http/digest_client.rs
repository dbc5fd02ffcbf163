//! The client's Digest, against the challenges that devices send.

use wsman::auth::Credentials;
use wsman::transport::{ErrorKind, HttpTransport};

use crate::support::digest::{Hash, md5, parameter, response, sha256};
use crate::support::echo::{PASSWORD, USER, assert_fails, call, http, login};
use crate::support::mock::{Mock, Step};
use crate::support::raw::Message;

fn challenge(parameters: &str) -> Step {
    let header = format!("WWW-Authenticate: Digest {parameters}");
    Step::respond(401, &[&header, "Connection: close"], "<html>Log on failed</html>").then_close()
}

fn is_right(hash: Hash, request: &Message) -> bool {
    let header = request.header("authorization").unwrap_or_default();
    parameter(header, "uri") == "/wsman"
        && parameter(header, "response") == response(hash, header, PASSWORD, request.text())
}

fn client(mock: &Mock) -> HttpTransport {
    http(mock.address, login(Credentials::digest(USER, PASSWORD)))
}

fn sent(mock: &Mock, name: &str) -> Vec<String> {
    mock.requests().iter().map(|it| parameter(it.header("authorization").unwrap_or_default(), name).into()).collect()
}

#[tokio::test]
async fn every_form_of_challenge_is_answered() {
    let forms: [(&str, Hash, &str); 7] = [
        (r#"realm="Digest:A4070000000000000000000000000000", nonce="n/+=",stale="false",qop="auth""#, md5, "auth"),
        (r#"realm="Digest:00",  nonce="n",stale="false",qop="auth-int, auth""#, md5, "auth"),
        (r#"realm="r", nonce="n", qop="auth-int", opaque="o""#, md5, "auth-int"),
        (r#"realm="r", nonce="n""#, md5, ""),
        (r#"realm="r", nonce="n", qop=auth, algorithm=MD5-sess"#, md5, "auth"),
        (r#"realm="r", nonce="n", qop=auth, Digest realm="r", nonce="m", qop=auth, algorithm=SHA-256"#, sha256, "auth"),
        (r#"realm="r", nonce="n", algorithm=SHA-9, Digest realm="r", nonce="m", qop="auth", Negotiate"#, md5, "auth"),
    ];
    for (form, hash, quality) in forms {
        let mock =
            Mock::start(move |_, request| if is_right(hash, request) { Step::ok() } else { challenge(form) }).await;
        assert_eq!(call(&client(&mock), "Echo", "").await.unwrap(), "ok", "{form}");
        assert_eq!(sent(&mock, "qop"), ["", quality]);
        assert_eq!(sent(&mock, "opaque")[1], parameter(form, "opaque"));
    }
}

#[tokio::test]
async fn a_nonce_is_reused_with_a_rising_count_until_the_server_drops_it() {
    let mock = Mock::start(|number, _| match number {
        0 => challenge(r#"realm="r", nonce="a", qop="auth""#),
        3 => challenge(r#"realm="r", nonce="b", qop="auth", stale="true""#),
        5 => challenge(r#"realm="r", nonce="c", qop="auth", stale="false""#),
        _ => Step::respond(200, &["Connection: close"], crate::support::raw::envelope("", "<e:Echo/>")),
    });
    let mock = mock.await;
    let client = client(&mock);
    for _ in 0..4 {
        call(&client, "Echo", "").await.unwrap();
    }
    assert_eq!(sent(&mock, "nonce"), ["", "a", "a", "a", "b", "b", "c"]);
    assert_eq!(sent(&mock, "nc"), ["", "00000001", "00000002", "00000003", "00000001", "00000002", "00000001"]);
}

#[tokio::test]
async fn a_wrong_password_is_tried_once_a_call() {
    let mock = Mock::start(|number, _| challenge(&format!(r#"realm="r", nonce="n{number}", qop="auth""#))).await;
    let client = client(&mock);
    for _ in 0..2 {
        assert_fails(call(&client, "Echo", "").await, ErrorKind::Authentication, "refused the Digest credentials");
    }
    assert_eq!(sent(&mock, "nonce"), ["", "n0", "", "n2"]);
}

#[tokio::test]
async fn endless_stale_nonces_end_the_call() {
    let mock = Mock::start(|_, _| challenge(r#"realm="r", nonce="n", qop="auth", stale=true"#)).await;
    assert_fails(call(&client(&mock), "Echo", "").await, ErrorKind::Authentication, "401");
    assert_eq!(mock.requests().len(), 3);
}
