//! Parts of an instance, as DSP0226 and WS-Fragment name them.

use wsman::client::{ErrorKind, Expression, TransferVersion};
use wsman::xml::{Element, QName};

use crate::script::*;

fn label(text: &str) -> Element {
    Element::new(QName::new(FAN, "Label")).with_text(text)
}

#[tokio::test]
async fn every_fragment_operation_has_a_mandatory_header() {
    let created = format!("<t:ResourceCreated>{}</t:ResourceCreated>", job_reference("urn:x"));
    let got = "<w:XmlFragment>\n <f:Label>front </f:Label>\n</w:XmlFragment>";
    let script = Script::of([got, "<w:XmlFragment>REAR</w:XmlFragment>", &created, ""]);
    let (fan, part) = (script.fans().at("a"), Expression::xpath("p:Label").with_namespace("p", FAN));
    let fragment = fan.get_fragment(part.clone()).await.unwrap();
    assert_eq!((fragment.text(), fragment.elements().collect()), ("front ".to_owned(), vec![&label("front ")]));
    assert_eq!(fan.put_fragment(part.clone(), "rear").await.unwrap().unwrap().text(), "REAR");
    fan.create_fragment(part.clone(), label("x")).await.unwrap();
    fan.delete_fragment(part).await.unwrap();
    assert_eq!(script.actions(), ["Get", "Put", "Create", "Delete"]);
    let bodies = ["", "<w:XmlFragment>rear</w:XmlFragment>", "<w:XmlFragment><f:Label>x</f:Label></w:XmlFragment>", ""];
    for (index, body) in bodies.into_iter().enumerate() {
        let sent = script.sent(index);
        let header = "<w:FragmentTransfer s:mustUnderstand='true'>p:Label</w:FragmentTransfer>";
        assert_eq!((sent.header("FragmentTransfer").unwrap().as_str(), sent.body().as_str()), (header, body));
        assert_eq!(sent.namespace("FragmentTransfer", "p").unwrap(), FAN);
    }
}

#[tokio::test]
async fn another_dialect_is_named_and_several_wrappers_are_joined() {
    let script = Script::of(["<w:XmlFragment><A>1</A></w:XmlFragment><w:XmlFragment><B>2</B></w:XmlFragment>"]);
    let fragment = script.fans().at("a").get_fragment(Expression::other("urn:list", "A,B")).await.unwrap();
    assert_eq!(fragment.elements().count(), 2);
    assert!(script.sent(0).header("FragmentTransfer").unwrap().contains("Dialect='urn:list'"));
}

#[tokio::test]
async fn a_whole_instance_is_not_taken_for_a_fragment() {
    let script = Script::of([&fan("a")]);
    assert_eq!(script.fans().at("a").get_fragment("Label").await.unwrap_err().kind(), ErrorKind::Reply);
}

#[tokio::test]
async fn ws_fragment_gives_elements_text_and_attributes() {
    let script = Script::of(["<t9:GetResponse><fr:Value><f:Label>1</f:Label><fr:TextNode>2</fr:TextNode>\
        <fr:AttributeNode name='unit'>3</fr:AttributeNode></fr:Value></t9:GetResponse>"]);
    let fragment = script.fans().transfer(TransferVersion::V2009).at("a").get_fragment("*").await.unwrap();
    assert_eq!((fragment.text(), fragment.elements().count()), ("123".to_owned(), 1));
    assert_eq!(fragment.attributes().collect::<Vec<_>>(), [("unit".into(), "3".to_owned())]);
    assert_eq!(script.sent(0).header("FragmentTransfer"), None);
    assert_eq!(
        script.sent(0).body(),
        "<t9:Get Dialect='http://www.w3.org/2009/02/ws-frag'>\
         <fr:Expression Language='http://www.w3.org/2009/02/ws-fra/XPath-1.0'>*</fr:Expression></t9:Get>"
    );
}

#[tokio::test]
async fn ws_fragment_never_writes_with_full_xpath() {
    let script = Script::of(["<t9:PutResponse/>", "<t9:DeleteResponse/>"]);
    let fan = script.fans().transfer(TransferVersion::V2009).at("a");
    let part = Expression::xpath("p:Label").with_namespace("p", FAN);
    assert_eq!(fan.put_fragment(part, label("x")).await.unwrap(), None);
    assert_eq!(script.sent(0).namespace("Expression", "p").unwrap(), FAN);
    fan.delete_fragment(Expression::name(QName::new(FAN, "Tags"))).await.unwrap();
    assert_eq!(
        script.sent(0).body(),
        "<t9:Put Dialect='http://www.w3.org/2009/02/ws-frag'><fr:Fragment>\
         <fr:Expression Language='http://www.w3.org/2009/02/ws-fra/XPath-Level-1'>p:Label</fr:Expression>\
         <fr:Value><f:Label>x</f:Label></fr:Value></fr:Fragment></t9:Put>"
    );
    assert!(script.sent(1).body().contains("ws-fra/QName'>q:Tags<"));
    assert_eq!(script.sent(1).namespace("Expression", "q").unwrap(), FAN);
}
