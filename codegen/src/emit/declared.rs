//! The bindings of types that a user has written in Rust.

use proc_macro2::TokenStream;
use quote::quote;

use super::field::Holding;
use super::plan::Plan;
use super::scope::{Scope, ident};
use crate::model::resource::Key;
use crate::model::{Binding, Field, Record, TypeId, TypeKind};

/// The items that bind these types, and all the resources and methods of the model.
pub(crate) fn declared(plan: &Plan<'_>, types: &[TypeId]) -> TokenStream {
    let model = plan.model;
    let mut scope = Scope::new(plan, types.first().map(|&id| model[id].module));
    let mut items = quote!(
        use bind::words::*;
    );
    for &id in types {
        items.extend(match &model[id].kind {
            TypeKind::Record(record) => scope.declared_record(id, record),
            _ => scope.definition(id, None),
        });
    }
    items.extend(model.resources.resources.iter().map(|resource| scope.resource(resource)));
    items.extend(model.resources.methods.iter().map(|method| scope.method(method)));
    items.extend(scope.statics);
    items
}

impl Scope<'_> {
    fn declared_record(&mut self, id: TypeId, record: &Record) -> TokenStream {
        let name = ident(self.plan.names.of_type(id));
        let names = self.plan.names.of_members(id).iter().map(|name| ident(name));
        let uri = record.cim_element.as_ref().map_or_else(|| self.namespace_of(id), |name| &name.namespace);
        let namespace = self.namespace(uri, record.cim_element.is_some());
        let root = record.cim_element.as_ref().map(|element| self.root_of_class(&name, element));
        let members = record.fields.iter().enumerate().map(|(place, field)| {
            let omissible = self.reads_nil_as_absent(id, place, field).then(|| quote!(.omissible()));
            let member = self.member(field, uri, Holding::default());
            quote!(#member #omissible)
        });
        quote! {
            const _: () = {
                static SHAPE: bind::Shape = bind::Shape::sequence(&#namespace, &[#(#members),*]).lenient();
                bind::record!(#name, SHAPE, blank: rt::declared::Blank::blank() #(, #names)*);
                #root
            };
        }
    }

    /// CIM clients send nil for what they lack. Unlike a class from a schema, this one invents no value but for a key.
    fn reads_nil_as_absent(&self, owner: TypeId, place: usize, field: &Field) -> bool {
        let is_key = self.model.resources.resources.iter().any(|resource| {
            resource.record == owner && matches!(&resource.key, Key::Fields { fields, .. } if fields.contains(&place))
        });
        let cannot_be_nil = matches!(field.binding, Binding::Element { nillable: false, .. } | Binding::Attribute(_));
        cannot_be_nil && (is_key || field.occurs.min == 0)
    }
}
