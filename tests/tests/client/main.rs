//! The client against scripted replies, and against our service.

mod blocking;
mod enumeration;
mod faults;
mod filters;
mod fragments;
mod headers;
mod quirks;
mod release;
mod round_trip;
mod script;
mod transfer;

mod lab {
    wsman::include_bindings!("client");
}
