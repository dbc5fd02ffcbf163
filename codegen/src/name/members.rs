//! Names for fields and variants.

use std::collections::HashMap;

use super::{Names, Taken, Wish, words};
use crate::form::{self, Form};
use crate::model::resource::{CimKind, ValueMap};
use crate::model::{Binding, Field, Label, Model, TypeId, TypeKind, TypeRef};

/// The names of each type's fields or variants, in order. The types have theirs already.
pub(super) fn assign(model: &Model, names: &Names) -> Vec<Vec<String>> {
    // Most labels recur, since fields are inherited.
    let mut known: HashMap<String, String> = HashMap::new();
    let mut snake = |label: &str| match known.get(label) {
        Some(name) => name.clone(),
        None => known.entry(label.to_owned()).or_insert(words::snake(label)).clone(),
    };
    (0..model.types.len()).map(|index| of_type(model, names, TypeId(index), &mut snake)).collect()
}

fn of_type(model: &Model, names: &Names, id: TypeId, snake: impl FnMut(&str) -> String) -> Vec<String> {
    let by_type = |ty: &TypeRef| Wish::from(type_word(model, names, ty));
    match (&model[id].kind, form::of(model, id)) {
        (TypeKind::Record(record), _) => fields(&record.fields, snake),
        (TypeKind::Choice(choice), _) => fields(&choice.variants, words::camel),
        (TypeKind::Family(family), _) => {
            let derived = family.derived.iter().map(|&derived| by_type(&TypeRef::Defined(derived)));
            Taken::default().grant(std::iter::once(by_type(&family.declared)).chain(derived))
        }
        (TypeKind::Cim(CimKind::ValueMap(map)), _) => {
            of_values(map.distinct_labels().iter().map(String::as_str), &[ValueMap::UNLISTED])
        }
        (_, Some(Form::Enumeration(values))) => of_values(values.iter().map(|value| value.text.as_str()), &[]),
        (_, Some(Form::Union(members))) => Taken::default().grant(members.iter().map(by_type)),
        _ => Vec::new(),
    }
}

/// Variants for these texts, none of which has a reserved name.
fn of_values<'t>(texts: impl IntoIterator<Item = &'t str>, reserved: &[&str]) -> Vec<String> {
    let mut taken = Taken::default();
    taken.grant(reserved.iter().map(|name| name.to_string().into()));
    // Of `A+`, `a` and `A`, the one that is spelled as its name keeps it, and then one that has no longer name.
    grant_by_rank(
        &mut taken,
        texts.into_iter().map(|text| {
            let (preferred, longer) = words::of_value(text);
            ((text != preferred, longer != preferred), Wish { preferred, fallback: Some(longer) })
        }),
    )
}

/// Grants wishes lowest rank first, and returns the names in the order of the wishes.
fn grant_by_rank<R: Ord + Copy>(taken: &mut Taken, wishes: impl Iterator<Item = (R, Wish)>) -> Vec<String> {
    let mut ranked: Vec<_> = wishes.enumerate().collect();
    ranked.sort_by_key(|(_, (rank, _))| *rank);
    let (places, wishes): (Vec<_>, Vec<_>) = ranked.into_iter().map(|(place, (_, wish))| (place, wish)).unzip();
    let mut named: Vec<_> = places.into_iter().zip(taken.grant(wishes)).collect();
    named.sort_unstable();
    named.into_iter().map(|(_, name)| name).collect()
}

/// What the schema names keeps its name before what the generator does, and elements before attributes.
fn fields(fields: &[Field], mut case: impl FnMut(&str) -> String) -> Vec<String> {
    let wishes = fields.iter().map(|Field { label, binding, .. }| {
        let (rank, fallback) = match binding {
            Binding::Element { .. } => (0, None),
            Binding::Attribute(_) => (1, Some(case(&format!("{label} attribute")))),
            Binding::Text => (2, Some(case("text content"))),
            _ => (2, None),
        };
        (rank, Wish { preferred: case(label), fallback })
    });
    grant_by_rank(&mut Taken::default(), wishes)
}

/// What a variant that holds this type is called.
fn type_word(model: &Model, names: &Names, ty: &TypeRef) -> String {
    match ty {
        TypeRef::Builtin(builtin) => words::camel(builtin.name()),
        TypeRef::Defined(id) => match (&model[*id].label, form::of(model, *id)) {
            (Label::Type(_), _) | (_, None) => names.of_type(*id).to_owned(),
            (_, Some(Form::Alias(base) | Form::Spelled(base))) => type_word(model, names, base),
            (_, Some(Form::List(_))) => "List".to_owned(),
            (_, Some(Form::Enumeration(_))) => "Listed".to_owned(),
            (_, Some(Form::Union(_))) => "Union".to_owned(),
        },
        _ => "Other".to_owned(),
    }
}
