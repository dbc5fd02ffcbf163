//! A running command's output, progress and Ctrl-C.

use std::fmt::Display;
use std::io;
use std::pin::Pin;
use std::time::Duration;

use tokio::io::{AsyncWriteExt, Stdout};
use wsman::client;

use super::failure::Failure;
use super::progress::Progress;
use crate::print::{Printer, Record, say};

/// How long tidying up may delay the exit.
pub const GRACE: Duration = Duration::from_secs(3);

pub struct Session {
    pub printer: Printer,
    pub progress: Progress,
    /// Written on another thread, so that a reader who pauses does not hold up Ctrl-C.
    stdout: Stdout,
    /// `None` once it has come.
    stop: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Session {
    pub fn new(printer: Printer, progress: Progress) -> Result<Self, Failure> {
        let stop =
            crate::signal::stop().map_err(|error| Failure::Other(format!("cannot watch for signals: {error}")))?;
        Ok(Self { printer, progress, stdout: tokio::io::stdout(), stop: Some(Box::pin(stop)) })
    }

    /// Waits for the device, unless the user interrupts.
    pub async fn wait<T>(&mut self, work: impl Future<Output = Result<T, client::Error>>) -> Result<T, Failure> {
        let with_progress = async {
            tokio::select! {
                biased;
                outcome = work => outcome,
                never = self.progress.run() => match never {},
            }
        };
        Ok(unless_stopped(&mut self.stop, with_progress).await??)
    }

    pub fn print(&mut self, record: Record) -> Result<(), Failure> {
        self.printer.add(record).map_err(|error| Failure::Other(format!("cannot print the result: {error}")))
    }

    pub fn warn(&mut self, message: impl Display) {
        self.progress.clear();
        say("warning", message);
    }

    pub async fn flush(&mut self) -> Result<(), Failure> {
        let text = self.printer.take();
        if text.is_empty() {
            return Ok(());
        }
        self.progress.clear();
        let write = async {
            self.stdout.write_all(text.as_bytes()).await?;
            self.stdout.flush().await
        };
        unless_stopped(&mut self.stop, write).await?.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::PipeClosed,
            _ => Failure::Other(format!("cannot write the output: {error}")),
        })
    }

    /// Gives back what the device holds for us, and only warns if that fails.
    pub async fn give_back(&mut self, what: &str, release: impl Future<Output = Result<(), client::Error>>) {
        match tokio::time::timeout(GRACE, release).await {
            Ok(Ok(())) => {}
            Ok(Err(error)) => self.warn(format_args!("cannot end the {what}: {error}")),
            Err(_) => self.warn(format_args!("the device did not confirm the end of the {what}")),
        }
    }

    /// Completes the output, whatever became of the command.
    pub async fn finish(mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        self.progress.clear();
        self.printer.end_list();
        outcome.and(self.flush().await)
    }
}

/// After the signal, what is left to do gets a moment and no more.
async fn unless_stopped<T>(
    stop: &mut Option<Pin<Box<dyn Future<Output = ()>>>>,
    work: impl Future<Output = T>,
) -> Result<T, Failure> {
    let Some(signal) = stop else { return tokio::time::timeout(GRACE / 10, work).await.or(Err(Failure::Interrupted)) };
    tokio::select! {
        biased;
        () = signal => {
            *stop = None;
            Err(Failure::Interrupted)
        }
        output = work => Ok(output),
    }
}
