//! Finds the saved messages.

use wsman_tests::outside::{files_below, shared};

pub struct Message {
    pub name: String,
    pub text: String,
}

/// Each XML file, and each envelope within a YAML transcript.
pub fn all() -> Vec<Message> {
    let (folder, mut messages) = (shared("wire"), Vec::new());
    for path in files_below(&folder) {
        let name = path.strip_prefix(&folder).unwrap().display().to_string();
        let read = || std::fs::read_to_string(&path).unwrap();
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("xml") => messages.push(Message { name, text: read() }),
            Some("yml") => messages.extend(
                envelopes(&read()).enumerate().map(|(index, text)| Message { name: format!("{name}#{index}"), text }),
            ),
            _ => {}
        }
    }
    messages
}

fn envelopes(yaml: &str) -> impl Iterator<Item = String> {
    const END: &str = "</s:Envelope>";
    yaml.match_indices("<s:Envelope").map(|(start, _)| {
        let (before, rest) = yaml.split_at(start);
        let text = &rest[..rest.find(END).unwrap() + END.len()];
        if before.ends_with('\'') { text.replace("''", "'") } else { text.to_owned() }
    })
}
