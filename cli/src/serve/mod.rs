//! `wsmanctl serve`.

mod access;
mod class;
mod device;
mod keys;
mod load;
mod query;
mod record;
mod view;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use tokio::net::TcpListener;
use wsman::service::Service;

use self::access::Access;
use crate::print::say_lines;

/// How long running requests may delay a stop.
const GRACE: Duration = Duration::from_secs(2);

/// Simulates a device from saved replies.
#[derive(Args)]
#[command(after_help = "Examples:
  wsmanctl serve replies/
  wsmanctl serve replies/ --listen 0.0.0.0:5986 --user admin --tls-cert server.pem

Changes stay in memory. Stop it with Ctrl-C.")]
pub struct Serve {
    /// A folder of XML files with instances, bare or in replies, and of MOF files that give their keys.
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    access: Access,
}

impl Serve {
    pub fn run(self) -> ExitCode {
        let runtime = tokio::runtime::Runtime::new().map_err(|error| format!("cannot start: {error}"));
        match runtime.and_then(|runtime| runtime.block_on(self.serve())) {
            Ok(()) => ExitCode::SUCCESS,
            Err(message) => {
                say_lines(format_args!("error: {message}"));
                ExitCode::FAILURE
            }
        }
    }

    async fn serve(self) -> Result<(), String> {
        let address = self.access.address()?;
        let builder = self.access.secure(Service::builder())?.http(|options| options.shutdown_timeout(GRACE));
        let (classes, warnings) = load::folder(&self.folder)?;
        let summary = device::summary(&classes);
        let service = device::serve(builder, classes).build().map_err(|error| error.to_string())?;
        let stop = crate::signal::stop().map_err(|error| format!("cannot watch for signals: {error}"))?;
        let cannot_listen = |error| format!("cannot listen on {address}: {error}");
        let listener = TcpListener::bind(address).await.map_err(cannot_listen)?;
        let url = format!("{}://{}/wsman", self.access.scheme(), listener.local_addr().map_err(cannot_listen)?);
        // A script that has read the URL may close both pipes, and the service must go on.
        let _ = writeln!(io::stdout(), "listening on {url}");
        warnings.iter().chain([&summary]).for_each(say_lines);
        service.serve_until(listener, stop).await.map_err(cannot_listen)
    }
}
