//! Runs the device commands against a service in this process.

mod access;
mod endings;
mod enumerate;
mod events;
mod instances;
mod lab;
mod output;
mod run;
mod simulator;
#[cfg(unix)]
mod terminal;
mod usage;
