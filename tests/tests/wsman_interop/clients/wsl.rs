//! Debian's `wsl`, a client in shell that reads replies with grep.

use std::process::Command;

use wsman::Nillable;

use super::device::Device;

const DISK: &str = "http://example.org/2026/Disk";

/// What a command prints. Its exit status says little: that of a Put is never zero.
fn wsl(device: &Device, arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let settings =
        [("WSUSER", "root"), ("WSPASS", "secret"), ("WSNOSSL", "1"), ("WSAUTOMATED", "1"), ("no_proxy", "*")];
    let mut command = Command::new(arguments[0]);
    command.args(&arguments[1..]).current_dir(&folder).env("HOME", folder.path()).envs(settings);
    let output = command.env("WSENDPOINT", format!("127.0.0.1:{}", device.port)).output().expect("wsl is installed");
    String::from_utf8(output.stdout).unwrap()
}

/// The text of each element with this local name.
fn values<'a>(printed: &'a str, name: &str) -> Vec<&'a str> {
    let value = |line: &'a str| Some(line.split_once(&format!(":{name}>"))?.1.split_once('<')?.0);
    printed.lines().filter_map(value).collect()
}

#[test]
#[ignore = "needs wsl, curl and xmllint"]
fn wsl_identifies_gets_and_enumerates() {
    let device = Device::start(3);
    assert_eq!(values(&wsl(&device, &["wslid", "check"]), "ProductVendor"), ["Acme"]);
    assert_eq!(values(&wsl(&device, &["wslget", DISK, "Lun=2"]), "Label"), ["disk-2"]);
    assert_eq!(values(&wsl(&device, &["wslenum", DISK]), "Lun"), ["1", "2", "3"]);
    assert_eq!(values(&wsl(&device, &["wslenum", DISK, "-opti", "2", "-ns", "root/a"]), "Lun"), ["1", "2", "3"]);
    assert_eq!(values(&wsl(&device, &["wslenum", DISK, "-mode", "epr"]), "ResourceURI"), [DISK; 3]);
}

#[test]
#[ignore = "needs wsl, curl and xmllint"]
fn wsl_puts_and_invokes_through_the_references_that_it_enumerates() {
    let device = Device::start(1);
    assert_eq!(values(&wsl(&device, &["wslput", DISK, "Label=whole"]), "Label"), ["whole"]);
    wsl(&device, &["wslput", DISK, "Label=part", "-fragment"]);
    assert_eq!(values(&wsl(&device, &["wslinvoke", DISK, "Resize", "Size=7"]), "Previous"), ["100"]);
    let disk = device.disks.find(1).unwrap();
    assert_eq!((disk.label.as_deref(), disk.size), (Some("part"), Nillable::Value(7)));
}
