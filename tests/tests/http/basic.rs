//! Basic on both sides, schemes of one's own, and the choice of a scheme.

use std::net::Ipv4Addr;

use base64::prelude::{BASE64_STANDARD, Engine};
use wsman::auth::{Authentication, Authenticator, Caller, Credentials, Profile, Scheme};
use wsman::transport::http::request::Parts;
use wsman::transport::{ClientOptions, ErrorKind, HttpTransport, ServerOptions};

use crate::support::echo::{PASSWORD, USER, assert_fails, call, http, login, open, serve, users};
use crate::support::mock::{Mock, Step};
use crate::support::raw::{envelope, post, post_body};

fn header(pair: &str) -> String {
    format!("Authorization: Basic {}", BASE64_STANDARD.encode(pair))
}

#[tokio::test]
async fn the_http_basic_profile_challenges_and_then_admits() {
    let options = ServerOptions::new(Authentication::basic(users()).realm("the \"lab\"\r\n"));
    assert_eq!(options.profiles(), [Profile::HTTP_BASIC]);
    let server = serve(options).await;
    let challenge = post_body(server, "<e:Who/>").await;
    assert_eq!(challenge.status(), 401);
    assert_eq!(challenge.headers("www-authenticate"), [r#"Basic realm="the \"lab\"  ", charset="UTF-8""#]);
    let admitted = post(server, &[&header(&format!("{USER}:{PASSWORD}"))], envelope("", "<e:Who/>")).await;
    assert_eq!(admitted.values("Who"), ["Basic admin"]);
}

#[tokio::test]
async fn wrong_basic_credentials_are_refused() {
    let server = serve(ServerOptions::new(users())).await;
    let wrong = ["admin:wrong", "admin:", "admin", ":", "nobody:", &format!("nobody:{PASSWORD}")].map(header);
    for header in wrong.iter().map(String::as_str).chain(["Authorization: Basic !!", "Authorization: Basic"]) {
        assert_eq!(post(server, &[header], envelope("", "<e:Who/>")).await.status(), 401, "{header}");
    }
}

#[tokio::test]
async fn serving_without_authentication_is_a_choice_that_handlers_see() {
    assert_eq!(post_body(serve(open()).await, "<e:Who/>").await.values("Who"), ["Anonymous -"]);
    assert_eq!(post_body(serve(ServerOptions::new(users())).await, "<e:Who/>").await.status(), 401);
}

#[tokio::test]
async fn the_client_sends_basic_at_once_and_only_once() {
    let mock = Mock::start(|_, _| Step::respond(401, &["WWW-Authenticate: Basic realm=\"r\""], "")).await;
    let outcome = call(&http(mock.address, login(Credentials::basic("root", "calvin"))), "Echo", "").await;
    assert_fails(outcome, ErrorKind::Authentication, "refused the Basic credentials");
    let sent: Vec<_> =
        mock.requests().iter().map(|request| request.header("authorization").map(String::from)).collect();
    assert_eq!(sent, [Some("Basic cm9vdDpjYWx2aW4=".into())]);
}

#[tokio::test]
async fn a_refusal_names_the_schemes_on_offer() {
    let server = serve(ServerOptions::new(Authentication::digest(users()))).await;
    let basic = call(&http(server, login(Credentials::basic(USER, PASSWORD))), "Who", "").await;
    assert_fails(basic, ErrorKind::Authentication, "does not accept Basic (HTTP 401, offering Digest)");
    assert_fails(
        call(&http(server, ClientOptions::new()), "Who", "").await,
        ErrorKind::Authentication,
        "wants credentials",
    );
}

#[tokio::test]
async fn basic_over_plain_http_beyond_loopback_needs_an_opt_in() {
    let mock = Mock::start(|_, request| match request.header("authorization") {
        None => Step::respond(401, &["WWW-Authenticate: Basic realm=\"r\""], ""),
        Some(_) => Step::ok(),
    });
    let mock = mock.await;
    let url = format!("http://device.test:{}/wsman", mock.address.port());
    let options = |credentials| login(credentials).resolver(|_| async { Ok(vec![Ipv4Addr::LOCALHOST.into()]) });
    let error = HttpTransport::with_options(&url, options(Credentials::basic(USER, PASSWORD))).unwrap_err();
    assert!(error.to_string().contains("would send the password readably"), "{error}");

    let downgraded = HttpTransport::with_options(&url, options(Credentials::password(USER, PASSWORD))).unwrap();
    assert_fails(call(&downgraded, "Echo", "").await, ErrorKind::Configuration, "readably");
    assert!(mock.requests().iter().all(|request| request.header("authorization").is_none()));

    let allowed = options(Credentials::basic(USER, PASSWORD)).allow_basic_over_http();
    assert_eq!(call(&HttpTransport::with_options(&url, allowed).unwrap(), "Echo", "").await.unwrap(), "ok");
}

#[tokio::test]
async fn a_bare_password_takes_the_strongest_scheme_on_offer() {
    for (authentication, caller) in [
        (Authentication::basic(users()).or(Authentication::digest(users())), "Digest admin"),
        (Authentication::basic(users()), "Basic admin"),
        (Authentication::none(), "Anonymous -"),
    ] {
        let client =
            http(serve(ServerOptions::new(authentication)).await, login(Credentials::password(USER, PASSWORD)));
        for _ in 0..2 {
            assert_eq!(call(&client, "Who", "").await.unwrap(), caller);
        }
    }
}

struct Token;

impl Authenticator for Token {
    async fn authenticate(&self, request: &Parts) -> Option<Caller> {
        (request.headers.get("authorization")? == "Bearer open").then(|| Caller::new("robot", Scheme::Other("Bearer")))
    }

    fn challenge(&self) -> Option<String> {
        Some("Bearer".into())
    }
}

#[tokio::test]
async fn schemes_and_password_stores_of_ones_own_plug_in() {
    let store = Authentication::basic_with(|user, password| async move { password == format!("{user}!") });
    let server = serve(ServerOptions::new(Authentication::custom(Token).or(store))).await;
    let who = async |header: &str| post(server, &[header], envelope("", "<e:Who/>")).await;
    assert_eq!(who("Authorization: Bearer open").await.values("Who"), ["Other(\"Bearer\") robot"]);
    assert_eq!(who(&header("guest:guest!")).await.values("Who"), ["Basic guest"]);
    for wrong in ["Authorization: Bearer shut", &header("guest:guest")] {
        assert_eq!(who(wrong).await.headers("www-authenticate"), ["Bearer", r#"Basic realm="wsman", charset="UTF-8""#]);
    }
}
