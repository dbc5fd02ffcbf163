//! `wsmanctl infer`: classes from saved replies.

mod class;
mod decide;
mod mof;
mod property;
mod survey;
mod syntax;

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use self::survey::Survey;
use crate::print::{say, write_out};
use crate::saved::{self, Content};

const EXAMPLES: &str = "\
Examples:
  wsmanctl enumerate https://bmc.example/wsman DCIM_FanView --format xml > fans.xml
  wsmanctl infer fans.xml replies/ --out idrac.mof
  wsmanctl generate idrac.mof --out idrac.rs

Each guess is marked `// guess:`. Check those, and edit the file as you please.";

/// Writes MOF classes from saved replies, for devices that publish no schema.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Infer {
    /// Saved replies, requests or bare instances, or folders of .xml files. More samples give better classes.
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<PathBuf>,
    /// The MOF file to write or replace, in place of standard output.
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The class of query results, which do not name their own: a name or a resource URI.
    #[arg(long, value_name = "CLASS", value_parser = class_argument)]
    class: Option<String>,
}

impl Infer {
    pub fn run(self) -> ExitCode {
        match self.infer() {
            Ok(()) => ExitCode::SUCCESS,
            Err(message) => {
                say("error", message);
                ExitCode::FAILURE
            }
        }
    }

    fn infer(&self) -> Result<(), String> {
        let mut survey = Survey::new(self.class.clone());
        for path in self.files()? {
            match Content::read(&path) {
                Ok(content) => survey.add(content, &path),
                Err(reason) => survey.skip(&path, reason),
            }
        }
        let (classes, warnings) = survey.finish();
        warnings.iter().for_each(warn);
        if classes.is_empty() {
            return Err("these files show no class, so nothing was written".to_owned());
        }
        self.deliver(&mof::file(&classes))
    }

    /// Each once, and in an order that does not depend on that of the arguments.
    fn files(&self) -> Result<Vec<PathBuf>, String> {
        let mut files = Vec::new();
        for input in &self.inputs {
            let unreadable = |error| format!("cannot read `{}`: {error}", input.display());
            if input.metadata().map_err(unreadable)?.is_dir() {
                let skipped = |path: &Path, error| warn(format_args!("skipped `{}`: {error}", path.display()));
                let found = saved::files_in(input, skipped).map_err(unreadable)?;
                files.extend(found.into_iter().filter(|path| saved::has_extension(path, "xml")));
            } else {
                files.push(input.clone());
            }
        }
        files.sort();
        files.dedup();
        let out = self.out.as_ref().and_then(|out| out.canonicalize().ok());
        match files.iter().find(|file| out.is_some() && file.canonicalize().ok() == out) {
            Some(file) => Err(format!("`{}` is an input, and --out would replace it", file.display())),
            None => Ok(files),
        }
    }

    fn deliver(&self, mof: &str) -> Result<(), String> {
        let Some(path) = &self.out else { return write_out(mof.as_bytes()) };
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        made.and_then(|()| std::fs::write(path, mof))
            .map_err(|error| format!("cannot write `{}`: {error}", path.display()))
    }
}

fn class_argument(text: &str) -> Result<String, &'static str> {
    let is_class = syntax::is_identifier(syntax::class_of(text));
    if is_class { Ok(text.to_owned()) } else { Err("expected a class name, or a resource URI that ends in one") }
}

fn warn(message: impl Display) {
    say("warning", message);
}
