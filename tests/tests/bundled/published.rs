//! A bundled file declares what its published copy does, but for the deviations listed here.

use std::collections::BTreeSet;

use wsman_tests::outside::shared;

use crate::outline::{self, Outline};

enum Deviation {
    /// In the declarations with these kinds and names, the published text becomes ours.
    Changed(&'static [&'static str], &'static str, &'static str),
    /// Only the bundled file has this declaration.
    Added(&'static str),
}
use Deviation::{Added, Changed};

fn compare(name: &str, published: &str, deviations: &[Deviation]) {
    let mut ours = outline::of(wsman_schemas::all().iter().find(|file| file.name() == name).unwrap().text());
    let mut theirs = outline::of(published);
    for deviation in deviations {
        match *deviation {
            Changed(keys, from, to) => keys.iter().for_each(|key| change(&mut theirs, key, from, to)),
            Added(key) => assert!(ours.remove(key).is_some() && !theirs.contains_key(key), "{key} is not added"),
        }
    }
    let keys: BTreeSet<_> = ours.keys().chain(theirs.keys()).collect();
    let differing = keys.into_iter().filter(|key| ours.get(*key) != theirs.get(*key));
    let report: Vec<_> =
        differing.map(|key| format!("{key}\n  ours   {:?}\n  theirs {:?}", ours.get(key), theirs.get(key))).collect();
    assert!(report.is_empty(), "{name} differs:\n{}", report.join("\n"));
}

fn change(outline: &mut Outline, key: &str, from: &str, to: &str) {
    let text = outline.get_mut(key).unwrap_or_else(|| panic!("the published copy lacks {key}"));
    assert!(text.contains(from), "the published {key} lacks {from}: {text}");
    *text = text.replace(from, to);
}

fn standard(path: &str) -> String {
    std::fs::read_to_string(shared(&format!("corpus/standards/{path}"))).unwrap()
}

/// The listing of one file in the text of WS-Transfer.
fn listing(root: &str) -> String {
    let text = std::fs::read_to_string(shared("specs/ws-transfer-2009.txt")).unwrap();
    let (rest, end) = (&text[text.find(&format!("<{root}")).unwrap()..], format!("</{root}>"));
    rest[..rest.find(&end).unwrap() + end.len()].to_owned()
}

#[test]
#[ignore = "needs ../shared"]
fn files_without_errata_are_as_published() {
    compare("addressing.xsd", &standard("dmtf/dsp8034_1.0.xsd"), &[]);
    compare("addressing10.xsd", &standard("w3c/ws-addr.xsd"), &[]);
    compare("cim_common.xsd", &standard("dmtf/common.xsd"), &[]);
    compare("xml.xsd", &standard("w3c/xml.xsd"), &[Changed(&["root"], " -", " qualified")]);
    compare("transfer.wsdl", &standard("dmtf/pristine/dsp8035_1.0.wsdl"), &[]);
    compare("eventing.wsdl", &standard("dmtf/pristine/dsp8036_1.0.wsdl"), &[]);
    compare("enumeration.wsdl", &standard("dmtf/pristine/dsp8037_1.0.wsdl"), &[]);
    compare("transfer2009.wsdl", &listing("wsdl:definitions"), &[]);
}

#[test]
#[ignore = "needs ../shared"]
fn transfer_names_the_type_of_its_reference() {
    let anonymous = "complexType(sequence(any(maxOccurs=unbounded namespace=##other processContents=skip)))";
    let deviations =
        [Changed(&["element ResourceCreated"], anonymous, "type=transfer:AnyEPRType"), Added("complexType AnyEPRType")];
    compare("transfer.xsd", &standard("xmlsoap-revised/transfer.xsd"), &deviations);
}

