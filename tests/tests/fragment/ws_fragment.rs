//! WS-Fragment and its three languages.

use wsman::service::Service;

use crate::support::{DRIVE, ORIGINAL, Reply, drive, send, send_in, service};

const QNAME: &str = "http://www.w3.org/2009/02/ws-fra/QName";
const LEVEL_1: &str = "http://www.w3.org/2009/02/ws-fra/XPath-Level-1";
const XPATH: &str = "http://www.w3.org/2009/02/ws-fra/XPath-1.0";

async fn ask(service: &Service, verb: &str, language: &str, text: &str, value: &str) -> Reply {
    let mut content = format!("<f:Expression Language='{language}'>\n {text}\n </f:Expression>");
    if matches!(verb, "Put" | "Create") {
        content = format!("<f:Fragment>{content}<f:Value>{value}</f:Value></f:Fragment>");
    }
    let body = format!("<t:{verb} Dialect='http://www.w3.org/2009/02/ws-frag'>{content}</t:{verb}>");
    send(service, &format!("t:{verb}"), DRIVE, &body).await
}

async fn assert_values(language: &str, cases: &[(&str, &str)]) {
    for (text, value) in cases {
        assert_eq!(ask(&service(), "Get", language, text, "").await.body(), format!("t:GetResponse(f:Value({value}))"));
    }
}

/// Each case is a verb, an expression, a value, and what the edit replaces in the drive's outline.
async fn assert_edits(language: &str, cases: &[(&str, &str, &str, &str, &str)]) {
    for (verb, text, value, old, new) in cases {
        let service = service();
        let reply = ask(&service, verb, language, text, value).await.body();
        assert!(reply.starts_with(&format!("t:{verb}Response(")), "{verb} {text}: {reply}");
        assert_eq!(drive(&service).await, ORIGINAL.replace(old, new), "{verb} {text}");
    }
}

async fn assert_refused(fault: &str, cases: &[(&str, &str, &str, &str)]) {
    let service = service();
    for (verb, language, text, value) in cases {
        assert_eq!(ask(&service, verb, language, text, value).await.fault(), fault, "{verb} {text}");
        assert_eq!(drive(&service).await, ORIGINAL);
    }
}

#[tokio::test]
async fn a_qname_selects_all_children_of_that_name() {
    assert_values(QNAME, &[("d:Host", "d:Host(a) d:Host(b)"), ("d:Size", ""), ("w:Host", "")]).await;
    assert_edits(
        QNAME,
        &[
            ("Put", "d:Host", "<d:Host>x</d:Host>", "d:Host(a) d:Host(b)", "d:Host(x)"),
            ("Delete", "d:Host", "", "d:Host(a) d:Host(b) ", ""),
            ("Create", "d:Host", "<d:Host>x</d:Host> <d:Host>y</d:Host>", "d:Host(b)", "d:Host(b) d:Host(x) d:Host(y)"),
            ("Create", "d:Alias", "<d:Alias>x</d:Alias>", "d:Label", "d:Alias(x) d:Label"),
        ],
    )
    .await;
}

#[tokio::test]
async fn level_1_selects_one_node_in_any_namespace() {
    assert_values(
        LEVEL_1,
        &[
            ("Host", "d:Host(a)"),
            ("/Drive/d:Host[2]", "d:Host(b)"),
            ("Cache/Size/text()", "f:TextNode(64)"),
            ("Cache/@mode", "f:AttributeNode(@name=mode fast)"),
        ],
    )
    .await;
    assert_edits(
        LEVEL_1,
        &[
            ("Put", "Host", "<d:Host>x</d:Host>", "Host(a)", "Host(x)"),
            ("Put", "Label/text()", "\n <f:TextNode>x</f:TextNode>\n", "boot", "x"),
            ("Put", "Label/text()", "x", "boot", "x"),
            (
                "Put",
                "Cache/@mode",
                "<f:AttributeNode xmlns='urn:any' name='mode'>safe</f:AttributeNode>",
                "fast",
                "safe",
            ),
            ("Delete", "Host", "", "d:Host(a) ", ""),
            ("Create", "Host[1]", "<d:Host>x</d:Host>", "d:Host(a)", "d:Host(x) d:Host(a)"),
        ],
    )
    .await;
}

