//! Recognises the class schemas of DSP0230, and gives them the shape that MOF gives.

use std::collections::{BTreeMap, HashSet};

use super::flatten::{common_name, property, record_of};
use crate::model::resource::{Key, Method, MethodId, Resource};
use crate::model::{
    Binding, ElementId, Field, Label, Model, ModuleScope, Origin, Record, TypeDef, TypeId, TypeKind, XmlName,
};
use crate::options::Options;

/// A global element whose content is a list of properties.
struct Candidate {
    element: ElementId,
    name: XmlName,
    record: TypeId,
}

pub(super) fn lower(options: &Options, model: &mut Model) {
    let candidates: Vec<_> = (0..model.elements.len()).filter_map(|index| candidate(model, ElementId(index))).collect();
    let (classes, others): (Vec<_>, Vec<_>) = candidates.into_iter().partition(|it| is_class(model, it));
    let mut lowering = Lowering { records: classes.iter().map(|it| it.record).collect(), spent: HashSet::new(), model };
    let mut by_namespace = BTreeMap::<_, Vec<_>>::new();
    others.iter().for_each(|other| by_namespace.entry(&other.name.namespace).or_default().push(other));
    for class in &classes {
        let methods = lowering.methods(class, &by_namespace.remove(&class.name.namespace).unwrap_or_default());
        let element = lowering.define(class, class.record, class.name.local.clone());
        let uri = options.class_uri(&class.name.local).unwrap_or_else(|| class.name.namespace.clone());
        let (key, read_only, superclasses) = (Key::Unknown, Vec::new(), Vec::new());
        let resources = &mut lowering.model.resources;
        resources.resources.push(Resource {
            record: class.record,
            element,
            uri,
            key,
            read_only,
            superclasses,
            methods,
        });
        resources.class_names.push(class.name.local.clone());
    }
    lowering.retire_property_elements();
}

fn candidate(model: &Model, element: ElementId) -> Option<Candidate> {
    let module = &model[model[element].module];
    let Binding::Element { name, .. } = &model[element].field.binding else { return None };
    let (id, record) = record_of(model, &model[element].field.ty)?;
    let mut names = HashSet::new();
    let is_property = |field: &Field| match &field.binding {
        Binding::Element { name: own, .. } => own.namespace == name.namespace && names.insert(own.local.clone()),
        other => matches!(other, Binding::AnyElement(_) | Binding::AnyAttributes(_)),
    };
    let is_xsd = module.origin == Origin::User && module.scope != ModuleScope::Classes && !name.namespace.is_empty();
    (is_xsd && record.fields.iter().all(is_property)).then(|| Candidate { element, name: name.clone(), record: id })
}

/// A class is named as DSP0230 names it, and has WS-CIM's types or a WBEM namespace.
fn is_class(model: &Model, candidate: &Candidate) -> bool {
    let (XmlName { namespace, local }, definition) = (&candidate.name, &model[candidate.record]);
    let ends_namespace = namespace.rsplit('/').next().is_some_and(|last| last.eq_ignore_ascii_case(local));
    let has_own_type = match &definition.xml_name {
        Some(name) => name.namespace == *namespace && name.local.strip_suffix("_Type") == Some(local),
        None => ends_namespace,
    };
    let TypeKind::Record(record) = &definition.kind else { return false };
    let has_cim_types = || record.fields.iter().any(|field| common_name(model, &field.ty).is_some());
    has_own_type && message_of(local).is_none() && ((ends_namespace && namespace.contains("/wbem/")) || has_cim_types())
}

const MESSAGES: [&str; 2] = ["INPUT", "OUTPUT"];

/// The method that an element is a message of, and which of [`MESSAGES`] it is.
fn message_of(local: &str) -> Option<(&str, usize)> {
    let (method, suffix) = local.rsplit_once('_')?;
    Some((method, MESSAGES.iter().position(|known| *known == suffix)?))
}

struct Lowering<'m> {
    model: &'m mut Model,
    /// Those of the classes.
    records: HashSet<TypeId>,
    /// The names of the properties and parameters.
    spent: HashSet<XmlName>,
}

impl Lowering<'_> {
    fn methods(&mut self, class: &Candidate, siblings: &[&Candidate]) -> Vec<MethodId> {
        let mut pairs = BTreeMap::<_, [Option<&Candidate>; 2]>::new();
        for sibling in siblings {
            if let Some((method, side)) = message_of(&sibling.name.local) {
                pairs.entry(method).or_default()[side] = Some(sibling);
            }
        }
        let add = |(name, pair): (&str, [_; 2])| {
            let [input, output] =
                [0, 1].map(|side| self.message(class, format!("{name}_{}", MESSAGES[side]), pair[side]));
            self.model.resources.add_method(Method { name: name.to_owned(), input, output })
        };
        pairs.into_iter().map(add).collect()
    }

    /// A message gets a record of its own, since its type may serve others. One that is not declared is empty.
    fn message(&mut self, class: &Candidate, local: String, declared: Option<&Candidate>) -> TypeId {
        let (label, module) = (format!("{}_{local}", class.name.local), self.model.classes_module());
        let (doc, position) = (String::new(), self.model[declared.unwrap_or(class).record].position);
        let kind = TypeKind::Record(Record::default());
        let record = self.model.add_type(TypeDef {
            module,
            label: Label::Type(label.clone()),
            xml_name: None,
            doc,
            position,
            kind,
        });
        match declared {
            Some(declared) => self.define(declared, record, label),
            None => self.model.define_cim_element(record, XmlName::new(&*class.name.namespace, local), Vec::new()),
        };
        record
    }

    /// Puts the flattened content of a declared element in `record`, which becomes that element's type.
    fn define(&mut self, declared: &Candidate, record: TypeId, label: String) -> ElementId {
        let model = &mut *self.model;
        let source = record_of(model, &model[declared.element].field.ty).map_or(&[][..], |(_, record)| &record.fields);
        let fields: Vec<_> =
            source.iter().filter_map(|it| property(model, it, |id| self.records.contains(&id))).collect();
        self.spent.extend(fields.iter().map(|field| XmlName::new(&*declared.name.namespace, &*field.label)));
        let docs = [&model[declared.element].field.doc, &model[declared.record].doc];
        let doc = docs.into_iter().find(|doc| !doc.is_empty()).cloned().unwrap_or_default();
        model[record].doc = doc;
        (model[record].module, model[record].label) = (model.classes_module(), Label::Type(label));
        let added = model.define_cim_element(record, declared.name.clone(), fields);
        // Messages of port types refer to the element by its place.
        model.elements.swap(added.0, declared.element.0);
        model.elements.pop();
        declared.element
    }

    /// DSP0230 declares each property as a global element, which needs no Rust type.
    fn retire_property_elements(self) {
        let classes = self.model.modules.iter().position(|module| module.scope == ModuleScope::Classes);
        for element in self.model.elements.iter_mut().filter(|element| Some(element.module.0) != classes) {
            if matches!(&element.field.binding, Binding::Element { name, .. } if self.spent.contains(name)) {
                element.standalone = false;
            }
        }
    }
}
