//! DSP0226 7.7 to 7.11.

use wsman::service::{Limits, Operation, Service};

use crate::support::{DRIVE, FAN, ORIGINAL, Reply, builder, drive, drives, send, service};

pub fn header(path: &str) -> String {
    format!("<w:FragmentTransfer s:mustUnderstand='true'>{path}</w:FragmentTransfer>")
}

pub async fn on(target: &str, service: &Service, verb: &str, path: &str, value: &str) -> Reply {
    let body = if matches!(verb, "Put" | "Create") {
        format!("<w:XmlFragment>{value}</w:XmlFragment>")
    } else {
        String::new()
    };
    send(service, &format!("x:{verb}"), &format!("{target}{}", header(path)), &body).await
}

/// Each case is a path, a value, and what the edit replaces in the drive's outline.
async fn assert_edits(verb: &str, cases: &[(&str, &str, &str, &str)]) {
    for (path, value, old, new) in cases {
        let service = service();
        let reply = on(DRIVE, &service, verb, path, value).await;
        assert!(reply.action().ends_with(&format!("/transfer/{verb}Response")), "{path}: {}", reply.body());
        assert_eq!(drive(&service).await, ORIGINAL.replace(old, new), "{path}");
    }
}

async fn assert_refused(fault: &str, cases: &[(&str, &str, &str)]) {
    let service = service();
    for (verb, path, value) in cases {
        let reply = on(DRIVE, &service, verb, path, value).await;
        assert_eq!(reply.fault(), fault, "{verb} {path} {value}: {}", reply.body());
        assert_eq!(drive(&service).await, ORIGINAL, "{verb} {path} {value}");
    }
}

#[tokio::test]
async fn a_fragment_get_returns_only_what_is_selected() {
    let service = service();
    for (path, expected) in [
        ("\n Label\n ", "d:Label(boot)"),
        ("Host", "d:Host(a) d:Host(b)"),
        ("Host[2]/text()", "b"),
        ("Cache/@mode", "fast"),
        ("count(Host) * 2", "4"),
        ("Alias", ""),
    ] {
        assert_eq!(on(DRIVE, &service, "Get", path, "").await.body(), format!("w:XmlFragment({expected})"));
    }
}

#[tokio::test]
async fn an_operation_without_fragments_refuses_the_header() {
    let (service, headers) = (service(), format!("{DRIVE}{}", header("Label")));
    for (operation, body) in [("n:Enumerate", "<n:Enumerate/>"), ("t:Delete", "<t:Delete/>")] {
        assert_eq!(send(&service, operation, &headers, body).await.fault(), "w:UnsupportedFeature FragmentLevelAccess");
    }
    assert_eq!(drive(&service).await, ORIGINAL);
}

#[tokio::test]
async fn each_fragment_reply_repeats_the_header() {
    let service = service();
    for verb in ["Create", "Put", "Get", "Delete"] {
        let reply = on(DRIVE, &service, verb, "d:Alias", "<d:Alias>x</d:Alias>").await;
        assert_eq!(reply.content("FragmentTransfer").unwrap(), "@s:mustUnderstand=true d:Alias", "{verb}");
    }
}

#[tokio::test]
async fn a_fragment_path_starts_at_the_instance_with_the_headers_prefixes() {
    let service = service();
    for path in ["/", "/Drive", ".", "../d:Drive[position() = last()]"] {
        assert_eq!(on(DRIVE, &service, "Get", path, "").await.body(), format!("w:XmlFragment({ORIGINAL})"));
    }
    for (namespace, expected) in [("urn:example:drives", "w:XmlFragment(boot)"), ("urn:other", "w:XmlFragment()")] {
        let headers = format!("{DRIVE}<w:FragmentTransfer xmlns:d='{namespace}'>d:Label/text()</w:FragmentTransfer>");
        assert_eq!(send(&service, "x:Get", &headers, "").await.body(), expected);
    }
}

#[tokio::test]
async fn an_unknown_fragment_dialect_is_refused() {
    let headers = |uri| format!("{DRIVE}<w:FragmentTransfer Dialect='{uri}'>Bay/text()</w:FragmentTransfer>");
    let reply = send(&service(), "x:Get", &headers("urn:other"), "").await;
    assert_eq!(reply.fault(), "w:FragmentDialectNotSupported");
    let offered = reply.content("FragmentDialect").unwrap();
    assert_eq!(send(&service(), "x:Get", &headers(&offered), "").await.body(), "w:XmlFragment(2)");
}

#[tokio::test]
async fn a_repeated_fragment_header_is_refused() {
    let reply = send(&service(), "x:Delete", &format!("{DRIVE}{}{}", header("Host"), header("Cache")), "").await;
    assert_eq!(reply.fault(), "a:InvalidMessageInformationHeader");
}