#[tokio::test]
async fn xpath_gives_node_sets_and_computed_values() {
    assert_values(
        XPATH,
        &[
            ("Bay | Bay/text() | Cache/@mode", "d:Bay(2) f:TextNode(2) f:AttributeNode(@name=mode fast)"),
            ("count(Host) div 4", "0.5"),
            ("-1 div 0", "-INF"),
            ("Bay > 1", "true"),
            ("concat(Label, '!')", "boot!"),
        ],
    )
    .await;
    assert_edits(XPATH, &[("Delete", "Host[. != 'c']", "", "d:Host(a) d:Host(b) ", "")]).await;
}

#[tokio::test]
async fn what_is_absent_is_put_and_deleted_to_no_effect() {
    for language in [QNAME, LEVEL_1] {
        assert_edits(
            language,
            &[("Put", "d:Alias", "<d:Alias>x</d:Alias>", "", ""), ("Delete", "d:Alias", "", "", "")],
        )
        .await;
    }
}

#[tokio::test]
async fn an_expression_must_follow_its_language() {
    assert_refused(
        "f:InvalidExpression",
        &[
            ("Get", QNAME, "d:Cache/d:Size", ""),
            ("Get", LEVEL_1, "count(Host)", ""),
            ("Get", XPATH, "Host[", ""),
            ("Put", QNAME, "undeclared:Host", ""),
            ("Delete", XPATH, "true()", ""),
            ("Create", LEVEL_1, "", ""),
        ],
    )
    .await;
}

#[tokio::test]
async fn an_unknown_language_is_named_in_the_fault() {
    let cases = ["Get", "Put", "Delete", "Create"].map(|verb| (verb, "urn:other", "Host", ""));
    assert_refused("f:UnsupportedLanguage urn:other", &cases).await;
    assert_eq!(
        ask(&service(), "Get", "urn:other", "Host", "").await.action(),
        "http://www.w3.org/2009/02/ws-fra/fault"
    );
}

#[tokio::test]
async fn full_xpath_cannot_put_or_create() {
    let cases = ["Put", "Create"].map(|verb| (verb, XPATH, "Host[1]", "<d:Host/>"));
    assert_refused("f:UnsupportedLanguage XPath-1.0", &cases).await;
}

#[tokio::test]
async fn an_edit_cannot_leave_the_resource_invalid() {
    assert_refused(
        "t:InvalidRepresentation",
        &[
            ("Create", QNAME, "d:Label", "<d:Label>again</d:Label>"),
            ("Create", LEVEL_1, "Cache/@mode", "again"),
            ("Put", LEVEL_1, "Cache/Size/text()", "many"),
            ("Put", LEVEL_1, "Serial/text()", "forged"),
            ("Put", LEVEL_1, "/Drive", "<d:Other/>"),
            ("Delete", QNAME, "d:Label", ""),
        ],
    )
    .await;
}

#[tokio::test]
async fn both_spellings_of_the_uris_are_accepted() {
    let language = "http://www.w3.org/2009/02/ws-frag/XPath10";
    for dialect in ["Dialect='http://www.w3.org/2009/02/ws-fra'", ""] {
        let body = format!("<t:Get {dialect}><f:Expression Language='{language}'>Bay + 1</f:Expression></t:Get>");
        assert_eq!(send(&service(), "t:Get", DRIVE, &body).await.body(), "t:GetResponse(f:Value(3))");
    }
}

#[tokio::test]
async fn half_a_fragment_request_does_not_delete_the_resource() {
    let service = service();
    for body in [
        "<t:Delete><f:Expression>Host</f:Expression></t:Delete>",
        "<t:Delete Dialect='http://www.w3.org/2009/02/ws-frag'/>",
    ] {
        assert_eq!(send(&service, "t:Delete", DRIVE, body).await.fault(), "f:InvalidExpression");
    }
    assert_eq!(drive(&service).await, ORIGINAL);
}

#[tokio::test]
async fn a_language_is_compared_letter_by_letter() {
    assert_refused("f:UnsupportedLanguage qname", &[("Get", &QNAME.to_lowercase(), "d:Host", "")]).await;
}

#[tokio::test]
async fn a_fault_has_its_code_and_action_in_both_soap_versions() {
    let body = "<t:Get Dialect='http://www.w3.org/2009/02/ws-frag'><f:Expression>Host[</f:Expression></t:Get>";
    let soap12 = send(&service(), "t:Get", DRIVE, body).await;
    assert_eq!(soap12.content("Value").unwrap(), "s:Sender");
    let soap11 = send_in("http://schemas.xmlsoap.org/soap/envelope/", &service(), "t:Get", DRIVE, body).await;
    for reply in [soap12, soap11] {
        assert_eq!(reply.fault(), "f:InvalidExpression");
        assert_eq!(reply.action(), "http://www.w3.org/2009/02/ws-fra/fault");
    }
}
