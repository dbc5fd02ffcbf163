//! `wsmanctl completions`.

use std::process::ExitCode;

use clap::Args;
use clap_complete::Shell;

use crate::print::{say, write_out};

/// Prints the script that completes wsmanctl's arguments in a shell.
#[derive(Args)]
#[command(after_help = "Examples:
  source <(wsmanctl completions bash)
  wsmanctl completions fish > ~/.config/fish/completions/wsmanctl.fish")]
pub struct Completions {
    /// The shell.
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: clap::Command) -> ExitCode {
        // The generator panics if its writer fails, as a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "wsmanctl", &mut script);
        write_out(&script)
            .inspect_err(|problem| say("error", problem))
            .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
    }
}
