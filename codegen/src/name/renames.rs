//! The names that users give.

use std::collections::BTreeMap;

use super::{ElementType, Names};
use crate::diagnostics::Diagnostics;
use crate::model::{ElementId, Model, ModuleId, Origin, Position, TypeId};

/// Something with a Rust name within a module.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Target {
    Type(TypeId),
    /// The tuple struct of an element.
    Element(ElementId),
    /// The field or variant at this place.
    Member(TypeId, usize),
}

/// Valid identifiers, to be used in place of the usual names.
#[derive(Default)]
pub(crate) struct Renames {
    pub targets: BTreeMap<Target, String>,
    pub modules: BTreeMap<ModuleId, String>,
}

impl Renames {
    pub fn is_empty(&self) -> bool {
        self.targets.is_empty() && self.modules.is_empty()
    }

    /// Reports each new name that something else in its scope has too.
    pub fn check(&self, model: &Model, names: &Names, diagnostics: &mut Diagnostics) {
        let mut report = |option: &str, name: &str, position: Position| {
            diagnostics.error(position, format!("the option `{option}` gives the name `{name}`, which is taken"));
        };
        for (&target, name) in &self.targets {
            let (is_granted, position) = match target {
                Target::Type(id) => (names.of_type(id) == name, model[id].position),
                Target::Element(id) => {
                    (*names.of_element(id) == ElementType::Wrapper(name.clone()), model[id].field.position)
                }
                Target::Member(id, _) => {
                    (names.of_members(id).iter().filter(|&it| it == name).count() == 1, model[id].position)
                }
            };
            if !is_granted {
                report("rename", name, position);
            }
        }
        let generated = (0..model.modules.len()).map(ModuleId).filter(|&id| model[id].origin == Origin::User);
        for name in self.modules.values() {
            if generated.clone().filter(|&id| names.of_module(id) == name).count() > 1 {
                report("rename_module", name, Position::default());
            }
        }
    }
}
