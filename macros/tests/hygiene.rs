//! The expansion beside users' own names and derives. The crate's doctest compiles the same in edition 2021.
#![deny(warnings)]

use wsman_runtime::Xml;
use wsman_runtime::resource::{Resource, Schema};

include!("hygiene/items.rs");

#[test]
fn a_user_s_names_keep_their_meaning() {
    let xml = "<p:Crowded xmlns:p=\"urn:a\"><p:Type>t</p:Type><p:Rt>On</p:Rt><p:Bind>On</p:Bind><p:Input>9</p:Input></p:Crowded>";
    let read = crowded::Crowded::from_xml(xml.replace("<p:Input>9</p:Input>", "").as_bytes()).unwrap();
    assert_eq!(read.to_xml().unwrap(), xml);
    assert_eq!(read.key(), "t".into());
}

#[test]
fn it_works_in_a_function_and_in_a_macro() {
    macro_rules! declare {
        ($name:ident, $field:ident: $type:ty) => {
            #[wsman_macros::wsman_resource(uri = "urn:a", crate = crate::renamed)]
            struct $name {
                $field: $type,
                #[cfg_attr(test, wsman(key))]
                id: u8,
                #[cfg(not(test))]
                gone: Undefined,
            }
        };
    }
    declare!(Local, sizes: Vec<u8>);
    let read = Local::from_xml(b"<Local xmlns='urn:a'><Id>3</Id><Sizes>1</Sizes><Sizes>2</Sizes></Local>").unwrap();
    assert_eq!((read.key(), read.sizes), (LocalKey { id: 3 }, vec![1, 2]));
    assert!(!Local::xsd().contains("Gone"));
}
