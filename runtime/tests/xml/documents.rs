//! Makes random documents, well-formed and damaged.

use fastrand::Rng;

const PREFIXES: [&str; 4] = ["a", "b", "é", "long-prefix"];
const NAMESPACES: [&str; 4] = ["urn:one", "urn:two", "http://example.org/a?b&amp;c", "urn:&#x33;"];
const NAMES: [&str; 7] = ["x", "Item", "_a.b-c", "имя", "xmlish", "a", "AVeryLongElementNameThatPassesThirtyTwoBytes"];
const TEXTS: [&str; 18] = [
    "plain",
    " ",
    "\n  ",
    "\r\n",
    "\r",
    "\t",
    "&lt;",
    "&amp;amp;",
    "&#13;",
    "&#x1F600;",
    "&quot;&apos;&gt;",
    "]",
    "] ]>",
    "a:name",
    "日本語",
    "\u{FFFD}",
    "text that is longer than a machine word",
    "b:x",
];
const MARKUP: [&str; 7] = [
    "<![CDATA[<&]] ]>]]>",
    "<![CDATA[]]>",
    "<![CDATA[a\r\nb]]>",
    "<!---->",
    "<!-- a - <b> -->",
    "<?pi?>",
    "<?pi a?b ?>",
];
const DAMAGE: [&str; 24] = [
    "<", ">", "&", "\"", "'", "/", ":", "=", " ", "]]>", "--", "\u{1}", "\u{FFFF}", "&#0;", "&#xD800;", "&nbsp;",
    "<x>", "</x>", "<!", "<?", "?>", " x='1'", " z:x='1'", "1",
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

pub fn well_formed(rng: &mut Rng) -> String {
    let prologs =
        ["", "<?xml version=\"1.0\"?>", "<?xml version='1.0' encoding='UTF-8' standalone='no' ?>\n<!-- c -->"];
    let mut xml = pick(rng, &prologs).to_owned();
    element(rng, &mut xml, &[], 0);
    xml + pick(rng, &["", "\n", "<!-- end --> <?pi?>"])
}

pub fn damaged(rng: &mut Rng) -> String {
    let mut characters: Vec<char> = well_formed(rng).chars().collect();
    let start = rng.usize(..characters.len());
    let end = characters.len().min(start + [0, 0, 1, 1, 4, 1000][rng.usize(..6)]);
    let inserted = if start == end || rng.bool() { pick(rng, &DAMAGE) } else { "" };
    characters.splice(start..end, inserted.chars());
    characters.into_iter().collect()
}

fn element(rng: &mut Rng, xml: &mut String, outer: &[&'static str], depth: usize) {
    // The root declares the prefixes that the texts use.
    let own: Vec<_> = PREFIXES.into_iter().filter(|it| (depth == 0 && it.len() == 1) || rng.u8(..5) == 0).collect();
    let prefixes = [outer, &own].concat();
    let name = qualified(rng, &prefixes, None);
    let mut attributes: Vec<_> =
        own.iter().map(|it| (format!("xmlns:{it}"), pick(rng, &NAMESPACES).to_owned())).collect();
    if rng.u8(..4) == 0 {
        attributes.push(("xmlns".to_owned(), pick(rng, &["", "urn:one", "urn:default"]).to_owned()));
    }
    for local in NAMES {
        if rng.u8(..6) == 0 {
            attributes
                .push((qualified(rng, &prefixes, Some(local)), (0..rng.u8(..3)).map(|_| pick(rng, &TEXTS)).collect()));
        }
    }
    rng.shuffle(&mut attributes);
    *xml += &format!("<{name}");
    for (name, value) in attributes {
        let (space, equals, quote) = (pick(rng, &[" ", "\n\t"]), pick(rng, &["=", " = "]), pick(rng, &["'", "\""]));
        *xml += &format!("{space}{name}{equals}{quote}{value}{quote}");
    }
    if rng.u8(..4) == 0 {
        return *xml += pick(rng, &["/>", " />"]);
    }
    *xml += pick(rng, &[">", "\r\n>"]);
    for _ in 0..rng.u8(..5) {
        match rng.u8(..5) {
            0 | 1 if depth < 4 => element(rng, xml, &prefixes, depth + 1),
            2 => *xml += pick(rng, &MARKUP),
            _ => *xml += pick(rng, &TEXTS),
        }
    }
    *xml += &format!("</{name}{}>", pick(rng, &["", "", " "]));
}

fn qualified(rng: &mut Rng, prefixes: &[&'static str], local: Option<&str>) -> String {
    let local = local.unwrap_or_else(|| pick(rng, &NAMES));
    if prefixes.is_empty() || rng.bool() { local.to_owned() } else { format!("{}:{local}", pick(rng, prefixes)) }
}
