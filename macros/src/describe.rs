//! The tables from which the runtime writes a resource's XSD.

use proc_macro2::TokenStream;
use quote::quote;

use crate::item::{Body, Field, Item, Name, Record};

pub(crate) fn item(item: &Item) -> TokenStream {
    let runtime = &item.runtime;
    let mut items: TokenStream = item.records().map(|it| record(it, runtime)).collect();
    match &item.body {
        Body::Nested(_) => {}
        Body::Words { name, variants } => {
            let words = variants.iter().map(|Name { xml, doc, .. }| quote!((#xml, #doc)));
            items.extend(described(name, quote!(Words(&[#(#words),*])), runtime));
        }
        Body::Resource { record, .. } => {
            let (name, namespace, elements) =
                (&record.name.rust, &item.namespace, item.records().map(|record| &record.name.rust));
            items.extend(quote! {
                impl #runtime::resource::Schema for #name {
                    fn xsd() -> ::std::string::String {
                        let elements = [#(<#elements as #runtime::declared::Described>::xsd_type()),*];
                        #runtime::declared::document(#namespace, &elements)
                    }
                }
            });
        }
    }
    items
}

fn record(record: &Record, runtime: &syn::Path) -> TokenStream {
    let fields = record.fields.iter().map(|Field { name: Name { doc, .. }, holder, .. }| {
        let value = &holder.value;
        let probe = quote!(#runtime::declared::Probe::<#value>(::core::marker::PhantomData));
        quote!(#runtime::declared::Field { doc: #doc, ty: || (&&&#probe).xsd_type() })
    });
    let name = &record.name.rust;
    described(&record.name, quote!(Fields(<#name as #runtime::bind::Shaped>::shape, &[#(#fields),*])), runtime)
}

fn described(Name { rust, xml, doc, .. }: &Name, content: TokenStream, runtime: &syn::Path) -> TokenStream {
    quote! {
        impl #runtime::declared::Described for #rust {
            fn xsd_type() -> #runtime::declared::Type {
                #[allow(unused_imports)]
                use #runtime::declared::{AsAnything as _, AsDescribed as _, AsText as _};
                static DEFINITION: #runtime::declared::Definition =
                    #runtime::declared::Definition { name: #xml, doc: #doc, content: #runtime::declared::Content::#content };
                #runtime::declared::Type::Defined(&DEFINITION)
            }
        }
    }
}
