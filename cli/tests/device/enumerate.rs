//! enumerate.

use crate::lab::{ENDLESS, FAN, Lab};

#[test]
fn each_kind_of_filter_selects() {
    let lab = Lab::open();
    for filter in ["Speed=4200", "--filter Speed>1000", &format!("--xpath f:Speed>1000 --xmlns f={FAN}")] {
        assert_eq!(lab.output(&format!("enumerate CIM_Fan --only Name {filter}")), "{\"Name\":\"rear\"}\n");
    }
    assert_eq!(lab.output("enumerate CIM_Fan Speed=1 __cimnamespace=root/lab"), "");
    lab.run("enumerate CIM_Fan --cql SELECT~1").assert_fails(5, "the device supports http://");
    lab.run("enumerate * --wql SELECT~1").assert_fails(5, "");
    assert!(lab.last_request().contains("/wmi/root/cimv2/*<") && lab.last_request().contains("WQL\">SELECT 1<"));
}

#[test]
fn references_come_alone_or_with_their_instances() {
    let lab = Lab::open();
    assert_eq!(
        lab.output("enumerate CIM_Fan --mode references --no-optimize --batch-size 1 -f table"),
        format!("Reference\n{FAN} Name=front\n{FAN} Name=rear\n")
    );
    let both = lab.output("enumerate CIM_Fan Name=rear --mode both --only Speed");
    let both: serde_json::Value = serde_json::from_str(&both).unwrap();
    assert_eq!((&both["Instance"]["Speed"], &both["Reference"]["Selectors"]["Name"]), (&"4200".into(), &"rear".into()));
}

#[test]
fn associations_are_asked_of_all_classes() {
    let lab = Lab::open();
    lab.run("enumerate CIM_Fan Name=rear --associated --result-class CIM_Job --result-role Antecedent");
    for part in
        [">http://schemas.dmtf.org/wbem/wscim/1/*<", "AssociatedInstances", ">rear<", ">CIM_Job<", ">Antecedent<"]
    {
        assert!(lab.last_request().contains(part), "{part} in {}", lab.last_request());
    }
}

#[test]
fn a_limit_releases_the_rest() {
    let lab = Lab::open();
    assert_eq!(lab.output(&format!("enumerate {ENDLESS} --limit 2")), "{\"N\":\"0\"}\n{\"N\":\"1\"}\n");
    assert!(lab.last_request().contains("/Release<"));
}
