//! The HTTP server: a listener, a gate that authenticates and reads each request, and SOAP's binding behind it.

mod binding;
mod gate;
mod link;
mod listen;
mod options;
mod refusal;
mod service;
mod stall;

pub use link::Peer;
pub use options::ServerOptions;
pub use service::HttpServer;
