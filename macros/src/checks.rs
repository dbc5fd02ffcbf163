//! What only the compiler can know about the type of a field, asked so that the error is on that type.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::item::{Field, Item, Place};

pub(crate) fn of(item: &Item) -> TokenStream {
    item.records().flat_map(|record| &record.fields).map(|field| of_field(field, &item.runtime)).collect()
}

fn of_field(field: &Field, runtime: &syn::Path) -> TokenStream {
    let (ty, value) = (&field.ty, &field.holder.value);
    let runtime = placed(runtime, value.span());
    if field.place == Place::Extensions {
        return quote_spanned!(ty.span()=> const _: fn(#ty) -> #runtime::Extensions = |extensions| extensions;);
    }
    let must_be_text = field.place == Place::Attribute || field.default.is_some();
    let text = must_be_text.then(|| quote_spanned!(value.span()=> #runtime::declared::require_text::<#value>();));
    let refusal = quote_spanned!(value.span()=> ::core::panic!("{}", misuse));
    let misuse = quote_spanned!(value.span()=> misuse);
    quote! {
        const _: () = {
            #[allow(unused_imports)]
            use #runtime::declared::NoMisuse as _;
            #text
            if let ::core::option::Option::Some(#misuse) = #runtime::declared::Probe::<#value>::MISUSE {
                #refusal;
            }
        };
    }
}

fn placed(path: &syn::Path, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    path.to_token_stream().into_iter().map(place).collect()
}
