use wsman_runtime::soap::{Addressing, EndpointReference, Version};
use wsman_runtime::xml::{Element, ErrorKind};

use crate::{WSA10, envelope};

fn element(content: &str) -> Element {
    envelope(Version::Soap12, "", &format!("<x:Ref x:id='7'>{content}</x:Ref>")).body.remove(0)
}

#[test]
fn each_version_is_written_back_as_it_was_read() {
    let contents = [
        "<a:Address x:b='1'>urn:a</a:Address><a:ReferenceProperties><x:P/></a:ReferenceProperties>\
         <a:ReferenceParameters><x:Q/></a:ReferenceParameters><a:PortType>x:Port</a:PortType>",
        "<w:Address>urn:a</w:Address><w:ReferenceParameters/><w:Metadata><x:M/></w:Metadata>",
    ];
    for (content, version) in contents.into_iter().zip([Addressing::V2004, Addressing::V10]) {
        let reference = EndpointReference::from_element(&element(content)).unwrap();
        assert_eq!((reference.version(), reference.address()), (version, "urn:a"));
        assert_eq!(reference.to_element("{urn:x}Ref"), element(content));
    }
}

#[test]
fn an_extra_wrapper_and_white_space_are_passed_over() {
    let wrapped = element("<a:EndpointReference><a:Address>\n default </a:Address></a:EndpointReference>");
    assert_eq!(EndpointReference::from_element(&wrapped).unwrap(), EndpointReference::new("default"));
}

#[test]
fn version_10_turns_properties_into_parameters() {
    let content = "<a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address>
        <a:ReferenceProperties><x:P/></a:ReferenceProperties><a:ReferenceParameters><x:Q/></a:ReferenceParameters>";
    let reference = EndpointReference::from_element(&element(content)).unwrap().with_version(Addressing::V10);
    assert_eq!(reference.address(), Addressing::V10.anonymous());
    let written = reference.to_element("Ref");
    let names = written.child(WSA10, "ReferenceParameters").unwrap().children().map(|child| child.name().local());
    assert_eq!(names.collect::<Vec<_>>(), ["P", "Q"]);
    assert_eq!(written.children().count(), 2);
}

#[test]
fn other_content_is_an_error() {
    let error = EndpointReference::from_element(&element("<x:Address>urn:a</x:Address>")).unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Missing, "/Ref"));
}
