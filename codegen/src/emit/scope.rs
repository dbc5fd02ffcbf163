//! The state of emitting one module: paths as seen from it, and the statics that its tables use.

use std::collections::HashMap;

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::layout::Items;
use super::plan::Plan;
use crate::form::{self, Form};
use crate::model::{Builtin, ElementId, Model, ModuleId, RuntimeType, TypeId, TypeRef};
use crate::name::{self, ElementType, Taken};

/// An identifier from a name that the `name` stage has made valid.
pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// The types and traits of the prelude that generated code names.
#[derive(Clone, Copy)]
pub(crate) enum Std {
    Box,
    Default,
    Option,
    Result,
    String,
    Vec,
}

/// One module that is being emitted. In it, `rt` is the runtime, `bind` is `rt::bind`, and the
/// functions of `bind::words` are imported.
pub(crate) struct Scope<'p> {
    pub plan: &'p Plan<'p>,
    pub model: &'p Model,
    /// `None` for the module of `Document`.
    pub module: Option<ModuleId>,
    /// The items of the module, in groups that belong together.
    pub items: Items,
    /// The statics that the tables refer to.
    pub(super) statics: Vec<TokenStream>,
    pub(super) static_names: Taken,
    pub(super) facets: HashMap<TypeId, Ident>,
    pub(super) element_docs: HashMap<String, TokenStream>,
    namespaces: HashMap<String, Ident>,
}

impl<'p> Scope<'p> {
    pub fn new(plan: &'p Plan<'p>, module: Option<ModuleId>) -> Self {
        Self {
            plan,
            model: plan.model,
            module,
            items: Items::default(),
            statics: Vec::new(),
            static_names: Taken::default(),
            facets: HashMap::new(),
            element_docs: HashMap::new(),
            namespaces: HashMap::new(),
        }
    }

    /// A name from the prelude, in full only where a generated type hides it.
    pub fn std(&self, item: Std) -> TokenStream {
        let (name, module) = match item {
            Std::Box => ("Box", "boxed"),
            Std::Default => ("Default", "default"),
            Std::Option => ("Option", "option"),
            Std::Result => ("Result", "result"),
            Std::String => ("String", "string"),
            Std::Vec => ("Vec", "vec"),
        };
        let is_hidden = self.module.is_some_and(|module| self.plan.names.within(module).contains(name));
        let (name, module) = (ident(name), ident(module));
        if is_hidden { quote!(::std::#module::#name) } else { quote!(#name) }
    }

    /// The path of an item of some module.
    pub fn path(&self, module: ModuleId, name: &str) -> TokenStream {
        let (item, parent) = (ident(name), ident(self.plan.names.of_module(module)));
        match self.plan.customs.extern_modules.get(&module) {
            Some(path) => quote!(#path::#item),
            None if self.module == Some(module) => quote!(#item),
            None if self.plan.generates(module) => quote!(super::#parent::#item),
            None => quote!(rt::protocol::#parent::#item),
        }
    }

    /// The type that reads and writes a global element, which must be standalone.
    pub fn element_type(&self, id: ElementId) -> TokenStream {
        match self.plan.names.of_element(id) {
            ElementType::Content(content) => self.rust_type(&TypeRef::Defined(*content)),
            ElementType::Wrapper(name) => self.path(self.model[id].module, name),
            ElementType::None => quote!(rt::xml::Element),
        }
    }

    /// The Rust type of one value.
    pub fn rust_type(&self, ty: &TypeRef) -> TokenStream {
        let existing = match ty {
            TypeRef::Builtin(builtin) => self.plan.customs.extern_builtins.get(builtin),
            other => other.defined().and_then(|id| self.plan.customs.extern_types.get(&id)),
        };
        match ty {
            _ if existing.is_some() => quote!(#existing),
            TypeRef::Builtin(builtin) => self.builtin(*builtin),
            TypeRef::Defined(id) => match self.plan.names.of_type(*id) {
                "" => self.aliased(*id),
                name => self.path(self.model[*id].module, name),
            },
            TypeRef::Runtime(RuntimeType::AnyType) => quote!(rt::AnyType),
            TypeRef::Runtime(RuntimeType::Element) => quote!(rt::xml::Element),
            TypeRef::Runtime(RuntimeType::Attributes) => quote!(rt::xml::Attributes),
            TypeRef::Runtime(RuntimeType::Node) => quote!(rt::xml::Node),
            TypeRef::Runtime(RuntimeType::Extensions) => quote!(rt::Extensions),
            TypeRef::Runtime(RuntimeType::EndpointReference) => quote!(rt::soap::EndpointReference),
            TypeRef::Cim(ty) => self.cim_type(*ty),
        }
    }

    /// What a type that is no struct or enum stands for.
    pub(super) fn aliased(&self, id: TypeId) -> TokenStream {
        let (wrapper, inner) = match form::of(self.model, id) {
            Some(Form::Alias(base)) => return self.rust_type(base),
            Some(Form::Spelled(base)) => (quote!(Spelled), self.rust_type(base)),
            Some(Form::List(item)) => (quote!(List), self.rust_type(item)),
            _ => return self.path(self.model[id].module, self.plan.names.of_type(id)),
        };
        quote!(rt::#wrapper<#inner>)
    }

    fn builtin(&self, builtin: Builtin) -> TokenStream {
        use Builtin::*;
        let string = self.std(Std::String);
        match builtin {
            _ if form::is_text(builtin) => string,
            IdRefs | Entities | NmTokens => quote!(rt::List<#string>),
            QName | Notation => quote!(rt::xml::QName),
            Boolean => quote!(bool),
            Float => quote!(f32),
            Double => quote!(f64),
            Long => quote!(i64),
            Int => quote!(i32),
            Short => quote!(i16),
            Byte => quote!(i8),
            UnsignedLong => quote!(u64),
            UnsignedInt => quote!(u32),
            UnsignedShort => quote!(u16),
            UnsignedByte => quote!(u8),
            NonPositiveInteger | NegativeInteger | NonNegativeInteger | PositiveInteger => quote!(rt::xsd::Integer),
            _ => {
                let name = ident(&format!("{builtin:?}"));
                quote!(rt::xsd::#name)
            }
        }
    }

    /// The static for a namespace. Those of CIM classes share a prefix, as they do on devices.
    pub fn namespace(&mut self, uri: &str, is_class: bool) -> Ident {
        if let Some(known) = self.namespaces.get(uri) {
            return known.clone();
        }
        let subject = if is_class { uri.rsplit('/').next().unwrap_or_default().to_owned() } else { name::prefix(uri) };
        let (prefix, subject) = match (uri, is_class) {
            ("", _) => ("", "none"),
            (_, true) => ("p", subject.as_str()),
            (_, false) => (subject.as_str(), subject.as_str()),
        };
        let name = self.static_name("NS", subject);
        self.statics.push(quote!(static #name: bind::Namespace = bind::Namespace::new(#prefix, #uri);));
        self.namespaces.entry(uri.to_owned()).or_insert(name).clone()
    }

    /// A name that no type can have, since it has an underscore between letters.
    pub(super) fn static_name(&mut self, kind: &str, subject: &str) -> Ident {
        let subject = name::words::snake(subject).to_shouty_snake_case();
        ident(&self.static_names.claim(format!("{kind}_{subject}")))
    }
}
