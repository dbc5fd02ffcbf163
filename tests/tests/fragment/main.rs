//! Fragment-level access, WS-Transfer 2009 and WS-Fragment. All but `client` send literal XML.

mod client;
mod concurrency;
mod enumeration;
mod management;
mod support;
mod transfer2009;
mod ws_fragment;

mod bindings {
    wsman::include_bindings!("fragment");
}
