//! Runs the program.

use std::process::Command;

#[test]
fn it_gets_puts_enumerates_and_receives_an_event() {
    let output = Command::new(env!("CARGO_BIN_EXE_quickstart")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    let expected = [
        "get: Disk { lun: 1, label: None, gigabytes: 4000, health: Good }",
        r#"put: Disk { lun: 1, label: Some("backups"), gigabytes: 4000, health: Good }"#,
        r#"enumerate: Disk { lun: 1, label: Some("backups"), gigabytes: 4000, health: Good }"#,
        "enumerate: Disk { lun: 2, label: None, gigabytes: 8000, health: Worn }",
        r#"event: Disk { lun: 1, label: Some("backups"), gigabytes: 4000, health: Failed }"#,
    ];
    assert_eq!(printed.lines().skip(1).collect::<Vec<_>>(), expected);
}