#[tokio::test]
async fn a_fragment_must_be_wrapped() {
    let headers = format!("{DRIVE}{}", header("Alias"));
    for operation in ["x:Put", "x:Create"] {
        for body in ["", "<d:Alias>x</d:Alias>", "<w:XmlFragment/><w:XmlFragment/>"] {
            assert_eq!(
                send(&service(), operation, &headers, body).await.fault(),
                "x:InvalidRepresentation InvalidFragment"
            );
        }
    }
}

#[tokio::test]
async fn a_fragment_put_writes_text_elements_and_attributes() {
    assert_edits(
        "Put",
        &[
            ("Label/text()", " a&lt;b ", "(boot)", "( a<b )"),
            ("Label", "\n <Label>data</Label>\n", "(boot)", "(data)"),
            ("Label", "<d:Label i:nil='true'/>", "(boot)", "(@i:nil=true)"),
            ("Host[2]", "<d:Host>c</d:Host>", "Host(b)", "Host(c)"),
            ("Host", "<d:Host>c</d:Host>", "d:Host(a) d:Host(b)", "d:Host(c)"),
            ("Cache", "<Cache><Size>8</Size></Cache>", "@mode=fast d:Size(64)", "d:Size(8)"),
            ("Cache/@mode", "safe", "fast", "safe"),
        ],
    )
    .await;
}

#[tokio::test]
async fn a_fragment_put_answers_with_what_was_stored() {
    let service = service();
    assert_eq!(on(DRIVE, &service, "Put", "Cache/Size/text()", " +007 ").await.body(), "w:XmlFragment(7)");
    on(DRIVE, &service, "Put", "Label", "<Label i:nil='true'/>").await;
    assert_eq!(on(DRIVE, &service, "Put", "Label/text()", "again").await.body(), "w:XmlFragment(again)");
}

#[tokio::test]
async fn a_fragment_put_neither_adds_nor_removes() {
    let cases = [
        ("Put", "Alias", "<Alias>x</Alias>"),
        ("Put", "Alias/text()", "x"),
        ("Put", "Host[3]", "<Host>x</Host>"),
        ("Put", "Cache", "<Alias>x</Alias>"),
        ("Put", "Cache", ""),
        ("Put", "Label", "x"),
        ("Put", "Label/text()", "<Label>x</Label>"),
    ];
    assert_refused("x:InvalidRepresentation InvalidFragment", &cases).await;
}

#[tokio::test]
async fn a_fragment_path_that_cannot_be_run_is_explained() {
    let cases = [("Get", "Host[", ""), ("Get", "no:Host", ""), ("Put", "Host/text()", "x"), ("Delete", "1 + 1", "")];
    assert_refused("w:CannotProcessFilter", &cases).await;
    let strict = builder(drives()).limits(Limits::default().max_xpath_steps(50)).build().unwrap();
    assert_eq!(on(DRIVE, &strict, "Get", "Bay", "").await.body(), "w:XmlFragment(d:Bay(2))");
    let reply = on(DRIVE, &strict, "Get", "//*[//*]", "").await;
    assert_eq!(reply.fault(), "w:CannotProcessFilter");
    assert!(reply.body().contains("work limit of 50 steps"), "{}", reply.body());
}

#[tokio::test]
async fn a_fragment_change_takes_full_effect_or_none() {
    let cases = [
        ("Put", "Label | Cache", "<Label>fine</Label><Cache><Size>many</Size></Cache>"),
        ("Delete", "Host | Label", ""),
        ("Put", "Label/text()", "much too long"),
        ("Put", "Label", "<Label>one</Label><Label>two</Label>"),
        ("Put", "Cache", "<Cache><Size>1</Size><Extra/></Cache>"),
        ("Put", "Cache", "<Cache extra='1'><Size>1</Size></Cache>"),
        ("Put", "Cache", "<Cache>stray<Size>1</Size></Cache>"),
        ("Put", "Cache/Size", "<Size i:nil='true'/>"),
    ];
    assert_refused("x:InvalidRepresentation InvalidValues", &cases).await;
    assert_refused("x:InvalidRepresentation MissingValues", &[("Delete", "//Size", "")]).await;
}

#[tokio::test]
async fn a_fragment_put_of_a_read_only_value_is_refused() {
    let cases = [
        ("Put", "Serial/text()", "S2"),
        ("Put", "Bay", "<Bay>3</Bay>"),
        ("Put", "Serial | Label", "<Serial/><Label/>"),
    ];
    assert_refused("a:ActionNotSupported ActionMismatch", &cases).await;
    assert_eq!(on(FAN, &service(), "Put", "Speed/text()", "1").await.fault(), "a:ActionNotSupported ActionMismatch");
}

