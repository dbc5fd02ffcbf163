//! What only happens on a terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};

use crate::access::guarded;
use crate::lab::{Lab, STALLED};
use crate::run::interrupt;

struct Terminal {
    screen: File,
    shown: Vec<u8>,
    child: Child,
}

impl Terminal {
    fn run(mut command: Command, columns: u16) -> Self {
        let screen = File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
        grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
        let path = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
        let open = || File::options().read(true).write(true).open(&path).unwrap();
        command.stdin(open()).stdout(open()).stderr(open());
        tcsetwinsize(&screen, Winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
        Self { screen, shown: Vec::new(), child: command.spawn().unwrap() }
    }

    /// Reads until this text has been shown, and fails if the program ends first.
    fn expect(&mut self, text: &str) -> String {
        loop {
            let shown = String::from_utf8_lossy(&self.shown).replace("\r\n", "\n");
            if shown.contains(text) {
                return shown;
            }
            let mut byte = [0];
            assert!(self.screen.read_exact(&mut byte).is_ok(), "{text:?} is not in {shown:?}");
            self.shown.extend(byte);
        }
    }

    fn code(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

#[test]
fn the_table_is_the_default_and_fits_the_width() {
    let lab = Lab::open();
    for (columns, start) in [(80, "Built                 Name   Speed\n"), (30, "CIM_Fan\n  Built  2020")] {
        let mut terminal = Terminal::run(lab.command("enumerate CIM_Fan --quiet"), columns);
        assert!(terminal.expect("4200").starts_with(start));
        assert_eq!(terminal.code(), Some(0));
    }
}

#[test]
fn the_password_is_asked_for_and_not_shown() {
    let lab = guarded();
    let mut terminal = Terminal::run(lab.command("get CIM_Fan Name=rear -u ann"), 80);
    terminal.expect("Password for ann: ");
    let is_hidden = (0..1000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        !tcgetattr(&terminal.screen).unwrap().local_modes.contains(LocalModes::ECHO)
    });
    terminal.screen.write_all(b"open sesame\n").unwrap();
    assert!(is_hidden && !terminal.expect("4200").contains("sesame"));
    assert_eq!(terminal.code(), Some(0));
}

#[test]
fn long_work_shows_progress() {
    let lab = Lab::open();
    let mut terminal = Terminal::run(lab.command(&format!("enumerate {STALLED} --batch-size 1")), 80);
    terminal.expect(" received, ");
    interrupt(&terminal.child);
    terminal.expect("\r\x1b[K");
    assert_eq!(terminal.code(), Some(130));
}
