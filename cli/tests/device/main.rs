//! Runs the device commands against a service in this process.

mod access;
mod endings;
mod enumerate;
mod instances;
mod lab;
mod output;
mod run;
#[cfg(unix)]
mod terminal;
mod usage;