#[tokio::test]
async fn a_fragment_delete_removes_optional_parts() {
    assert_edits(
        "Delete",
        &[
            ("Host[1]", "", "d:Host(a) ", ""),
            ("Host", "", "d:Host(a) d:Host(b) ", ""),
            ("Cache/@mode", "", "@mode=fast ", ""),
            ("Label/text()", "", "boot", ""),
        ],
    )
    .await;
    assert_refused("x:InvalidRepresentation InvalidFragment", &[("Delete", "Alias", ""), ("Delete", ".", "")]).await;
}

#[tokio::test]
async fn a_fragment_delete_of_a_read_only_value_is_denied() {
    assert_refused("w:AccessDenied", &[("Delete", "Serial", ""), ("Delete", "Bay", "")]).await;
}

#[tokio::test]
async fn a_fragment_create_inserts_in_schema_order() {
    assert_edits(
        "Create",
        &[
            ("Alias", "<Alias>x</Alias>", "d:Label", "d:Alias(x) d:Label"),
            ("Alias/text()", "x", "d:Label", "d:Alias(x) d:Label"),
            ("Host[2]", "<d:Host>x</d:Host>", "d:Host(b)", "d:Host(x) d:Host(b)"),
            ("Host[3]", "<d:Host>x</d:Host>", "d:Host(b)", "d:Host(b) d:Host(x)"),
        ],
    )
    .await;
    let reply = on(DRIVE, &service(), "Create", "Alias/text()", "x").await;
    assert_eq!(reply.content("SelectorSet").unwrap(), "w:Selector(@Name=Bay 2)");
}

#[tokio::test]
async fn a_fragment_create_does_not_overwrite() {
    let cases =
        [("Create", "Label", "<Label>x</Label>"), ("Create", "Label/text()", "x"), ("Create", "Cache/@mode", "x")];
    assert_refused("w:AlreadyExists", &cases).await;
}

#[tokio::test]
async fn a_fragment_create_must_fit_the_schema() {
    let cases =
        [("Create", "Colour", "<Colour/>"), ("Create", "Label[2]", "<Label>x</Label>"), ("Create", "@size", "1")];
    assert_refused("x:InvalidRepresentation InvalidValues", &cases).await;
    assert_refused("x:InvalidRepresentation InvalidFragment", &[("Create", "Host[4]", "<Host/>")]).await;
}

#[tokio::test]
async fn a_cim_class_takes_fragments_of_its_own_properties_only() {
    let service = service();
    for (path, value) in [("Colour/text()", "red"), ("Target[2]/text()", "5"), ("Serviced/text()", "soon")] {
        assert_eq!(
            on(FAN, &service, "Create", path, value).await.fault(),
            "x:InvalidRepresentation InvalidValues",
            "{path}"
        );
    }
    on(FAN, &service, "Create", "Zones[1]/text()", "cpu").await;
    on(FAN, &service, "Delete", "Target", "").await;
    assert_eq!(
        send(&service, "x:Get", FAN, "").await.body(),
        "fan:ACME_Fan(fan:Name(rear) fan:Speed(900) fan:Zones(cpu))"
    );
}

#[tokio::test]
async fn fragment_changes_are_authorised_as_puts() {
    let service = builder(drives()).authorize(|request| request.operation() != Operation::Put).build().unwrap();
    for (verb, path) in [("Create", "Alias/text()"), ("Delete", "Host")] {
        assert_eq!(on(DRIVE, &service, verb, path, "x").await.fault(), "w:AccessDenied");
    }
    assert_eq!(drive(&service).await, ORIGINAL);
}

#[tokio::test]
async fn changes_cannot_grow_an_instance_past_its_limit() {
    let service = builder(drives()).limits(Limits::default().max_instance_size(5000)).build().unwrap();
    let host = format!("<Host>{}</Host>", "x".repeat(3000));
    assert!(on(DRIVE, &service, "Create", "Host[1]", &host).await.action().ends_with("/CreateResponse"));
    let grown = drive(&service).await;
    let refusal = on(DRIVE, &service, "Create", "Host[1]", &host).await;
    assert_eq!(refusal.fault(), "w:EncodingLimit ServiceEnvelopeLimit");
    assert!(refusal.body().contains("limit of 5000 bytes"), "{}", refusal.body());
    assert_eq!(drive(&service).await, grown);
}

#[tokio::test]
async fn an_instance_that_is_past_the_limit_can_still_shrink() {
    let store = drives();
    store.modify(2, |drive| drive.host = vec!["x".repeat(6000); 2]).unwrap();
    let service = builder(store.clone()).limits(Limits::default().max_instance_size(5000)).build().unwrap();
    on(DRIVE, &service, "Delete", "Host[1]", "").await;
    assert_eq!(store.find(2).unwrap().host.len(), 1);
}
