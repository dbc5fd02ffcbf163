//! Other people's clients against our service, on loopback.

mod device;
mod wsl;

use std::process::Command;

use device::{Device, storage::Disk};
use wsman::Nillable;
use wsman_tests::outside::python;

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (printed, errors) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{printed}\n{errors}");
    printed.into_owned()
}

fn run_script(script: &str, device: &Device) -> Vec<String> {
    let printed = run(python().args(["-c", script, &device.port.to_string()]).env("no_proxy", "127.0.0.1"));
    printed.lines().map(str::to_owned).collect()
}

#[test]
#[ignore = "needs Python with pypsrp"]
fn pypsrp_reads_changes_and_enumerates() {
    let device = Device::start(5);
    let expected = [
        "get disk-2",
        "put a < b é",
        "create 9",
        "resize 200",
        "enumerate 2 3 4 5 9",
        "filter 4 5",
        "fault no instance has these selectors",
        "refused",
    ];
    assert_eq!(run_script(include_str!("use_pypsrp.py"), &device), expected);
    let Disk { label, size, .. } = device.disks.find(2).unwrap();
    assert_eq!((label.as_deref(), size), (Some("a < b é"), Nillable::Value(7)));
    assert_eq!(device.disks.find(1), None);
}

#[test]
#[ignore = "needs Python with python-dracclient and six"]
fn dracclient_lists_filters_and_invokes() {
    let device = Device::start(250);
    let expected =
        ["cpus CPU.1:8:True CPU.2:16:True", "all 250 250", "batch 7", "query 3", "resize 100", "refused 401"];
    assert_eq!(run_script(include_str!("use_dracclient.py"), &device), expected);
    assert_eq!(device.disks.find(1).unwrap().size, Nillable::Value(7));
}
