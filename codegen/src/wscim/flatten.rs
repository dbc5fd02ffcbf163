//! From the wrapper types of DSP0230 to the values in them.

use crate::model::resource::CimType;
use crate::model::{Binding, Builtin, Field, Model, Occurs, Record, RuntimeType, Simple, TypeId, TypeKind, TypeRef};

const COMMON: &str = "http://schemas.dmtf.org/wbem/wscim/1/common";

/// The record that an element of this type holds without `xsi:type`.
pub(super) fn record_of<'m>(model: &'m Model, ty: &TypeRef) -> Option<(TypeId, &'m Record)> {
    let TypeRef::Defined(id) = *ty else { return None };
    match &model[id].kind {
        TypeKind::Record(record) => Some((id, record)),
        TypeKind::Family(family) => record_of(model, &family.declared),
        _ => None,
    }
}

/// The local name of a type, if it is one of WS-CIM's common types.
pub(super) fn common_name<'m>(model: &'m Model, ty: &TypeRef) -> Option<&'m str> {
    let name = model[record_of(model, ty)?.0].xml_name.as_ref()?;
    (name.namespace == COMMON).then_some(&name.local)
}

/// A property that may be absent or nil, whatever the schema says: devices leave out and null what they please.
pub(super) fn property(model: &Model, field: &Field, is_class: impl Fn(TypeId) -> bool) -> Option<Field> {
    let Binding::Element { name, .. } = &field.binding else { return None };
    Some(Field {
        binding: Binding::Element { name: name.clone(), nillable: true },
        occurs: if field.occurs.repeats() { Occurs::MANY } else { Occurs::OPTIONAL },
        ty: value_type(model, &field.ty, is_class).unwrap_or_else(|| field.ty.clone()),
        value: None,
        ..field.clone()
    })
}

/// `None` keeps a type that DSP0230 would not have made.
fn value_type(model: &Model, ty: &TypeRef, is_class: impl Fn(TypeId) -> bool) -> Option<TypeRef> {
    match common_name(model, ty) {
        Some("cimDateTime") => return Some(TypeRef::Cim(CimType::DateTime)),
        Some("cimReference") => return Some(TypeRef::Cim(CimType::Reference(None))),
        _ => {}
    }
    let Some((id, record)) = record_of(model, ty) else {
        return match ty {
            TypeRef::Runtime(RuntimeType::EndpointReference) => Some(TypeRef::Cim(CimType::Reference(None))),
            TypeRef::Runtime(RuntimeType::AnyType) => Some(TypeRef::Cim(CimType::Embedded(None))),
            _ => plain(model, ty),
        };
    };
    if is_class(id) {
        return Some(TypeRef::Cim(CimType::Embedded(Some(id))));
    }
    let content: Vec<_> = record.fields.iter().filter(|it| !matches!(it.binding, Binding::AnyAttributes(_))).collect();
    match content[..] {
        [Field { binding: Binding::Text, ty, .. }] => Some(plain(model, ty).unwrap_or_else(|| ty.clone())),
        [Field { binding: Binding::AnyElement(_), .. }] => Some(TypeRef::Cim(CimType::Embedded(None))),
        _ => None,
    }
}

/// The built-in type under a `ValueMap` or a `MaxLen`. New firmware adds values, so the facets are left behind.
fn plain(model: &Model, ty: &TypeRef) -> Option<TypeRef> {
    let (mut pending, mut seen, mut found) = (vec![ty], std::collections::HashSet::new(), None::<Builtin>);
    while let Some(ty) = pending.pop() {
        match ty {
            TypeRef::Builtin(builtin) if found.is_none_or(|found| found == *builtin) => found = Some(*builtin),
            TypeRef::Defined(id) if !seen.insert(*id) => {}
            TypeRef::Defined(id) => match &model[*id].kind {
                TypeKind::Simple(Simple::Restriction(base, _)) => pending.push(base),
                TypeKind::Simple(Simple::Union(members)) => pending.extend(members),
                TypeKind::Family(family) => pending.push(&family.declared),
                _ => return None,
            },
            _ => return None,
        }
    }
    found.map(TypeRef::Builtin)
}
