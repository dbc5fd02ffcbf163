use wsman_runtime::Xml;
use wsman_runtime::xml::Element;

use super::{ErrorKind, Existing, Part, XPath};

const DOCUMENT: &str = r#"<a xmlns="urn:a" xmlns:o="urn:o" xml:lang="en-GB"><b x="y" o:x="z"> 100 </b><c><d>200</d></c><c xml:id="two"><d>300</d><d>400</d></c><o:b>é5</o:b><div/></a>"#;

fn element(xml: &str) -> Element {
    Element::from_xml(xml.as_bytes()).unwrap()
}

fn parse(text: &str) -> Result<XPath, super::Error> {
    let holder = Element::new("Filter").with_namespace("p", "urn:a").with_namespace("q", "urn:o").with_text(text);
    XPath::parse(&holder, 1_000_000)
}

fn value(text: &str) -> String {
    let selection = parse(&format!("string({text})")).and_then(|xpath| xpath.select(&element(DOCUMENT)));
    selection.unwrap_or_else(|error| panic!("{text}: {error}")).into_xml_fragment().text().into_owned()
}

fn assert_values(cases: &[(&str, &str)]) {
    for (expression, expected) in cases {
        assert_eq!(value(expression), *expected, "{expression}");
    }
}

fn content(xml: &str) -> Vec<Part> {
    element(&format!("<v>{xml}</v>")).nodes().iter().cloned().map(Part::from).collect()
}

#[test]
fn paths_follow_each_axis() {
    assert_values(&[
        ("count(/ | /a | . | ../a)", "2"),
        ("c[2]/d[2]/text()", "400"),
        ("(//d)[last()]", "400"),
        ("count(//d[1])", "2"),
        ("count(b)", "2"),
        ("count(p:b | q:*)", "2"),
        ("concat(b/@x, b/@q:x, count(b/@*), count(b/@x/self::*))", "yz20"),
        ("local-name(c/d/ancestor::*[1])", "c"),
        ("count(c[2]/d/ancestor-or-self::node())", "5"),
        ("count(descendant::node())", "13"),
        ("c[2]/d[2]/preceding::*[2]", "200"),
        ("count(c[2]/d[2]/preceding::*)", "4"),
        ("count(b[1]/@x/following::text())", "5"),
        ("q:b/preceding-sibling::*[1]", "300400"),
        ("count(b[1]/following-sibling::* | b/@x/following-sibling::node() | b/@q:x/preceding-sibling::node())", "4"),
        ("count(//comment() | //processing-instruction('x') | /..)", "0"),
        ("id('one two')/d", "300"),
        ("concat(count(c[1]/namespace::*), c/namespace::o, name(namespace::o), count(namespace::*/../@*))", "3urn:oo1"),
        ("concat(name(), ' ', name(q:b), ' ', name(b/@q:x), ' ', name(@xml:lang))", "a o:b o:x xml:lang"),
    ]);
}

#[test]
fn operators_convert_and_bind_as_specified() {
    assert_values(&[
        ("1 + 2 * 3 - 8 div 4 mod 3", "5"),
        ("10 - 2 - 3", "5"),
        (
            "concat(--'2', ' ', -5 mod 2, ' ', 1 div 0, ' ', -1 div 0, ' ', 0 div 0, ' ', -0)",
            "2 -1 Infinity -Infinity NaN 0",
        ),
        ("count(div) div count(div) * count(*)", "5"),
        ("c/d = 300 and c/d != 300 and not(c/d > 400) and b = 100 and not(b = '100')", "true"),
        ("c[1]/d < c[2]/d and none = false() and not(none != '') and '1.0' = 1 and '10' > '9'", "true"),
        ("3 > 2 > 1", "false"),
        (
            "concat(number('1e3'), number('+1'), number(' -.5 '), number(''), 1000000 * 1000000)",
            "NaNNaN-0.5NaN1000000000000",
        ),
    ]);
}

#[test]
fn functions_count_characters_and_round_upwards() {
    assert_values(&[
        ("concat(string-length(q:b), substring(q:b, 2), namespace-uri(q:b))", "25urn:o"),
        ("substring('abcde', 1.5, 2.6)", "bcd"),
        ("concat(substring('abc', 0 div 0), substring('abc', -1 div 0, 1 div 0), substring('abc', -1 div 0))", "abc"),
        ("concat(substring-before('a=b=c', '='), substring-after('a=b=c', '='), substring-after('x', ''))", "ab=cx"),
        ("normalize-space(' a \n b ')", "a b"),
        ("translate('a-b-a', 'aab-', 'xyz')", "xzx"),
        ("concat(round(2.5), round(-2.5), 1 div round(-0.2), floor(-1.5), ceiling(1.2))", "3-2-Infinity-22"),
        ("sum(//d)", "900"),
        ("lang('EN') and not(lang('e')) and starts-with(c, '20') and contains(., '0030')", "true"),
    ]);
}

