//! The device commands against `wsmanctl serve`.

use std::io::{BufRead, BufReader};

use crate::lab::Lab;
use crate::run::{Outcome, wsmanctl};

#[test]
fn a_saved_enumeration_can_be_served_again() {
    let (lab, folder) = (Lab::open(), tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join("fans.xml"), lab.output("enumerate CIM_Fan --format xml")).unwrap();
    let mut simulator = wsmanctl("serve --listen 127.0.0.1:0").arg(folder.path()).spawn().unwrap();
    let line = BufReader::new(simulator.stdout.take().unwrap()).lines().next().and_then(Result::ok).unwrap_or_default();
    let url = line.trim_start_matches("listening on ");
    let lines = [format!("enumerate {url} CIM_Fan"), format!("put {url} CIM_Fan Name=rear --set Speed=1 --only Speed")];
    let [listed, changed] = lines.map(|line| Outcome::of(&mut wsmanctl(&line)));
    simulator.kill().unwrap();
    simulator.wait().unwrap();
    assert_eq!(listed.success(), lab.output("enumerate CIM_Fan"));
    assert_eq!(changed.success(), "{\"Speed\":\"1\"}\n");
}
