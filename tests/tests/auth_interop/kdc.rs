//! A Kerberos realm of the test's own.

use std::process::Command;

use crate::process::{Daemon, Folder, free_address, run, system_program};

const INSIDE: &str = "WSMAN_TEST_REALM";

/// Runs a test in the realm `LAB.TEST`, logged in as `alice`. Both she and `bob` have the password `sécret`, and the
/// keytab holds `HTTP/localhost`.
///
/// GSS-API finds its realm through the environment, which a test cannot set safely. So the test starts the KDC, and
/// then itself again as a child process.
pub fn in_realm(test: impl Future<Output = ()>) {
    if std::env::var_os(INSIDE).is_some() {
        return tokio::runtime::Runtime::new().unwrap().block_on(test);
    }
    let (folder, address) = (Folder::new(), free_address());
    let configuration = format!(
        "[libdefaults]\ndefault_realm = LAB.TEST\ndns_lookup_kdc = false\ndns_lookup_realm = false\nrdns = false\n\
         dns_canonicalize_hostname = false\nqualify_shortname = \"\"\nudp_preference_limit = 1\n\
         [kdcdefaults]\nkdc_listen = {address}\nkdc_tcp_listen = {address}\n\
         [realms]\nLAB.TEST = {{\nkdc = {address}\ndatabase_name = {0}database\nkey_stash_file = {0}stash\n}}\n",
        folder.path("")
    );
    let configuration = folder.write("krb5.conf", configuration);
    let environment = [
        ("KRB5_CONFIG", configuration.clone()),
        ("KRB5_KDC_PROFILE", configuration),
        ("KRB5_KTNAME", folder.path("keytab")),
        ("KRB5CCNAME", folder.path("tickets")),
        ("KRB5RCACHEDIR", folder.path("")),
        (INSIDE, "1".into()),
    ];
    let within = |mut command: Command| {
        command.envs(environment.clone());
        command
    };
    run(within(system_program("kdb5_util")).args(["create", "-s", "-P", "master"]));
    for query in [
        "addprinc -pw sécret alice",
        "addprinc -pw sécret +requires_preauth bob",
        "addprinc -randkey HTTP/localhost",
        "addprinc -randkey HTTP/elsewhere",
        "ktadd -norandkey HTTP/localhost alice",
    ] {
        run(within(system_program("kadmin.local")).args(query.split(' ')));
    }
    let _kdc = Daemon::start(within(system_program("krb5kdc")).arg("-n"), address);
    run(within(Command::new("kinit")).args(["-k", "alice"]));
    let name = std::thread::current().name().unwrap().to_owned();
    let report = run(within(Command::new(std::env::current_exe().unwrap())).args([&name, "--exact", "--ignored"]));
    assert!(report.contains(" 1 passed"), "the child did not run {name}");
}