#[test]
#[ignore = "needs ../shared"]
fn enumeration_has_room_for_what_devices_send() {
    let deviations = [
        Changed(&["element EnumerateResponse"], "name=EnumerationContext", "minOccurs=0 name=EnumerationContext"),
        Changed(
            &["element PullResponse"],
            "name=EndOfSequence)",
            "name=EndOfSequence) any(maxOccurs=unbounded minOccurs=0 namespace=##other processContents=lax)",
        ),
        // The rest are shorter spellings of the same.
        Changed(&["complexType ItemListType"], "sequence(maxOccurs=unbounded ", "sequence("),
        Changed(&["simpleType PositiveDurationType", "simpleType NonNegativeDurationType"], "P0Y0M0DT0H0M0S", "PT0S"),
    ];
    compare("enumeration.xsd", &standard("dmtf/dsp8033_1.0.xsd"), &deviations);
}

#[test]
#[ignore = "needs ../shared"]
fn eventing_takes_either_addressing_and_no_expiry() {
    let with_references =
        &["element NotifyTo", "element Subscribe", "element SubscribeResponse", "element SubscriptionEnd"];
    let deviations = [
        Changed(with_references, "addressing10:EndpointReferenceType", "eventing:AnyEPRType"),
        Added("complexType AnyEPRType"),
        Changed(&["element SubscribeResponse"], "name=Expires", "minOccurs=0 name=Expires"),
        Changed(&["simpleType NonNegativeDurationType"], "P0Y0M0DT0H0M0S", "PT0S"),
    ];
    compare("eventing.xsd", &standard("xmlsoap-revised/eventing.xsd"), &deviations);
}

#[test]
#[ignore = "needs ../shared"]
fn identify_reads_both_spellings() {
    let anonymous =
        "complexType(sequence(element(ref=identify:InitiativeName) element(ref=identify:InitiativeVersion)))";
    let deviations = [
        Added("element InitiativeSupport"),
        Added("complexType InitiativeType"),
        Changed(&["element IntiativeSupport"], anonymous, "type=identify:InitiativeType"),
        Changed(
            &["complexType IdentifyResponseType"],
            "ref=identify:IntiativeSupport)",
            "ref=identify:InitiativeSupport) element(maxOccurs=unbounded minOccurs=0 ref=identify:IntiativeSupport)",
        ),
    ];
    compare("identify.xsd", &standard("dmtf/wsmanidentity.xsd"), &deviations);
}

#[test]
#[ignore = "needs ../shared"]
fn management_takes_either_addressing_and_its_own_elements_as_items() {
    let lists = &["complexType anyListType", "complexType attributableAny", "complexType mixedDataType"];
    let deviations = [
        Changed(lists, "minOccurs=0 namespace=##other", "minOccurs=0"),
        Changed(
            &["complexType SelectorType"],
            "sequence(element(minOccurs=0 ref=addressing:EndpointReference))",
            "choice(minOccurs=0 element(ref=addressing:EndpointReference) element(ref=addressing10:EndpointReference))",
        ),
        Changed(
            &["complexType ObjectAndEPRType"],
            "element(ref=addressing:EndpointReference)",
            "choice(element(ref=addressing:EndpointReference) element(ref=addressing10:EndpointReference))",
        ),
        Changed(
            &["complexType RequestedEPRType"],
            "element(ref=addressing:EndpointReference)",
            "element(ref=addressing:EndpointReference) element(ref=addressing10:EndpointReference)",
        ),
        Changed(&["complexType OptionType"], "type=xs:QName", "type=management:TypeName"),
        Added("simpleType TypeName"),
        // These inherit the same wildcard.
        Changed(&["complexType fragmentMixedDataType"], " anyAttribute(namespace=##other processContents=lax)", ""),
        Changed(&["complexType filterMixedDataType"], " anyAttribute(processContents=lax)", ""),
    ];
    compare("management.xsd", &standard("dmtf/wsman.xsd"), &deviations);
}

#[test]
#[ignore = "needs ../shared"]
fn transfer2009_has_a_dialect_and_may_put_silently() {
    let requests = &["element Get", "element Put", "element Delete", "element Create"];
    let deviations = [
        Changed(requests, "anyAttribute(", "attribute(name=Dialect type=xs:anyURI) anyAttribute("),
        Changed(&["element PutResponse"], "any(namespace", "any(minOccurs=0 namespace"),
    ];
    compare("transfer2009.xsd", &listing("xs:schema"), &deviations);
}
