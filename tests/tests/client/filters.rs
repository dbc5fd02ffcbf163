//! What each kind of filter looks like on the wire.

use wsman::cim::Reference;
use wsman::client::{Error, ErrorKind, Filter};

use crate::lab::LabJob;
use crate::script::*;

async fn send(filter: impl Into<Filter>) -> Result<Sent, Error> {
    let script = Script::of(["<n:EnumerateResponse><w:EndOfSequence/></n:EnumerateResponse>"]);
    script.fans().enumerate().unoptimized().filter(filter).into_vec().await?;
    Ok(script.sent(0))
}

async fn text(filter: impl Into<Filter>) -> String {
    send(filter).await.unwrap().text("Filter")
}

#[tokio::test]
async fn values_stay_inside_their_quotes() {
    let value = r#"a'b"c\<?"#;
    assert_eq!(text(Filter::wql("N = ? OR 1").bind(value)).await, r#"N = "a'b\"c\\<?" OR 1"#);
    assert_eq!(text(Filter::cql("N = ? OR 1").bind(value)).await, r#"N = 'a\'b"c\\<?' OR 1"#);
    assert_eq!(text(Filter::xpath("N = ?").bind(value)).await, r#"N = concat('a', "'", 'b"c\<?')"#);
    assert_eq!(text(Filter::xpath("? = ?").bind("a'b").bind("a\"b")).await, r#""a'b" = 'a"b'"#);
}

#[tokio::test]
async fn numbers_and_booleans_are_spelled_as_the_dialect_does() {
    assert_eq!(text(Filter::wql("?,?,?").bind(true).bind(-5).bind(0.5)).await, "TRUE,-5,0.5");
    assert_eq!(text(Filter::xpath("?,?").bind(false).bind(u64::MAX)).await, "false(),18446744073709551615");
}

#[tokio::test]
async fn a_question_mark_in_quotes_is_no_placeholder() {
    assert_eq!(text(Filter::wql(r#"'?' "\"?" ?"#).bind(1)).await, r#"'?' "\"?" 1"#);
    assert_eq!(text(Filter::xpath(r"'\' = ?").bind(1)).await, r"'\' = 1");
}

#[tokio::test]
async fn a_query_with_the_wrong_values_is_not_sent() {
    for query in [Filter::wql("A = ?"), Filter::cql("A = 1").bind(1), Filter::xpath("?").bind(f64::NAN)] {
        assert_eq!(send(query).await.err().map(|error| error.kind()), Some(ErrorKind::Usage));
    }
}

#[tokio::test]
async fn xpath_declares_its_prefixes() {
    let sent = send(Filter::xpath("s:Speed > 1").with_namespace("s", FAN)).await.unwrap();
    assert_eq!(
        sent.body(),
        "<n:Enumerate><w:Filter Dialect='http://www.w3.org/TR/1999/REC-xpath-19991116'>s:Speed > 1</w:Filter></n:Enumerate>"
    );
    assert_eq!(sent.namespace("Filter", "s").unwrap(), FAN);
}

#[tokio::test]
async fn a_selector_filter_is_one_selector_set() {
    assert_eq!(
        send(Filter::selectors([("Label", "<a>")])).await.unwrap().body(),
        "<n:Enumerate><w:Filter Dialect='http://schemas.dmtf.org/wbem/wsman/1/wsman/SelectorFilter'>\
         <w:SelectorSet><w:Selector Name='Label'><a></w:Selector></w:SelectorSet></w:Filter></n:Enumerate>"
    );
}

#[tokio::test]
async fn association_filters_keep_the_order_of_their_schema() {
    let job = Reference::<LabJob>::new(7u32);
    let object = job_reference("http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous");
    let wrapped = |content: String| {
        let dialect = "http://schemas.dmtf.org/wbem/wsman/1/cimbinding/associationFilter";
        format!("<n:Enumerate><w:Filter Dialect='{dialect}'>{content}</w:Filter></n:Enumerate>")
    };
    let filter = Filter::associated_with(&job).property("P").result_role("RR").result_class("RC").role("R");
    assert_eq!(
        send(filter.association_class("AC")).await.unwrap().body(),
        wrapped(format!(
            "<b:AssociatedInstances><b:Object>{object}</b:Object><b:AssociationClassName>AC</b:AssociationClassName>\
             <b:Role>R</b:Role><b:ResultClassName>RC</b:ResultClassName><b:ResultRole>RR</b:ResultRole>\
             <b:IncludeResultProperty>P</b:IncludeResultProperty></b:AssociatedInstances>"
        ))
    );
    assert_eq!(
        send(Filter::associations_of(&job).role("R").result_class("RC")).await.unwrap().body(),
        wrapped(format!(
            "<b:AssociationInstances><b:Object>{object}</b:Object><b:ResultClassName>RC</b:ResultClassName>\
             <b:Role>R</b:Role></b:AssociationInstances>"
        ))
    );
}
