//! From an item to the generator's model.

use syn::ext::IdentExt;
use wsman_codegen::declared::Declarations;
use wsman_codegen::model::resource::{Key, Method, Resource};
use wsman_codegen::model::{
    self, Binding, Builtin, EnumerationValue, Facets, GlobalElement, Occurs, Simple, TypeId, TypeKind, TypeRef, XmlName,
};

use crate::item::{self, Body, Field, Item, Name, Place, Record};
use crate::parse::last_segment;

pub(crate) fn item(item: &Item) -> Declarations {
    let mut lowering = Lowering { item, declarations: Declarations::new(&item.runtime) };
    match &item.body {
        Body::Resource { uri, record, methods } => lowering.resource(uri, record, methods),
        Body::Nested(record) => _ = lowering.record(record, None),
        Body::Words { name, variants } => lowering.words(name, variants),
    }
    lowering.declarations
}

struct Lowering<'a> {
    item: &'a Item,
    declarations: Declarations,
}

impl Lowering<'_> {
    fn resource(&mut self, uri: &str, source: &Record, methods: &[item::Method]) {
        let places = |test: fn(&Field) -> bool| (0..source.fields.len()).filter(move |&at| test(&source.fields[at]));
        let (record, name) = (self.element(source), self.xml_name(&source.name));
        let model = &mut self.declarations.model;
        let binding = Binding::Element { name, nillable: false };
        let field = model::Field::new(&*source.name.xml, binding, TypeRef::Defined(record));
        let module = model[record].module;
        let element = model.add_element(GlobalElement { module, field, is_abstract: false, standalone: true });
        let key = match places(|field| field.is_key).collect::<Vec<_>>() {
            fields if fields.is_empty() => Key::Singleton,
            fields => self.declarations.key(&format!("{}Key", source.name.rust.unraw()), element, record, fields),
        };
        let add = |method: &item::Method| {
            let (name, input, output) =
                (method.name.xml.clone(), self.element(&method.input), self.element(&method.output));
            self.declarations.model.resources.add_method(Method { name, input, output })
        };
        let methods = methods.iter().map(add).collect();
        let (uri, read_only, superclasses) = (uri.to_owned(), places(|it| it.is_read_only).collect(), Vec::new());
        let resource = Resource { record, element, uri, key, read_only, superclasses, methods };
        self.declarations.model.resources.resources.push(resource);
    }

    fn element(&mut self, record: &Record) -> TypeId {
        self.record(record, Some(self.xml_name(&record.name)))
    }

    fn record(&mut self, record: &Record, cim_element: Option<XmlName>) -> TypeId {
        let fields = record.fields.iter().map(|field| self.field(field)).collect();
        let kind = TypeKind::Record(model::Record { fields, cim_element, ..model::Record::default() });
        let members: Vec<_> = record.fields.iter().map(|field| &field.name.rust).collect();
        let id = self.declarations.declare(&record.name.rust.unraw().to_string(), &members, kind);
        self.declarations.model[id].xml_name = Some(self.xml_name(&record.name));
        id
    }

    fn field(&mut self, field: &Field) -> model::Field {
        let binding = match field.place {
            Place::Element => Binding::Element { name: self.xml_name(&field.name), nillable: field.holder.nillable },
            Place::Attribute => Binding::Attribute(XmlName::new("", &*field.name.xml)),
            Place::Extensions => Binding::Extensions,
        };
        // A key that is a string converts from `&str` too.
        let ty = match last_segment(&field.holder.value) {
            Some(segment) if segment.ident == "String" => TypeRef::Builtin(Builtin::String),
            _ => self.declarations.foreign(&field.holder.value),
        };
        let occurs = if field.default.is_some() { Occurs::OPTIONAL } else { field.holder.occurs };
        model::Field { occurs, ..model::Field::new(&*field.name.xml, binding, ty) }
    }

    fn words(&mut self, name: &Name, variants: &[Name]) {
        let value = |variant: &Name| EnumerationValue { text: variant.xml.clone(), doc: String::new() };
        let facets = Facets { enumeration: variants.iter().map(value).collect(), ..Facets::default() };
        let kind = TypeKind::Simple(Simple::Restriction(TypeRef::Builtin(Builtin::String), Box::new(facets)));
        let members: Vec<_> = variants.iter().map(|variant| &variant.rust).collect();
        self.declarations.declare(&name.rust.unraw().to_string(), &members, kind);
    }

    fn xml_name(&self, name: &Name) -> XmlName {
        XmlName::new(&*self.item.namespace, &*name.xml)
    }
}
