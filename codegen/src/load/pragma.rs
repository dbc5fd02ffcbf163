//! Finds the `#pragma include` lines of a MOF file.

/// The offset and the text of each included location, outside comments and strings.
pub(super) fn includes(text: &str) -> Vec<(usize, String)> {
    if !text.contains('#') {
        return Vec::new();
    }
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(at) = rest.find(['#', '"', '\'', '/']) {
        let (mark, after) = rest[at..].split_at(1);
        rest = match (mark, after.as_bytes().first()) {
            ("/", Some(b'/')) => after.split_once(['\n', '\r']).map_or("", |(_, rest)| rest),
            ("/", Some(b'*')) => after[1..].split_once("*/").map_or("", |(_, rest)| rest),
            ("\"" | "'", _) => after_literal(after, mark),
            ("#", _) => match argument(after).and_then(|argument| Some((argument, argument.split_once('"')?))) {
                Some((argument, (location, rest))) => {
                    found.push((text.len() - argument.len(), location.replace("\\\\", "\\")));
                    rest
                }
                None => after,
            },
            _ => after,
        };
    }
    found
}

/// What follows `pragma include ("`, or WMI's `include "`.
fn argument(text: &str) -> Option<&str> {
    let rest = keyword(keyword(text, "pragma").unwrap_or(text), "include")?;
    keyword(keyword(rest, "(").unwrap_or(rest), "\"")
}

fn keyword<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.trim_start().split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

/// A literal that is not closed ends with its line.
fn after_literal<'a>(text: &'a str, quote: &str) -> &'a str {
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == '\n' || quote.starts_with(character) {
            break;
        }
    }
    characters.as_str()
}

#[cfg(test)]
mod tests {
    #[test]
    fn skips_comments_and_strings() {
        let text = r##"// #pragma include ("a")
            /* #pragma include ("b") */ [Description ("\" #pragma include (\"c\")")]
            #PRAGMA Include("Core\\d.mof") #pragma locale ("en")"##;
        assert_eq!(super::includes(text), [(text.find("Core").unwrap(), "Core\\d.mof".to_owned())]);
    }
}
