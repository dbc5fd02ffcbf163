use std::borrow::Cow;

use crate::xsd::facets::*;

fn prefixes(prefix: &str) -> Option<String> {
    matches!(prefix, "p" | "q").then(|| "urn:p".to_owned())
}

#[track_caller]
fn check(simple: &SimpleType, valid: &[&str], invalid: &[(&str, &str)]) {
    for text in valid {
        assert_eq!(simple.check(text, &prefixes), Ok(()));
    }
    for (text, complaint) in invalid {
        let message = simple.check(text, &prefixes).expect_err(text).to_string();
        assert!(message.contains(complaint), "{message}");
    }
}

#[test]
fn white_space_is_normalised() {
    assert_eq!(WhiteSpace::Replace.apply(" a\r\n\tb"), " a   b");
    assert_eq!(WhiteSpace::Collapse.apply("\n a \t b\u{A0} "), "a b\u{A0}");
    assert!(matches!(WhiteSpace::Collapse.apply("\n a b "), Cow::Borrowed("a b")));
}

#[test]
fn built_in_types_have_their_own_spellings() {
    check(&BYTE, &[" -128 ", "+0127"], &[("128", "at most 127"), ("1.0", "an integer")]);
    check(&UNSIGNED_LONG, &["18446744073709551615"], &[("18446744073709551616", "at most"), ("-1", "at least 0")]);
    check(&BOOLEAN, &["1", "false"], &[("True", "true, false")]);
    check(&LANGUAGE, &["de-CH-1901"], &[("", "language"), ("1a", "language"), ("en-", "language")]);
    check(&NAME, &[":a"], &[("-a", "name")]);
    check(&NC_NAME, &["é-1"], &[("a:b", "colon")]);
    check(&NM_TOKENS, &["1 -a"], &[(" ", "minLength is 1"), ("a b,", "\"b,\"")]);
    check(&ANY_URI, &["", "../é b?c:d#%2F", "urn:a"], &[("%2", "URI"), ("a#b#c", "URI"), (":a", "URI")]);
    check(&Q_NAME, &["p:a", "a", "xml:lang"], &[("z:a", "not declared"), (":a", "QName"), ("p:a:b", "QName")]);
    check(&G_MONTH, &["--05-05:00"], &[("--05--", "gMonth")]);
    check(&DATE, &["-0001-01-01"], &[("0000-01-01", "no year 0")]);
}

#[test]
fn every_step_of_a_chain_applies() {
    static CODE: SimpleType = SimpleType::restriction(&TOKEN).patterns(&["[A-ZÉ]+", "[0-9]+"]).max_length(3);
    static EVEN: SimpleType = SimpleType::restriction(&CODE).patterns(&["(..)*"]);
    check(&CODE, &[" ÉÉÉ\n", "12"], &[("A1", "\"A1\" does not match the pattern `[A-ZÉ]+` or `[0-9]+`")]);
    check(&EVEN, &["AB"], &[("A", "`(..)*`"), ("ab", "A-Z"), ("ABCD", "has 4 characters, but maxLength is 3")]);
}

#[test]
fn facets_work_on_values() {
    static PRICE: SimpleType = SimpleType::restriction(&DECIMAL).min_exclusive("0").total_digits(3).fraction_digits(2);
    check(
        &PRICE,
        &["001.2500", "100", ".01"],
        &[("0.0", "above 0"), ("1000", "totalDigits"), (".001", "fractionDigits")],
    );
    static RATE: SimpleType = SimpleType::restriction(&FLOAT).enumeration(&["1", "NaN"]);
    check(&RATE, &["10e-1", "NaN"], &[("2", "not in the enumeration \"1\", \"NaN\"")]);
    static SMALL: SimpleType = SimpleType::restriction(&DOUBLE).max_exclusive("1");
    check(&SMALL, &["-INF"], &[("1", "below 1 (maxExclusive)"), ("NaN", "maxExclusive")]);
    static MONTH: SimpleType = SimpleType::restriction(&DURATION).max_inclusive("P1M");
    check(&MONTH, &["P27D", "P0Y1M"], &[("P30D", "maxInclusive")]);
    static RECENT: SimpleType = SimpleType::restriction(&DATE).min_inclusive("2024-01-01Z");
    check(&RECENT, &["2024-01-02"], &[("2024-01-01", "minInclusive")]);
    static PAIR: SimpleType = SimpleType::restriction(&BASE64_BINARY).min_length(2).max_length(2);
    check(&PAIR, &["AQ I="], &[("AQID", "has 3 bytes, but length is 2")]);
    static KIND: SimpleType = SimpleType::restriction(&Q_NAME).enumeration(&["{urn:p}a", "b"]).max_length(1);
    check(&KIND, &["p:a", "q:a", "b"], &[("a", "enumeration"), ("p:b", "enumeration")]);
}

#[test]
fn lists_and_unions_defer_to_their_parts() {
    static EITHER: SimpleType = SimpleType::union(&[&BYTE, &BOOLEAN]);
    static ONE: SimpleType = SimpleType::restriction(&EITHER).enumeration(&["1"]).patterns(&["[0-9a-z]+"]);
    static MANY: SimpleType = SimpleType::list(&EITHER);
    static TWO: SimpleType = SimpleType::restriction(&MANY).enumeration(&["1 true"]).patterns(&[r"\w+ \w+"]);
    check(&EITHER, &["5", "true"], &[("300", "at most 127 (maxInclusive); \"300\" is not true")]);
    check(&ONE, &[" 01 "], &[("true", "enumeration"), ("+1", "pattern")]);
    check(&TWO, &[" 01\n true"], &[("1 1", "enumeration")]);
    assert_eq!((ONE.members().len(), ONE.normalization()), (2, WhiteSpace::Preserve));
    assert_eq!((TWO.members().len(), TWO.normalization()), (0, WhiteSpace::Collapse));
    assert!(TWO.item().is_some_and(|item| std::ptr::eq(item, &EITHER)) && ONE.item().is_none());
}

#[test]
fn fixed_values_are_compared_as_values() {
    assert!(DECIMAL.same_value(" 1.0 ", &prefixes, "+1"));
    assert!(Q_NAME.same_value("q:a", &prefixes, "{urn:p}a"));
    assert!(!STRING.same_value(" a", &prefixes, "a"));
    assert!(!INT.same_value("x", &prefixes, "1"));
}

#[test]
fn unusable_facets_are_errors() {
    check(&SimpleType::restriction(&STRING).patterns(&["("]), &[], &[("a", "the pattern `(` is unusable")]);
    check(&SimpleType::restriction(&INT).max_inclusive("x"), &[], &[("1", "maxInclusive is unusable")]);
}
