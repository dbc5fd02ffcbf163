//! Global elements, and the enum `Document` over them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::choice::{Variant, numbered};
use super::docs;
use super::field::Holding;
use super::scope::{Scope, ident};
use crate::model::{Binding, ElementId, Field, GlobalElement, TypeKind, TypeRef, XmlName};
use crate::name::{Taken, Target, Wish, words};

impl Scope<'_> {
    /// The items that make `name` the root of a document.
    pub(super) fn root(&mut self, name: &Ident, field: &Field) -> TokenStream {
        let uri = element_name(field).map_or("", |name| &name.namespace);
        let (namespace, member) = (self.namespace(uri, false), self.member(field, uri, Holding::default()));
        quote! {
            static ROOT: bind::Shape = bind::Shape::root(&#namespace, &#member);
            bind::element!(#name, ROOT);
        }
    }

    /// The same for a type that is the content itself, and so cannot be nil.
    pub(super) fn root_of_content(&mut self, name: &Ident, element: ElementId) -> TokenStream {
        let mut field = self.model[element].field.clone();
        if let Binding::Element { nillable, .. } = &mut field.binding {
            *nillable = false;
        }
        self.root(name, &field)
    }

    /// The same for a CIM class, which also reads the instances of its subclasses.
    pub fn root_of_class(&mut self, name: &Ident, element: &XmlName) -> TokenStream {
        let (namespace, local) = (self.namespace(&element.namespace, true), &element.local);
        quote! {
            static ROOT: bind::Shape = bind::Shape::root(&#namespace, &element(#local)).or_root(rt::cim::is_instance_name);
            bind::element!(#name, ROOT);
        }
    }

    /// The tuple struct of an element whose type has another name.
    pub(super) fn wrapper(&mut self, id: ElementId, name: &str) -> TokenStream {
        let (field, name) = (&self.model[id].field, ident(name));
        let docs = docs::or_else(&field.doc, || format!("The element {}.", docs::code(&field.label)));
        let (ty, root) = (self.field_type(field, Holding::default()), self.root(&name, field));
        let attributes = self.type_attributes(Some(Target::Element(id)), Some(quote!(Default)));
        quote! {
            #docs
            #attributes
            pub struct #name(pub #ty);
            const _: () = {
                bind::wrapper!(#name, #ty);
                #root
            };
        }
    }

    /// The enum over these elements.
    pub(super) fn document(&mut self, elements: &[&GlobalElement]) -> TokenStream {
        let wishes = elements.iter().map(|element| {
            let (label, module) = (&element.field.label, self.plan.names.of_module(element.module));
            Wish { preferred: words::camel(label), fallback: Some(words::camel(&format!("{module} {label}"))) }
        });
        let (mut variants, mut members) = (Vec::new(), Vec::new());
        for (element, name) in elements.iter().zip(Taken::default().grant(wishes)) {
            let field = &element.field;
            let boxed = matches!(field.ty, TypeRef::Defined(id) if matches!(self.model[id].kind, TypeKind::Record(_)));
            let holding = Holding { boxed, ..Holding::default() };
            variants.push(Variant {
                name: ident(&name),
                docs: TokenStream::new(),
                ty: self.field_type(field, holding),
            });
            members.push(self.member(field, "", holding));
        }
        let attributes = self.type_attributes(None, None);
        let header = quote! {
            /// A document whose root is any global element.
            #attributes
        };
        let (definition, binding) = if variants.is_empty() {
            (quote!(#header #[derive(Default)] pub struct Document {}), quote!(bind::record!(Document, SHAPE);))
        } else {
            let numbered = numbered(&variants);
            (
                self.value_enum(&header, &ident("Document"), &variants, 0),
                quote!(bind::choice!(Document, SHAPE, #numbered);),
            )
        };
        let none = self.namespace("", false);
        quote! {
            #definition
            const _: () = {
                static SHAPE: bind::Shape = bind::Shape::choice(&#none, &[#(#members),*]);
                #binding
                static ROOT: bind::Shape = bind::Shape::root(&#none, &group::<Document>());
                bind::element!(Document, ROOT);
            };
        }
    }
}

fn element_name(field: &Field) -> Option<&XmlName> {
    if let Binding::Element { name, .. } = &field.binding { Some(name) } else { None }
}
