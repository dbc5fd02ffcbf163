//! Measures elements without writing them.

use super::{Element, Origin};
use crate::Xml;
use crate::xml::chars::is_plain;

impl Element {
    /// A number of UTF-8 bytes that it does not exceed, wherever it is written.
    #[doc(hidden)]
    pub fn size_bound(&self) -> usize {
        const NO_DEFAULT: usize = r#" xmlns="""#.len();
        const DECLARATION: usize = r#" xmlns:="""#.len();
        let Origin::Source(source) = &self.origin else { return self.to_xml().map_or(0, |xml| xml.len()) + NO_DEFAULT };
        let declarations = source.outer.declarations().iter();
        let declared = declarations.map(|it| DECLARATION + it.prefix.len() + escaped_bound(&it.namespace));
        source.text().len() + declared.sum::<usize>() + NO_DEFAULT
    }
}

fn escaped_bound(value: &str) -> usize {
    let escaped = || value.bytes().filter(|byte| matches!(byte, b'<' | b'>' | b'&' | b'"' | ..b' ')).count();
    value.len() + if is_plain(value) { 0 } else { escaped() * "&quot;".len() }
}
