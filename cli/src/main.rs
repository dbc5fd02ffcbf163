//! wsmanctl: generates bindings, talks to WS-Management devices and simulates one.

mod generate;
mod saved;
mod serve;

use std::process::ExitCode;

use clap::Parser;

/// Generates Rust bindings from XSD, WSDL and MOF, and works with WS-Management devices.
#[derive(Parser)]
#[command(name = "wsmanctl", version)]
enum Command {
    Generate(generate::Generate),
    Serve(serve::Serve),
}

fn main() -> ExitCode {
    match Command::parse() {
        Command::Generate(command) => command.run(),
        Command::Serve(command) => command.run(),
    }
}
