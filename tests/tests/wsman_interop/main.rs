//! Our client and service against other programs and their saved messages.

mod clients;
mod replay;
