//! Commands that do not run to their end.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use crate::lab::{ENDLESS, Lab};
use crate::run::{Outcome, wsmanctl};

#[test]
fn a_device_that_does_not_answer_is_a_connection_failure() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let line = format!("identify http://{}/wsman --read-timeout 0.1", silent.local_addr().unwrap());
    Outcome::of(&mut wsmanctl(&line)).assert_fails(3, "error: ");
}

#[test]
fn a_closed_pipe_ends_it_quietly_with_a_release() {
    let lab = Lab::open();
    let mut child = lab.command(&format!("enumerate {ENDLESS}")).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "{\"N\":\"0\"}");
    Outcome::from(child.wait_with_output().unwrap()).success();
    assert!(lab.last_request().contains("/Release<"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_releases_whether_the_device_or_the_reader_is_stuck() {
    let lab = Lab::open();
    for arguments in [format!("{} --batch-size 1", crate::lab::STALLED), format!("{ENDLESS} --batch-size 1000")] {
        let mut child = lab.command(&format!("enumerate {arguments} -f xml")).spawn().unwrap();
        let mut reader = BufReader::new(child.stdout.take().unwrap());
        reader.read_line(&mut String::new()).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(300));
        crate::run::interrupt(&child);
        let outcome = Outcome::from(child.wait_with_output().unwrap());
        assert_eq!((outcome.code, outcome.stderr.as_str()), (Some(130), ""));
        assert!(lab.last_request().contains("/Release<"), "{arguments}");
    }
}

#[test]
fn a_path_that_the_device_lacks_is_pointed_out() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let line = format!("identify http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        let mut stream = BufReader::new(listener.accept().unwrap().0);
        stream.read_line(&mut String::new()).unwrap();
        stream.get_mut().write_all(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n").unwrap();
        std::io::copy(&mut stream, &mut std::io::sink())
    });
    Outcome::of(&mut wsmanctl(&line)).assert_fails(3, "usually /wsman");
}
