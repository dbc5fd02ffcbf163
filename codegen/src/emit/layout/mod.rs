//! Prints tokens as a file.
//!
//! Nearly all output is declarations, tables and macro calls, which are printed straight from their tokens: parsing
//! them for `prettyplease` would take half the time of a run. Whatever holds a function does go through it.

mod flatten;
mod lines;
mod spacing;

use proc_macro2::TokenStream;

/// The items of a module, printed as they come so that their tokens need not be kept.
#[derive(Default)]
pub(crate) struct Items(String);

impl Items {
    /// Adds some items that belong together.
    pub fn push(&mut self, items: TokenStream) {
        append(&mut self.0, items, 1);
    }

    pub fn extend(&mut self, groups: impl IntoIterator<Item = TokenStream>) {
        groups.into_iter().for_each(|group| self.push(group));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// Appends an empty module, with its imports and items put into it.
pub(super) fn append_module(out: &mut String, module: TokenStream, imports: TokenStream, items: &Items) {
    append(out, module, 0);
    out.truncate(out.len() - "}\n".len());
    out.push('\n');
    append(out, imports, 1);
    out.extend(["\n", &items.0, "}\n"]);
}

fn append(out: &mut String, items: TokenStream, depth: usize) {
    if items.is_empty() {
        return;
    }
    if !out.is_empty() && !out.ends_with("{\n") {
        out.push('\n');
    }
    let (start, flat) = (out.len(), flatten::Flat::new(items));
    lines::append(out, &flat, depth);
    // What does not parse stays as it is, for the compiler to point at.
    if let Some(Ok(file)) = flat.has_function.then(|| syn::parse_file(&out[start..])) {
        out.truncate(start);
        // No literal spans lines, since each was made by `quote`, so indenting changes none.
        for line in prettyplease::unparse(&file).lines() {
            out.extend(std::iter::repeat_n(lines::INDENT, if line.is_empty() { 0 } else { depth }).chain([line, "\n"]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks that text which is laid out already stays as it is.
    #[track_caller]
    fn assert_stable(text: &str) {
        let mut out = String::new();
        append(&mut out, text.parse().unwrap(), 0);
        assert_eq!(out, text);
    }

    #[test]
    fn items_read_as_if_written_by_hand() {
        assert_stable(
            r#"use rt::bind::{self, words::*};
/// A "quoted" \ word.
///
#[derive(Debug, Clone)]
pub struct Pair<T = u8> {
    pub both: Result<Vec<T>, ::std::fmt::Error>,
    #[serde(rename = "b")]
    pub rest: &'static [u8; 2],
}
call!(Name: A = -1 "a", Key { id: "ID" } => String);
const _: () = {
    impl Empty {}
    static ALL: Shape = Shape::of::<Pair>(&[]);
};
"#,
        );
    }

    #[test]
    fn operators_in_functions_stay_whole() {
        assert_stable("fn f() -> bool {\n    all(0..=9, |a| a >= 1 && a != -2 || !b(a << 1))\n}\n");
    }

    #[test]
    fn long_lists_fill_their_lines() {
        let row = |count| vec!["item(\"abcdefghijklmnop\")"; count].join(", ");
        assert_stable(&format!("static A: B = new(&NS, &[\n    {},\n    {}\n]).done();\n", row(4), row(3)));
        assert_stable(&format!("list!(\n    {},\n    {}\n);\n", row(4), row(3)));
    }

    #[test]
    fn a_doc_attribute_that_no_comment_can_hold_stays_an_attribute() {
        assert_stable("#[doc = \"a\\rb\"]\n#[doc = \"/\"]\n#[doc(hidden)]\nstruct A;\n");
    }
}
