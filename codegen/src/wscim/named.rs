//! Applies the `resource` option, and reports the resource options that match nothing.

use super::flatten::record_of;
use crate::diagnostics::Diagnostics;
use crate::model::resource::{Key, Resource};
use crate::model::{Binding, ElementId, Field, Model, Occurs, Origin, Position, TypeId, TypeKind, TypeRef};
use crate::options::{Options, ResourceOption};

pub(super) fn lower(options: &Options, model: &mut Model, diagnostics: &mut Diagnostics) {
    for (pattern, _) in &options.resource_uris {
        let classes = &model.resources.class_names;
        if !classes.iter().any(|class| pattern.matches_class(class)) {
            let message = format!("`resource_uri` names `{pattern}`, which is no CIM class");
            diagnostics.error(Position::default(), message).suggest(pattern.local(), classes);
        }
    }
    for option in &options.resources {
        let own = (0..model.elements.len()).map(ElementId).filter(|&id| model[model[id].module].origin == Origin::User);
        let (named, others): (Vec<_>, Vec<_>) = own.partition(|&id| names(option, model, id));
        if named.is_empty() && !model.resources.class_names.iter().any(|class| option.element.matches_class(class)) {
            let message = format!("`resource` names `{}`, which is no global element", option.element);
            let labels = others.iter().map(|&id| &model[id].field.label);
            diagnostics.error(Position::default(), message).suggest(option.element.local(), labels);
        }
        named.into_iter().for_each(|element| make_resource(option, element, model, diagnostics));
    }
}

fn names(option: &ResourceOption, model: &Model, id: ElementId) -> bool {
    let Field { binding: Binding::Element { name, .. }, ty, .. } = &model[id].field else { return false };
    let is_class = record_of(model, ty).is_some_and(|(_, record)| record.cim_element.is_some());
    let matches_class = is_class && option.element.matches_class(&name.local);
    model[id].standalone && (matches_class || option.element.matches(&name.namespace, &name.local))
}

fn make_resource(option: &ResourceOption, element: ElementId, model: &mut Model, diagnostics: &mut Diagnostics) {
    let Field { label, position, ty, .. } = &model[element].field;
    let Some((record, content)) = record_of(model, ty) else {
        diagnostics.error(*position, format!("`{label}` cannot be a resource, since it has no children or attributes"));
        return;
    };
    let is_class = content.cim_element.is_some();
    let find = |key: &String| key_place(model, element, &content.fields, key, diagnostics);
    let mut keys: Vec<_> = option.keys.iter().filter_map(find).collect();
    keys.sort_unstable();
    keys.dedup();
    require(model, element, record, if is_class { &keys } else { &[] });
    let place = place_of_resource(model, element, record);
    model.resources.resources[place].uri.clone_from(&option.uri);
    if !keys.is_empty() {
        let key = match model.resources.resources[place].key {
            Key::Fields { ty, .. } => Key::Fields { ty, fields: keys },
            _ => model.add_key(element, record, keys),
        };
        model.resources.resources[place].key = key;
    }
}

/// A class is a resource already.
fn place_of_resource(model: &mut Model, element: ElementId, record: TypeId) -> usize {
    let resources = &mut model.resources.resources;
    resources.iter().position(|resource| resource.element == element).unwrap_or_else(|| {
        let (uri, read_only, superclasses, methods) = Default::default();
        resources.push(Resource { record, element, uri, key: Key::Singleton, read_only, superclasses, methods });
        resources.len() - 1
    })
}

fn key_place(
    model: &Model,
    element: ElementId,
    fields: &[Field],
    key: &str,
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let is_named = |field: &&Field| matches!(field.binding, Binding::Element { .. } | Binding::Attribute(_));
    let Some(place) = fields.iter().position(|field| is_named(&field) && field.label == key) else {
        let Field { label, position, .. } = &model[element].field;
        let error = diagnostics.error(*position, format!("`{label}` has no child or attribute `{key}` to be its key"));
        error.suggest(key, fields.iter().filter(is_named).map(|field| &field.label));
        return None;
    };
    if !model.can_be_key(&fields[place]) {
        let error = diagnostics.error(fields[place].position, format!("`{key}` cannot be a key"));
        error.help("a key appears once, and is a simple value or a reference");
        return None;
    }
    Some(place)
}

/// An instance is the record itself, never nil and never of another type. The keys of a class are plain values.
fn require(model: &mut Model, element: ElementId, record: TypeId, class_keys: &[usize]) {
    let make_plain = |field: &mut Field| {
        field.occurs = Occurs::ONCE;
        if let Binding::Element { nillable, .. } = &mut field.binding {
            *nillable = false;
        }
    };
    model[element].field.ty = TypeRef::Defined(record);
    make_plain(&mut model[element].field);
    if let TypeKind::Record(record) = &mut model[record].kind {
        class_keys.iter().for_each(|&place| make_plain(&mut record.fields[place]));
    }
}
