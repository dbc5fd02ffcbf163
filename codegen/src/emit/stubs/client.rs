//! The client of a port type.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::stub::{Method, Side, Stub, Words};
use crate::emit::docs;
use crate::emit::scope::{Scope, Std};

pub(super) fn emit(scope: &Scope<'_>, stub: &Stub<'_>, words: &Words) -> [TokenStream; 2] {
    let (name, transport) = (&stub.client, &words.transport);
    let docs = docs::with_note(&stub.port.doc, &format!("A client of the port type {}.", docs::code(&stub.port.label)));
    let methods = stub.methods.iter().enumerate().map(|(index, it)| method(scope, stub, index, it, words));
    let definition = quote! {
        #docs
        #[derive(Debug, Clone)]
        pub struct #name<#transport>(#transport);
    };
    let implementation = quote! {
        #[allow(clippy::should_implement_trait, clippy::type_complexity, clippy::wrong_self_convention)]
        impl<#transport: soap::Transport> #name<#transport> {
            /// A client that sends through this transport.
            pub fn new(transport: #transport) -> Self {
                Self(transport)
            }
            /// The transport.
            pub fn transport(&self) -> &#transport {
                &self.0
            }
            #(#methods)*
        }
    };
    [definition, implementation]
}

fn method(scope: &Scope<'_>, stub: &Stub<'_>, index: usize, method: &Method<'_>, words: &Words) -> TokenStream {
    let Method { name, input, output, .. } = method;
    let sides = [(Some(input), &words.body), (output.as_ref(), &words.reply)];
    let generics: Vec<_> = sides.iter().filter(|(side, _)| side.is_some_and(Side::is_generic)).map(|it| it.1).collect();
    let generics = (!generics.is_empty()).then(|| quote!(<#(#generics: soap::Body),*>));

    let request = input.body_type(scope, &words.body).map(|ty| quote!(, request: &#ty));
    let headers = input.headers.as_ref().map(|ty| quote!(, headers: &#ty));
    let body_value = if request.is_some() { quote!(request) } else { quote!(&()) };
    let headers_value = if headers.is_some() { quote!(headers) } else { quote!(&()) };
    let function = if method.reply_headers().is_some() { quote!(call_with_headers) } else { quote!(call) };

    let (table, index) = (&stub.table, Literal::usize_unsuffixed(index));
    let (docs, result, value) = (method.docs(scope), scope.std(Std::Result), method.result_type(scope, &words.reply));
    let faults = stub.faults.as_ref().map(|faults| quote!(<#faults>));
    quote! {
        #docs
        pub async fn #name #generics(&self #request #headers) -> #result<#value, soap::Error #faults> {
            stub::#function(&self.0, &#table[#index], #body_value, #headers_value).await
        }
    }
}
