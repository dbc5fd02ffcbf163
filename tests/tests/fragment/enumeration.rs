//! DSP0226 8.6.

use crate::support::{ORIGINAL, Reply, send, service};

async fn enumerate(filter: &str) -> Reply {
    let body = format!("<n:Enumerate>{filter}<w:OptimizeEnumeration/></n:Enumerate>");
    send(&service(), "n:Enumerate", "<w:ResourceURI>urn:example:drive</w:ResourceURI>", &body).await
}

#[tokio::test]
async fn a_projection_is_wrapped_and_a_whole_item_is_not() {
    for (filter, items) in [
        ("<w:Filter>../Drive[Bay = 2]/Host</w:Filter>", "w:XmlFragment(d:Host(a) d:Host(b))"),
        ("<w:Filter>Label/text()</w:Filter>", "w:XmlFragment(boot)"),
        ("<w:Filter>../Drive[Bay = 2]</w:Filter>", ORIGINAL),
        ("<w:Filter>../Drive[Bay = 3]/Host</w:Filter>", ""),
        ("<n:Filter>Host</n:Filter>", ORIGINAL),
    ] {
        let reply = enumerate(filter).await;
        assert!(reply.content("EndOfSequence").is_some(), "{}", reply.body());
        assert_eq!(reply.content("Items").unwrap_or_default(), items, "{filter}");
    }
}

#[tokio::test]
async fn a_projection_in_another_dialect_is_refused_like_any_filter() {
    let reply = enumerate("<w:Filter Dialect='urn:example:xquery'>for $h in Host return $h</w:Filter>").await;
    assert_eq!(reply.fault(), "n:FilterDialectRequestedUnavailable");
}
