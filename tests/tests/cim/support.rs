//! The bindings of the test schemas, and ways to feed them.

pub mod acme {
    wsman::include_bindings!("cim_mof");
}

/// An instance of an ACME class, with the prefixes `p`, `xsi`, `cim`, `wsa` and `w` declared.
pub fn instance_xml(class: &str, content: &str) -> String {
    format!(
        r#"<p:{class} xmlns:p="http://example.org/acme/{class}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
            xmlns:cim="http://schemas.dmtf.org/wbem/wscim/1/common"
            xmlns:wsa="http://schemas.xmlsoap.org/ws/2004/08/addressing"
            xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd">{content}</p:{class}>"#
    )
}

/// Reads an instance, and checks that writing it gives the same XML.
#[track_caller]
pub fn round_trip<T: wsman::Xml>(class: &str, content: &str) -> T {
    use wsman::{Xml, xml::Element};
    let xml = instance_xml(class, content);
    let value = T::from_xml(xml.as_bytes()).unwrap();
    let written = Element::from_xml(value.to_xml().unwrap().as_bytes()).unwrap();
    assert_eq!(written, Element::from_xml(xml.as_bytes()).unwrap());
    value
}

/// Generates bindings from one MOF file.
pub fn render(
    mof: impl AsRef<[u8]>,
    options: impl FnOnce(wsman_codegen::Builder) -> wsman_codegen::Builder,
) -> wsman_codegen::Result<wsman_codegen::Output> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("test.mof");
    std::fs::write(&path, mof).unwrap();
    options(wsman_codegen::Builder::new().input(path)).render()
}
