//! Finds a default for each type that does not hold itself.

use std::collections::{HashMap, HashSet};

use super::{Slot, fields, inline_type};
use crate::model::{Binding, Field, Model, TypeId, TypeKind, TypeRef};

/// Whether a field's default holds a value of its type.
pub(super) fn is_required(field: &Field) -> bool {
    field.occurs.min > 0 && !matches!(field.binding, Binding::Element { nillable: true, .. })
}

/// Which types are valid without attributes, children or a value.
pub(super) fn emptiable(model: &Model) -> Vec<bool> {
    let mut found = vec![false; model.types.len()];
    settle(&mut found, |id, found| match &model[id].kind {
        TypeKind::Record(record) => !record.is_abstract && record.fields.iter().all(|field| is_emptiable(field, found)),
        TypeKind::Choice(choice) => choice.variants.iter().any(|variant| is_emptiable(variant, found)),
        _ => false,
    });
    found
}

fn is_emptiable(field: &Field, emptiable: &[bool]) -> bool {
    match (&field.binding, &field.ty) {
        (Binding::Mixed | Binding::AnyAttributes(_) | Binding::Extensions, _) => true,
        (Binding::Group, TypeRef::Defined(group)) if emptiable[group.0] => true,
        _ => field.occurs.min == 0,
    }
}

/// The default variant of each enum, and the fields that must become optional for every type to have a default.
pub(super) fn choose(model: &Model, emptiable: &[bool]) -> (HashMap<TypeId, usize>, HashSet<Slot>) {
    let mut finite = vec![false; model.types.len()];
    let (mut variants, mut endless) = (HashMap::new(), HashSet::new());
    let mut has_default = |id: TypeId, finite: &[bool], endless: &HashSet<Slot>, abstract_will_do: bool| {
        let variant = match &model[id].kind {
            // When no child comes, the default is what was read, so it must write nothing.
            TypeKind::Choice(choice) if emptiable[id.0] => choice
                .variants
                .iter()
                .position(|variant| is_emptiable(variant, emptiable) && is_finite(variant, finite)),
            TypeKind::Choice(choice) if !choice.variants.is_empty() => {
                choice.variants.iter().position(|variant| is_finite(variant, finite))
            }
            TypeKind::Family(family) => match family.declared {
                TypeRef::Defined(declared) => std::iter::once(&declared)
                    .chain(&family.derived)
                    .position(|&id| finite[id.0] && (abstract_will_do || !is_abstract(model, id))),
                _ => Some(0),
            },
            _ => {
                let mut each = fields(model, id).iter().enumerate();
                return each.all(|(place, field)| is_finite(field, finite) || endless.contains(&(id, place)));
            }
        };
        variant.inspect(|&variant| _ = variants.insert(id, variant)).is_some()
    };
    for abstract_will_do in [false, true] {
        settle(&mut finite, |id, finite| has_default(id, finite, &endless, abstract_will_do));
    }
    for id in (0..finite.len()).map(TypeId).filter(|&id| matches!(model[id].kind, TypeKind::Record(_))) {
        let infinite = fields(model, id).iter().enumerate().filter(|(_, field)| !is_finite(field, &finite));
        endless.extend(infinite.map(|(place, _)| (id, place)));
    }
    settle(&mut finite, |id, finite| has_default(id, finite, &endless, true));
    (variants, endless)
}

fn is_abstract(model: &Model, id: TypeId) -> bool {
    matches!(&model[id].kind, TypeKind::Record(record) if record.is_abstract)
}

fn is_finite(field: &Field, finite: &[bool]) -> bool {
    !is_required(field) || inline_type(field).is_none_or(|id| finite[id.0])
}

/// Marks the types that pass `test` until no more do. Sweeping both ways settles long chains in a few passes.
fn settle(marks: &mut [bool], mut test: impl FnMut(TypeId, &[bool]) -> bool) {
    let mut waiting: Vec<usize> = (0..marks.len()).rev().filter(|&index| !marks[index]).collect();
    loop {
        let before = waiting.len();
        waiting.retain(|&index| {
            marks[index] = test(TypeId(index), marks);
            !marks[index]
        });
        if waiting.len() == before {
            return;
        }
        waiting.reverse();
    }
}
