//! Keeps the tables of rules in `tests/` true.

use std::collections::HashSet;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use wsman_tests::outside::{files_below, shared};

fn tests_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The first and last columns of each row under the heading.
fn rows(table: &Path) -> Vec<(String, String)> {
    let text = read_to_string(table).unwrap();
    let columns = |row: &str| Some((row.split_once('\t')?.0.to_owned(), row.rsplit_once('\t')?.1.to_owned()));
    text.lines().skip(1).map(|row| columns(row).unwrap_or_else(|| panic!("no tab in {row:?}"))).collect()
}

fn with_extension(paths: impl IntoIterator<Item = PathBuf>, extension: &str) -> Vec<PathBuf> {
    paths.into_iter().filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

fn test_functions() -> HashSet<String> {
    let folders = ["tests", "../runtime/tests", "../wsman/src", "../cli"];
    let sources = with_extension(folders.iter().flat_map(|folder| files_below(&tests_folder().join(folder))), "rs");
    let name = |after: &str| Some(after.split_once("fn ")?.1.split_once('(')?.0.to_owned());
    let in_file = |path| {
        let text = read_to_string(path).unwrap().replace("#[tokio::test", "#[test");
        text.split("#[test").skip(1).filter_map(name).collect::<Vec<_>>()
    };
    sources.iter().flat_map(in_file).collect()
}

#[test]
fn every_rule_names_a_test_that_exists_or_says_why_it_does_not_apply() {
    let tests = test_functions();
    let tables = with_extension(tests_folder().read_dir().unwrap().map(|entry| entry.unwrap().path()), "tsv");
    assert!(tables.contains(&tests_folder().join("dsp0226.tsv")));
    let is_covered = |test: &str| tests.contains(test) || test.strip_prefix("n/a: ").is_some_and(|why| !why.is_empty());
    let uncovered: Vec<_> = tables.iter().flat_map(|table| rows(table)).filter(|(_, test)| !is_covered(test)).collect();
    assert_eq!(uncovered, []);
}

#[test]
#[ignore = "needs ../shared"]
fn the_table_has_each_rule_of_dsp0226_once() {
    let rules = |table: &Path| rows(table).into_iter().map(|(rule, _)| rule).collect::<Vec<_>>();
    let (ours, standard) = (rules(&tests_folder().join("dsp0226.tsv")), rules(&shared("specs/dsp0226-rules.tsv")));
    assert_eq!(standard.iter().filter(|rule| !ours.contains(rule)).collect::<Vec<_>>(), [""; 0]);
    assert_eq!(ours, standard);
}
