//! The commands that talk to a device.

mod assignment;
mod associations;
mod body;
mod command;
mod connection;
mod enumerate;
mod failure;
mod filter;
mod identify;
mod instance;
mod login;
mod progress;
mod session;
mod subscribe;
mod target;
mod trust;

pub use command::{Command, EXAMPLES};
