use std::collections::BTreeSet;

use super::Random;
use crate::xsd::pattern::Pattern;

#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    let pattern = Pattern::new(source).unwrap();
    for (texts, expected) in [(matching, true), (others, false)] {
        for text in texts {
            assert_eq!(pattern.matches(text), Ok(expected), "{source} on {text:.40}");
        }
    }
}

#[test]
fn the_whole_text_must_match() {
    check("a|bc|", &["a", "bc", ""], &["abc", "b", "a\n"]);
    check("^a$", &["^a$"], &["a"]);
    check("a{,2}}", &["a{,2}}"], &["a}"]);
    check(".", &["😀", "\t"], &["\n", "\r", ""]);
}

#[test]
fn classes_follow_xsd() {
    check("[a-z-[aeiou-[e]]]", &["b", "e"], &["a", "-"]);
    check("[^a-c-[x]]", &["d"], &["a", "x"]);
    check(r"[-a][a-][+--[+]][\^-a]", &["---_"], &["--+_"]);
    check(r"\i\c*", &[":a-1", "é·"], &["1a", "a b"]);
    check(r"\w", &["a", "$", "٣"], &["_", "-", " "]);
    check(r"\d\D\s\S", &["٣a\t\u{A0}"], &["1a\u{A0}a"]);
    check(r"\p{Lu}\p{L}\P{N}", &["Éßx"], &["éßx", "Éß½"]);
    check(r"\p{IsGreek}\P{IsBasicLatin}\p{IsPrivateUse}", &["λé\u{F0000}"], &["λe\u{E000}"]);
}

#[test]
fn borrowings_with_one_reading_are_taken() {
    check(r"(?:\/\$)+?[\w-.]", &["/$/$-", "/$."], &["/$"]);
}

#[test]
fn faults_are_named() {
    let (groups, classes) = ("(".repeat(100_000), "[a-".repeat(100_000));
    for (source, fault) in [
        ("(a", "a ( is not closed, at character 2"),
        ("a)", "a ) has no ("),
        ("[a", "ends inside"),
        ("[]", "empty"),
        ("[z-a]", "backwards"),
        ("[a-[b]c]", "not last"),
        ("a**", "nothing to repeat"),
        ("a{2,1}", "least count"),
        (r"\b", "no such escape"),
        (r"\p{IsNowhere}", "no such category or block"),
        (r"\p{}", "no such category or block"),
        (&groups, "too deeply"),
        (&classes, "too deeply"),
    ] {
        assert!(Pattern::new(source).is_err_and(|error| error.to_string().contains(fault)), "{source:.40}");
    }
}

#[test]
fn large_counts_are_exact() {
    let (a, ab) = (|count| "a".repeat(count), |count| "ab".repeat(count));
    check(r"\w{20000,30000}", &[&a(20_000), &a(30_000)], &[&a(19_999), &a(30_001)]);
    check(".*a{5000}", &[&a(20_000)], &[&a(4999)]);
    check("(ab){2,10000}", &[&ab(2), &ab(10_000)], &[&ab(1), &ab(10_001)]);
    check("((ab){1,99999}c?){1,99999999999999999999999}", &[&ab(5000)], &["", "aba"]);
    check("(){4000000000}(a{4000000000}){4000000000}|b", &["b"], &["", "aaa"]);
    check("(a*)*(a|aa)+b", &["ab"], &[&a(20_000)]);
}

#[test]
fn a_pattern_too_large_for_its_text_is_an_error() {
    let pattern = Pattern::new("(((ab){1,200}c?){1,200}d?){1,200}").unwrap();
    assert_eq!(pattern.matches("abcabd"), Ok(true));
    assert!(pattern.matches(&"ab".repeat(1000)).unwrap_err().to_string().contains("repeat too often"));
}

/// A pattern with the plainest possible matcher, to hold the real one to.
enum Model {
    Class(&'static str),
    Both(Box<Model>, Box<Model>),
    Either(Box<Model>, Box<Model>),
    Repeat(Box<Model>, usize, usize),
}

impl Model {
    fn random(random: &mut Random, depth: usize) -> Box<Self> {
        Box::new(match if depth == 0 { 0 } else { random.below(6) } {
            0 => Self::Class(random.pick(&["a", "b", "ab"])),
            1 | 2 => Self::Both(Self::random(random, depth - 1), Self::random(random, depth - 1)),
            3 => Self::Either(Self::random(random, depth - 1), Self::random(random, depth - 1)),
            _ => {
                let min = random.pick(&[0, 0, 1, 2, 9]);
                Self::Repeat(Self::random(random, depth - 1), min, min + random.pick(&[0, 1, 3, 9, 100_000]))
            }
        })
    }

    fn source(&self) -> String {
        match self {
            Self::Class(letters) => format!("[{letters}]"),
            Self::Both(first, second) => first.source() + &second.source(),
            Self::Either(one, other) => format!("({}|{})", one.source(), other.source()),
            Self::Repeat(body, min, max) => format!("({}){{{min},{max}}}", body.source()),
        }
    }

    /// Where matches that begin at any of `starts` can end.
    fn ends(&self, text: &str, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Self::Class(letters) => {
                starts.iter().filter(|&&at| text[at..].starts_with(|c| letters.contains(c))).map(|at| at + 1).collect()
            }
            Self::Both(first, second) => second.ends(text, &first.ends(text, starts)),
            Self::Either(one, other) => &one.ends(text, starts) | &other.ends(text, starts),
            Self::Repeat(body, min, max) => {
                let mut ends = (0..*min).fold(starts.clone(), |ends, _| body.ends(text, &ends));
                for _ in *min..*max {
                    let further = body.ends(text, &ends);
                    if further.is_subset(&ends) {
                        break;
                    }
                    ends.extend(further);
                }
                ends
            }
        }
    }
}

#[test]
fn random_patterns_agree_with_a_plain_matcher() {
    let mut random = Random(5);
    let mut matched = 0;
    for _ in 0..400 {
        let model = Model::random(&mut random, 3);
        let pattern = Pattern::new(&model.source()).unwrap();
        for _ in 0..25 {
            let (alphabet, length) = (random.pick(&["a", "ab", "aaaaab"]), random.pick(&[3, 24]));
            let text = random.text(alphabet, length);
            let expected = model.ends(&text, &[0].into()).contains(&text.len());
            assert_eq!(pattern.matches(&text), Ok(expected), "{} on {text}", model.source());
            matched += usize::from(expected);
        }
    }
    assert!(matched > 1000, "{matched}");
}
