//! From any text to a valid Rust identifier.
//!
//! Identifiers are ASCII, because the lints about other ones cannot be allowed from within an included file.

use heck::{ToSnakeCase, ToUpperCamelCase};

const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static", "struct", "super",
    "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// Sentences are used as enumeration values, and this much of one is enough for a name.
const LONGEST: usize = 100;

/// A name for a type or a variant.
pub(crate) fn camel(text: &str) -> String {
    let mut name = String::new();
    for word in ascii(text).split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty())
    {
        // Without it, 1.0 and 10 would be one name.
        if name.ends_with(|last: char| last.is_ascii_digit()) && word.starts_with(|first: char| first.is_ascii_digit())
        {
            name.push('_');
        }
        // Most are plain words, which need not be split. heck takes a twentieth of a large run to find that out.
        match word.split_at(1) {
            (first, rest)
                if rest.bytes().all(|byte| byte.is_ascii_lowercase()) && first.starts_with(char::is_alphabetic) =>
            {
                name.extend(first.chars().map(|it| it.to_ascii_uppercase()));
                name.push_str(rest);
            }
            _ => name.push_str(&word.to_upper_camel_case()),
        }
    }
    match name.chars().next() {
        None => "Unnamed".to_owned(),
        Some('0'..='9') => format!("V{name}"),
        _ => avoid_keyword(name),
    }
}

/// A name for a field, a function or a module.
pub(crate) fn snake(text: &str) -> String {
    let name = ascii(text).to_snake_case();
    match name.chars().next() {
        None => "unnamed".to_owned(),
        Some('0'..='9') => format!("n{name}"),
        _ => avoid_keyword(name),
    }
}

/// A name for an enumeration's value, and a longer one for when another value has the same.
pub(crate) fn of_value(text: &str) -> (String, String) {
    if text.trim().is_empty() {
        return (if text.is_empty() { "Empty" } else { "Space" }.to_owned(), format!("Spaces{}", text.len()));
    }
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars() {
        match Some(character).filter(char::is_ascii_punctuation).and_then(symbol) {
            Some(word) => spelled.extend([" ", word, " "]),
            None => spelled.push(character),
        }
    }
    let is_uri = text.contains("://") || text.starts_with("urn:");
    let short = match text.rsplit(['/', '#', ':']).find(|segment| segment.contains(char::is_alphabetic)) {
        Some(last) if is_uri => return (camel(last), camel(text.split_once("://").map_or(text, |(_, rest)| rest))),
        _ if text.starts_with(['+', '-', '<', '>']) || !text.contains(char::is_alphanumeric) => &spelled,
        _ => text,
    };
    let name = camel(short);
    let longer = if *short == spelled { name.clone() } else { camel(&spelled) };
    (name, longer)
}

/// Two names of types as one.
pub(crate) fn join(first: &str, second: &str) -> String {
    format!("{}{}", first.trim_end_matches('_'), second.trim_end_matches('_'))
}

fn avoid_keyword(name: String) -> String {
    if KEYWORDS.binary_search(&name.as_str()).is_ok() { name + "_" } else { name }
}

fn symbol(character: char) -> Option<&'static str> {
    const SYMBOLS: &str = "+-*/\\.,:;=<>!?#%&@$^~|_'\"`()[]{}";
    const WORDS: [&str; 32] = [
        "plus",
        "minus",
        "star",
        "slash",
        "backslash",
        "dot",
        "comma",
        "colon",
        "semicolon",
        "equal",
        "less",
        "greater",
        "not",
        "question",
        "hash",
        "percent",
        "and",
        "at",
        "dollar",
        "caret",
        "tilde",
        "bar",
        "underscore",
        "apostrophe",
        "quote",
        "backtick",
        "open",
        "close",
        "open bracket",
        "close bracket",
        "open brace",
        "close brace",
    ];
    SYMBOLS.find(character).map(|index| WORDS[index])
}

/// The text in ASCII, with the acronyms that would be split wrongly (`IPv4`, `URIs`) made plain words.
fn ascii(text: &str) -> String {
    let characters: Vec<char> = text.chars().take(LONGEST).collect();
    let mut out = String::with_capacity(text.len());
    for (index, &character) in characters.iter().enumerate() {
        let is_upper = |back: usize| index.checked_sub(back).is_some_and(|at| characters[at].is_ascii_uppercase());
        let next = characters.get(index + 1);
        let ends_acronym = is_upper(1) && is_upper(2) && !next.is_some_and(char::is_ascii_lowercase);
        match character {
            's' if ends_acronym => out.push_str("S "),
            'v' if ends_acronym && next.is_some_and(char::is_ascii_digit) => out.push('V'),
            _ if character.is_ascii() => out.push(character),
            _ => transliterate(character, &mut out),
        }
    }
    out
}

fn transliterate(character: char, out: &mut String) {
    const LETTERS: &str = "àáâãåāăąäæçćčďđðèéêëēėęěğìíîïīįıľłñńňòóôõőöøœŕřśşšßţťþùúûūůűüýÿźżž\
        абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґαβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώµ";
    const SPELLINGS: &str = "a a a a a a a a ae ae c c c d d d e e e e e e e e g i i i i i i i l l n n n o o o o o oe oe oe \
        r r s s s ss t t th u u u u u u ue y y z z z a b v g d e e zh z i j k l m n o p r s t u f kh ts ch sh shch  y  e \
        yu ya i yi ye g a b g d e z i th i k l m n x o p r s s t y f ch ps o a e i i o y o micro";
    let lower = character.to_lowercase().next().unwrap_or(character);
    match LETTERS.chars().zip(SPELLINGS.split(' ')).find(|&(letter, _)| letter == lower) {
        Some((_, spelling)) if character.is_uppercase() => out.push_str(&spelling.to_upper_camel_case()),
        Some((_, spelling)) => out.push_str(spelling),
        None if character.is_whitespace() => out.push(' '),
        None => out.push_str(&format!(" u{:04x} ", u32::from(character))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_follow_the_words() {
        assert!(KEYWORDS.is_sorted());
        let types = ["DCIM_FanView", "Self", "1.0", "_", "entrée", "чай", "ώ", "中", "IPv4Address"].map(camel);
        assert_eq!(types, ["DcimFanView", "Self_", "V1_0", "Unnamed", "Entree", "Chaj", "O", "U4e2d", "Ipv4Address"]);
        let fields = ["InstanceID", "type", "OtherIDs", "IPv6Address", "3D", "Größe", "CPUsUsed"].map(snake);
        assert_eq!(fields, ["instance_id", "type_", "other_ids", "ipv6_address", "n3d", "groesse", "cpus_used"]);
    }

    #[test]
    fn values_keep_what_tells_them_apart() {
        let short = ["+5V", "-", "", "http://example.org/mode#fast", "dry-run"].map(|text| of_value(text).0);
        assert_eq!(short, ["Plus5v", "Minus", "Empty", "Fast", "DryRun"]);
        assert_eq!(of_value("C++").1, "CPlusPlus");
    }
}
