//! Names for fields and variants.

use super::{Names, Taken, Wish, words};
use crate::form::{self, Form};
use crate::model::{Binding, Field, Label, Model, TypeId, TypeKind, TypeRef};

/// The names of a type's fields or variants, in order. The types have theirs already.
pub(super) fn assign(model: &Model, names: &Names, id: TypeId) -> Vec<String> {
    let by_type = |ty: &TypeRef| Wish::from(type_word(model, names, ty));
    match (&model[id].kind, form::of(model, id)) {
        (TypeKind::Record(record), _) => fields(&record.fields, words::snake),
        (TypeKind::Choice(choice), _) => fields(&choice.variants, words::camel),
        (TypeKind::Family(family), _) => {
            let derived = family.derived.iter().map(|&derived| by_type(&TypeRef::Defined(derived)));
            Taken::default().grant(std::iter::once(by_type(&family.declared)).chain(derived))
        }
        (_, Some(Form::Enumeration(values))) => of_values(values.iter().map(|value| value.text.as_str()), &[]),
        (_, Some(Form::Union(members))) => Taken::default().grant(members.iter().map(by_type)),
        _ => Vec::new(),
    }
}

/// Variants for these texts, none of which has a reserved name.
pub(crate) fn of_values<'t>(texts: impl IntoIterator<Item = &'t str>, reserved: &[&str]) -> Vec<String> {
    let mut taken = Taken::default();
    taken.grant(reserved.iter().map(|name| name.to_string().into()));
    let wish = |(preferred, longer)| Wish { preferred, fallback: Some(longer) };
    taken.grant(texts.into_iter().map(words::of_value).map(wish))
}

/// What the schema names keeps its name before what the generator does, and elements before attributes.
fn fields(fields: &[Field], case: fn(&str) -> String) -> Vec<String> {
    let rank = |field: &Field| match field.binding {
        Binding::Element { .. } => 0,
        Binding::Attribute(_) => 1,
        _ => 2,
    };
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.sort_by_key(|&index| rank(&fields[index]));
    let wishes = order.iter().map(|&index| {
        let Field { label, binding, .. } = &fields[index];
        let fallback = match binding {
            Binding::Attribute(_) => Some(case(&format!("{label} attribute"))),
            Binding::Text => Some(case("text content")),
            _ => None,
        };
        Wish { preferred: case(label), fallback }
    });
    let mut named: Vec<_> = order.iter().zip(Taken::default().grant(wishes)).collect();
    named.sort_unstable();
    named.into_iter().map(|(_, name)| name).collect()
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
