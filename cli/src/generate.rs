//! `wsmanctl generate`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use wsman_codegen::{Builder, FLAGS, Flag, Output};

use crate::print::{say_lines, write_out};

/// Generates Rust from XSD, WSDL and MOF files.
#[derive(Args)]
#[command(after_help = "Examples:
  wsmanctl generate service.wsdl --out src/bindings.rs
  wsmanctl generate idrac/ --only DCIM_FanView --out src/idrac.rs --check

A NAME is spelled as in the schema: Order, Order*, {urn:shop}Order, or Order.id for a field.")]
pub struct Generate {
    /// XSD, WSDL or MOF files, or folders of them.
    #[arg(value_name = "FILE", required_unless_present = "bundle")]
    inputs: Vec<PathBuf>,
    /// The Rust file to write, in place of standard output.
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Writes nothing, and fails if the file given with --out is stale.
    #[arg(long, requires = "out")]
    check: bool,
    #[command(flatten)]
    options: Options,
}

impl Generate {
    pub fn run(mut self) -> ExitCode {
        let builder = std::mem::take(&mut self.options.0).inputs(&self.inputs);
        let result = builder.render().inspect_err(|error| warn(error.warnings())).map_err(|error| error.to_string());
        match result.and_then(|output| self.deliver(&output)) {
            Ok(()) => ExitCode::SUCCESS,
            Err(message) => {
                say_lines(message);
                ExitCode::FAILURE
            }
        }
    }

    fn deliver(&self, output: &Output) -> Result<(), String> {
        warn(output.warnings());
        match &self.out {
            Some(path) if self.check && !output.is_in(path) => {
                let state = if path.exists() { "is stale" } else { "does not exist" };
                Err(format!("error: `{}` {state}\n  = help: run the same command without --check", path.display()))
            }
            Some(_) if self.check => Ok(()),
            Some(path) => output.write_to(path).map_err(|error| error.to_string()),
            None => write_out(output.code().as_bytes()).map_err(|problem| format!("error: {problem}")),
        }
    }
}

fn warn<'a>(warnings: impl Iterator<Item = &'a str>) {
    warnings.for_each(|warning| say_lines(format_args!("{warning}\n")));
}

/// The builder's own options, as flags.
struct Options(Builder);

fn argument(flag: &'static Flag) -> Arg {
    let argument =
        Arg::new(flag.name).long(flag.name.replace('_', "-")).help(flag.help.trim()).hide(flag.help.is_empty());
    let Some(shape) = flag.value else { return argument.action(ArgAction::SetTrue) };
    let check = move |text: &str| {
        (flag.apply)(Builder::new(), text).map(|_| text.to_owned()).ok_or(format!("expected {shape}"))
    };
    argument.value_name(shape).value_parser(check).action(ArgAction::Append)
}

impl Args for Options {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Options {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Self(Builder::new());
        options.update_from_arg_matches(matches).map(|()| options)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for flag in FLAGS {
            let values: Vec<&str> = match flag.value {
                Some(_) => matches.get_many::<String>(flag.name).into_iter().flatten().map(String::as_str).collect(),
                None => matches.get_flag(flag.name).then_some("").into_iter().collect(),
            };
            let builder = values.into_iter().try_fold(std::mem::take(&mut self.0), flag.apply);
            self.0 = builder.ok_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidValue))?;
        }
        Ok(())
    }
}
