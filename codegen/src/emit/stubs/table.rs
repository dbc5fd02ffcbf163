//! The static that tells the runtime about a port type's operations.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::stub::Stub;
use crate::emit::scope::Scope;
use crate::model::service::{Addressing, Body, Operation, Part, SoapVersion};
use crate::model::{Binding, XmlName};

pub(super) fn emit(scope: &Scope<'_>, stub: &Stub<'_>) -> TokenStream {
    let version = match stub.port.version {
        SoapVersion::Soap11 => quote!(soap::Version::Soap11),
        SoapVersion::Soap12 => quote!(soap::Version::Soap12),
    };
    let rows = stub.port.operations.iter().map(|operation| row(scope, operation, &version));
    let (name, count) = (&stub.table, Literal::usize_unsuffixed(stub.port.operations.len()));
    quote!(static #name: [stub::Operation; #count] = [#(#rows),*];)
}

fn row(scope: &Scope<'_>, operation: &Operation, version: &TokenStream) -> TokenStream {
    let Operation { input, output, .. } = operation;
    let action = &input.action;
    let reply = output.as_ref().map(|output| &output.action).map(|action| quote!(.reply(#action)));
    let unstated = (!operation.states_action).then(|| quote!(.unstated_action()));
    let addressing = operation.addressing.map(|version| match version {
        Addressing::V2004 => quote!(.addressing(soap::Addressing::V2004)),
        Addressing::V10 => quote!(.addressing(soap::Addressing::V10)),
    });
    let body = match &input.body {
        Body::Parts(parts) => parts.first().and_then(|part| name(scope, part)).map(|name| quote!(.body(#name))),
        Body::ContentOf(_) | Body::Generic => Some(quote!(.any_body())),
    };
    let names = input.headers.iter().filter_map(|part| name(scope, part));
    let headers = (!input.headers.is_empty()).then(|| quote!(.headers(&[#((#names)),*])));
    quote!(stub::Operation::new(#version, #action) #reply #unstated #addressing #body #headers)
}

fn name(scope: &Scope<'_>, part: &Part) -> Option<TokenStream> {
    let Binding::Element { name: XmlName { namespace, local }, .. } = &scope.model[part.element].field.binding else {
        return None;
    };
    Some(quote!(#namespace, #local))
}