#[test]
fn mistakes_are_named_with_their_place() {
    for (expression, message) in [
        ("", "expected a path, a value or a function at character 1"),
        ("é[1", "expected `]` at character 4"),
        ("a b", "expected an operator at character 3"),
        ("a = 'b", "a string has no closing quote at character 5"),
        ("a/z:b", "the prefix `z` is not declared at character 3"),
        ("$a", "no variables are defined"),
        ("matches(a, 'b')", "XPath 1.0 has no function `matches`"),
        ("not()", "`not` does not take 0 arguments"),
        ("count(1)", "`count` needs a node-set"),
        ("a | 1", "`|` needs a node-set"),
        ("up::a", "there is no axis `up`"),
    ] {
        let error = parse(expression).unwrap_err();
        assert!(error.kind() == ErrorKind::Expression && error.to_string().starts_with(message), "{error}");
    }
}

#[test]
fn limits_are_named() {
    let wide = element(&format!("<a>{}</a>", (0..3000).map(|n| format!("<b>{n}</b>")).collect::<String>()));
    for (expression, limit) in [
        ("(".repeat(10_000), "nesting limit"),
        ("a[".repeat(10_000), "nesting limit"),
        ("a|".repeat(40_000), "length limit"),
        ("//*[//*[//*]]".into(), "work limit"),
        ("b[. < 1500] = b[. >= 1500]".into(), "work limit"),
        (format!("concat({}.)", ".,".repeat(1000)), "work limit"),
    ] {
        let error = parse(&expression).and_then(|xpath| xpath.matches(&wide)).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn long_runs_of_operators_take_no_stack() {
    assert_eq!(value(&format!("0{}", "+1".repeat(30_000))), "30000");
    assert_eq!(value(&format!("{}1", "-".repeat(30_001))), "-1");
    assert_eq!(value(&format!("{}b{}", "self::*[".repeat(31), "]".repeat(31))), value("."));
}

#[test]
fn a_filter_keeps_drops_or_projects() {
    let item = element(DOCUMENT);
    let project = |text| parse(text).unwrap().project(item.clone()).unwrap();
    for whole in ["/", ".", "../a[b = 100]", "c/d = 200"] {
        assert_eq!(project(whole).as_ref(), Some(&item), "{whole}");
    }
    assert_eq!([project("/a[b = 1]"), project("b = 1")], [None, None]);
    let fragment = project("c/d[. > 200]").unwrap();
    assert_eq!(fragment.name().local(), "XmlFragment");
    assert_eq!(fragment.children().map(Element::text).collect::<Vec<_>>(), ["300", "400"]);
}

#[test]
fn edits_reach_nested_and_repeated_nodes() {
    let root = element("<a xmlns='urn:a' k='1'><b>1</b><c><b>2</b></c><b>3</b><e/></a>");
    let expected = |inner: &str| Ok(element(&format!("<a xmlns='urn:a' k='1'>{inner}</a>")));
    let replace = |path, xml| parse(path).unwrap().replace(&root, content(xml));
    let insert = |path, xml| parse(path).unwrap().insert(&root, content(xml), Existing::Refuse);
    assert_eq!(replace("b", "<b>9</b>"), expected("<b>9</b><c><b>2</b></c><e/>"));
    assert_eq!(replace("//b", "<b>7</b> <b>8</b> <b>9</b>"), expected("<b>7</b><c><b>8</b></c><b>9</b><e/>"));
    assert_eq!(replace("e/text()", "x"), expected("<b>1</b><c><b>2</b></c><b>3</b><e>x</e>"));
    assert_eq!(parse("//b | c").unwrap().delete(&root), expected("<e/>"));
    assert_eq!(insert("b[2]/@n", "4"), expected("<b>1</b><c><b>2</b></c><b n='4'>3</b><e/>"));
    assert_eq!(insert("c/b[2]/text()", "4"), expected("<b>1</b><c><b>2</b><b>4</b></c><b>3</b><e/>"));
    for (result, kind) in [
        (replace("//b", "<b/>"), ErrorKind::Expression),
        (replace("b/text()", "x"), ErrorKind::Expression),
        (parse("namespace::*").unwrap().delete(&root), ErrorKind::Expression),
        (replace("f", "<f/>"), ErrorKind::NoMatch),
        (replace("@k", "<k/>"), ErrorKind::Content),
        (insert("b", "<b/>"), ErrorKind::Exists),
        (insert("b[4]", "<b/>"), ErrorKind::Content),
        (insert("f", "<g/>"), ErrorKind::Content),
        (insert("/z", "<z/>"), ErrorKind::Expression),
    ] {
        assert_eq!(result.map_err(|error| error.kind()), Err(kind));
    }
}

#[test]
fn edits_cannot_deepen_a_resource_without_end() {
    let nest = format!("{}{}", "<n>".repeat(60), "</n>".repeat(60));
    let deepen = |root| parse("//*[not(*)]/n").unwrap().insert(&root, content(&nest), Existing::Refuse);
    let error = deepen(deepen(element("<a/>")).unwrap()).unwrap_err();
    assert!(error.to_string().contains("depth limit"), "{error}");
}
