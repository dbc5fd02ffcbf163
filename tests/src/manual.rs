//! Has rustdoc compile and run the examples of the manual.

macro_rules! pages {
    ($($name:ident)*) => {$(
        #[doc = include_str!(concat!("../../docs/", stringify!($name), ".md"))]
        mod $name {}
    )*};
}

pages!(architecture build cim client conformance eventing fragments infer security service simulator wsdl wsmanctl xsd);

#[doc = include_str!("../../docs/macro.md")]
mod resource_macro {}

#[doc = include_str!("../../README.md")]
mod readme {}
