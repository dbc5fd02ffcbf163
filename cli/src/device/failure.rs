//! Why a command ends early, and its exit code.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use wsman::client::{self, ErrorKind};

use crate::print::say;

pub enum Failure {
    Usage(String),
    Device(client::Error),
    Other(String),
    Interrupted,
    /// The reader has all that it wants, as `head` does.
    PipeClosed,
}

impl Failure {
    pub fn usage(problem: impl Display) -> Self {
        Self::Usage(problem.to_string())
    }

    /// A file that the user named cannot be used.
    pub fn in_file(path: &Path, problem: impl Display) -> Self {
        Self::Usage(format!("cannot use {}: {problem}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        let (code, message) = match self {
            Self::PipeClosed => return ExitCode::SUCCESS,
            Self::Interrupted => return ExitCode::from(130),
            Self::Usage(message) => (2, message),
            Self::Other(message) => (1, message),
            Self::Device(error) => (code_of(error.kind()), explain(&error)),
        };
        say("error", message);
        ExitCode::from(code)
    }
}

fn code_of(kind: ErrorKind) -> u8 {
    match kind {
        ErrorKind::Usage => 2,
        ErrorKind::Connection | ErrorKind::Timeout | ErrorKind::Http => 3,
        ErrorKind::Authentication => 4,
        ErrorKind::Fault => 5,
        _ => 1,
    }
}

fn explain(error: &client::Error) -> String {
    match error.fault().map(|fault| fault.supported()).filter(|supported| !supported.is_empty()) {
        Some(supported) => format!("{error}; the device supports {}", supported.join(", ")),
        None if error.status() == Some(404) => format!("{error}; check the URL's path, which is usually /wsman"),
        None => error.to_string(),
    }
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    std::fs::read(path).map_err(|error| Failure::in_file(path, error))
}

impl From<client::Error> for Failure {
    fn from(error: client::Error) -> Self {
        Self::Device(error)
    }
}
