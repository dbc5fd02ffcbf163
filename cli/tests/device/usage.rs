//! Mistakes, help and completions.

use crate::lab::Lab;
use crate::run::{Outcome, wsmanctl};

const VERBS: [&str; 8] = ["identify", "get", "put", "create", "delete", "enumerate", "invoke", "subscribe"];

#[test]
fn a_mistake_is_explained_and_nothing_is_sent() {
    let lab = Lab::open();
    for (line, words) in [
        ("get Fan", "DCIM_"),
        ("get CIM_Fan front", "NAME=VALUE"),
        ("get CIM_Fan A=1 a=2", "twice"),
        ("get CIM_Fan A:=[1]", "reference"),
        ("get CIM_Fan --timeout 0", "positive"),
        ("get CIM_Fan --ca-file missing.pem", "missing.pem"),
        ("put CIM_Fan Name=front", "--set"),
        ("put CIM_Fan --set A:=oops", "JSON"),
        ("put CIM_Fan --fragment A", "--value"),
        ("create CIM_Fan --set a<b=1", "a<b"),
        ("create CIM_Fan --file Cargo.toml", "Cargo.toml"),
        ("invoke CIM_Fan Name=front", "method"),
        ("enumerate CIM_Fan A=1 --filter B", "one filter"),
        ("subscribe CIM_Fan --mode push", "--listen"),
    ] {
        lab.run(line).assert_fails(2, words);
    }
    assert_eq!(lab.last_request(), "");
    Outcome::of(&mut wsmanctl("identify ftp://127.0.0.1")).assert_fails(2, "http");
}

#[test]
fn every_command_has_examples_and_completions() {
    let script = Outcome::of(&mut wsmanctl("completions bash")).success();
    for verb in VERBS.into_iter().chain(["generate", "infer", "serve"]) {
        let help = Outcome::of(&mut wsmanctl(&format!("{verb} --help"))).success();
        assert!(help.contains("Examples:\n") && help.contains(&format!("\n  wsmanctl {verb} ")), "{help}");
        assert!(script.contains(&format!("wsmanctl,{verb})")));
    }
    assert!(Outcome::of(&mut wsmanctl("--help")).success().contains("4 authentication"));
}
