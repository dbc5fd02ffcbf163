//! The classes of all files, found by name in any letter case.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Index;

use super::parser::parse;
use super::syntax::{Class, Item, Name};
use crate::diagnostics::Diagnostics;
use crate::load::Mof;
use crate::model::Position;

/// A place in [`Classes`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ClassId(usize);

/// Sorted by name, so that the order of files makes no difference.
pub(super) struct Classes<'a>(Vec<(String, Declared<'a>)>);

pub(super) struct Declared<'a> {
    pub class: Class<'a>,
    /// WMI keeps descriptions and value names in a second declaration.
    pub amendment: Option<Class<'a>>,
    /// The argument of the `#pragma namespace` in force.
    pub namespace: Option<&'a str>,
}

impl<'a> Declared<'a> {
    pub fn name(&self) -> &'a str {
        self.class.name.text
    }

    /// The class, and then its amendment.
    pub fn parts(&self) -> impl Iterator<Item = &Class<'a>> {
        std::iter::once(&self.class).chain(&self.amendment)
    }
}

impl<'a> Classes<'a> {
    pub fn read(files: &'a [Mof], diagnostics: &mut Diagnostics) -> Self {
        let (mut classes, mut namespaces) = (Vec::new(), Namespaces::new(files));
        for file in files {
            let (items, errors) = parse(file.file, &file.text);
            errors.into_iter().for_each(|error| _ = diagnostics.error(error.position, error.message));
            for item in items {
                match item {
                    Item::Class(class) => classes.push((class.name.text.to_lowercase(), class)),
                    Item::Namespace(path, position) => _ = namespaces.pragmas.insert(position, path),
                }
            }
        }
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        classes.into_iter().for_each(|(name, class)| by_name.entry(name).or_default().push(class));
        let merged = by_name.into_iter().filter_map(|(name, all)| Some((name, merge(all, &namespaces, diagnostics)?)));
        Self(merged.collect())
    }

    pub fn ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.0.len()).map(ClassId)
    }

    pub fn find(&self, name: &str) -> Option<ClassId> {
        let name = name.to_lowercase();
        self.0.binary_search_by(|(known, _)| known.cmp(&name)).ok().map(ClassId)
    }

    /// Warns of a class that no input declares, and says what follows from that.
    pub fn warn_missing(&self, name: Name<'_>, role: &str, outcome: &str, diagnostics: &mut Diagnostics) {
        diagnostics
            .warning(name.position, format!("no input declares the {role} `{}`, so {outcome}", name.text))
            .suggest(name.text, self.0.iter().map(|(_, declared)| declared.name()));
    }
}

impl<'a> Index<ClassId> for Classes<'a> {
    type Output = Declared<'a>;

    fn index(&self, id: ClassId) -> &Declared<'a> {
        &self.0[id.0].1
    }
}

/// Of the declarations of one name, keeps the fullest and the first amendment.
fn merge<'a>(
    mut all: Vec<Class<'a>>,
    namespaces: &Namespaces<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<Declared<'a>> {
    if all.len() > 1 {
        all.sort_by_cached_key(|class| (is_amendment(class), usize::MAX - features(class).len(), features(class)));
    }
    let mut all = all.into_iter();
    let (class, mut amendment) = (all.next()?, None);
    for other in all {
        if is_amendment(&other) {
            amendment.get_or_insert(other);
        } else if features(&other) != features(&class) {
            diagnostics
                .warning(other.name.position, format!("class `{}` is declared twice, differently", other.name.text))
                .note(class.name.position, "this declaration is used");
        }
    }
    Some(Declared { namespace: namespaces.at(class.name.position), class, amendment })
}

fn is_amendment(class: &Class<'_>) -> bool {
    class.qualifiers.is_set("Amendment")
}

fn features<'a>(class: &Class<'a>) -> Vec<&'a str> {
    class.properties.iter().chain(class.methods.iter().map(|method| &method.head)).map(|it| it.name.text).collect()
}

/// A `#pragma namespace` holds to the end of its file, and in the files included there.
struct Namespaces<'a> {
    pragmas: BTreeMap<Position, &'a str>,
    included_at: HashMap<u32, Position>,
}

impl<'a> Namespaces<'a> {
    fn new(files: &[Mof]) -> Self {
        let mut included_at = HashMap::new();
        for mof in files {
            for &(offset, included) in &mof.includes {
                included_at.entry(included).or_insert(Position { file: mof.file, offset });
            }
        }
        Self { pragmas: BTreeMap::new(), included_at }
    }

    fn at(&self, mut position: Position) -> Option<&'a str> {
        let mut seen = HashSet::new();
        while !self.pragmas.is_empty() && seen.insert(position.file) {
            if let Some((_, path)) = self.pragmas.range(Position { offset: 0, ..position }..position).next_back() {
                return Some(path);
            }
            position = *self.included_at.get(&position.file)?;
        }
        None
    }
}
