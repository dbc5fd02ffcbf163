//! subscribe.

use std::io::{BufRead, BufReader};
use std::process::Child;

use wsman::cim::Instance;
use wsman::eventing::EventSource;

use crate::lab::Lab;
use crate::run::Outcome;

const ALARM: &str = "urn:lab/Alarm";

struct Alarms {
    lab: Lab,
    source: EventSource<Instance>,
}

impl Alarms {
    fn new() -> Self {
        let source = EventSource::at(ALARM);
        Self { lab: Lab::with(|builder| builder.events(&source)), source }
    }

    fn raise(&self, levels: &[u8]) {
        for level in levels {
            self.source.publish(&Instance::new(ALARM).with("Level", *level)).unwrap();
        }
    }

    /// Returns once the subscription stands.
    fn subscribe(&self, options: &str) -> Child {
        let mut child = self.lab.command(&format!("subscribe {ALARM} {options}")).spawn().unwrap();
        let mut note = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut note).unwrap();
        assert_eq!(note, format!("subscribed: {ALARM}\n"));
        child
    }
}

fn levels(child: Child) -> String {
    Outcome::from(child.wait_with_output().unwrap()).success().replace(|it: char| !it.is_ascii_digit(), "")
}

#[test]
fn filtered_events_come_in_every_mode() {
    let alarms = Alarms::new();
    for mode in ["pull", "push", "push-with-ack", "batched"] {
        let listen = if mode == "pull" { "" } else { "--listen 127.0.0.1:0" };
        let child = alarms.subscribe(&format!("--mode {mode} {listen} --filter Level>2 --limit 2"));
        alarms.raise(&[1, 3, 2, 4]);
        assert_eq!(levels(child), "34", "{mode}");
        assert!(alarms.lab.has_seen("/Unsubscribe<"), "{mode}");
    }
}

#[test]
fn a_bookmark_file_lets_the_next_run_go_on() {
    let (alarms, folder) = (Alarms::new(), tempfile::tempdir().unwrap());
    let options = format!("--earliest --limit 2 --bookmark-file {}", folder.path().join("place").display());
    alarms.raise(&[1, 2, 3, 4]);
    assert_eq!([(); 2].map(|()| levels(alarms.subscribe(&options))), ["12", "34"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_unsubscribes_and_completes_the_document() {
    let alarms = Alarms::new();
    let child = alarms.subscribe("--format xml");
    crate::run::interrupt(&child);
    let outcome = Outcome::from(child.wait_with_output().unwrap());
    assert!(outcome.code == Some(130) && outcome.stdout.ends_with("</wsman:Items>\n"), "{outcome:?}");
    assert!(alarms.lab.has_seen("/Unsubscribe<"));
}
