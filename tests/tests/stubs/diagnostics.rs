//! What the generator says about a WSDL, and what it leaves out.

use wsman_codegen::{Builder, Output, Result};

const PORT: &str = "<message name='M'><part name='p' type='xs:int'/></message>
    <portType name='P'>
      <operation name='Plain'><input message='t:M'/></operation>
      <operation name='Coded'><input message='t:M'/></operation>
    </portType>";

fn render(builder: Builder, content: &str) -> Result<Output> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("test.wsdl");
    let text = format!(
        "<definitions xmlns='http://schemas.xmlsoap.org/wsdl/' xmlns:soap='http://schemas.xmlsoap.org/wsdl/soap/'
           xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' targetNamespace='urn:t'>
         <types><xs:schema targetNamespace='urn:t'><xs:element name='Kept' type='xs:int'/>
           <xs:element name='Open' abstract='true'/></xs:schema></types>
         {content}</definitions>"
    );
    std::fs::write(&path, text).unwrap();
    builder.input(path).render()
}

fn binding(name: &str, [plain, coded]: [&str; 2]) -> String {
    format!(
        "<binding name='{name}' type='t:P'><soap:binding style='rpc'/>
           <operation name='Plain'><input><soap:body use='{plain}'/></input></operation>
           <operation name='Coded'><input><soap:body use='{coded}'/></input></operation>
         </binding>"
    )
}

/// The code, and the first line of each warning.
fn generate(content: &str) -> (String, Vec<String>) {
    let output = render(Builder::new(), content).unwrap();
    (output.code().to_owned(), output.warnings().map(|warning| warning.lines().next().unwrap().to_owned()).collect())
}

#[test]
fn an_encoded_operation_is_skipped_alone() {
    let (code, warnings) = generate(&format!("{PORT}{}", binding("B", ["literal", "encoded"])));
    assert_eq!(
        warnings,
        ["warning: the operation `Coded` is skipped: SOAP encoding (`use=\"encoded\"`) is not supported"]
    );
    assert!(code.contains("fn plain") && !code.contains("fn coded"));
}

#[test]
fn unusable_bindings_are_skipped_and_the_rest_is_generated() {
    let unusable = format!("{PORT}<binding name='Get' type='t:P'/>{}", binding("Old", ["encoded"; 2]));
    let (code, warnings) = generate(&unusable);
    assert_eq!(warnings[0], "warning: the binding `Get` is skipped: it is not a SOAP binding");
    assert!(warnings[1].starts_with("warning: the binding `Old` is skipped: SOAP encoding") && warnings.len() == 2);
    assert!(code.contains("struct Kept") && !code.contains("PClient"));

    let (code, _) = generate(&(unusable + &binding("New", ["literal"; 2])));
    assert!(code.contains("fn plain") && code.contains("fn coded"));
}

#[test]
fn each_side_can_be_left_out() {
    let sides = |builder| {
        let output = render(builder, PORT).unwrap();
        ["struct PClient", "struct PServer", "struct Kept"].map(|item| output.code().contains(item))
    };
    assert_eq!(sides(Builder::new().no_client()), [false, true, true]);
    assert_eq!(sides(Builder::new().no_server()), [true, false, true]);
    assert_eq!(sides(Builder::new().no_client().no_server()), [false, false, true]);
}

#[test]
fn every_wrong_name_is_reported_with_its_place() {
    let content = "<message name='Request'><part name='p' element='t:Kapt'/><part name='bare'/></message>
        <portType name='Port'><operation name='O'><input message='t:Request'/><output message='t:Reqest'/></operation></portType>
        <binding name='B' type='t:Prot'/>";
    let error = render(Builder::new(), content).unwrap_err().to_string();
    let expected = [
        "did you mean `Kept`?",
        "the part `bare` needs the attribute `element` or `type`",
        "no message `Reqest` is defined in `urn:t`",
        "did you mean `Request`?",
        "no portType `Prot`",
        "test.wsdl:7:",
    ];
    for text in expected {
        assert!(error.contains(text), "{text} is not in:\n{error}");
    }
}

#[test]
fn a_name_in_the_wrong_namespace_is_found_with_a_warning() {
    let (code, warnings) = generate(&PORT.replacen("t:M", "M", 1));
    assert!(warnings[0].starts_with("warning: the message `M` is in `urn:t`, not in"), "{warnings:?}");
    assert!(code.contains("fn plain"));
}

#[test]
fn an_element_named_in_place_of_its_message_is_found_with_a_warning() {
    let (code, warnings) = generate(&PORT.replace("type='xs:int'", "element='t:Kept'").replacen("t:M", "t:Kept", 1));
    assert_eq!(warnings, ["warning: `Kept` is an element; its message `M` is used"]);
    assert!(code.contains("fn plain(&self, request: &Kept)"));
}

#[test]
fn an_abstract_body_is_left_to_the_caller() {
    let (code, _) = generate(&PORT.replace("type='xs:int'", "element='t:Open'"));
    assert!(code.contains("fn plain<B: soap::Body>"));
}
