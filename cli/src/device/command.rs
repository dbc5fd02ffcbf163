//! The list of commands, and the frame that each runs in.

use std::process::ExitCode;

use clap::Subcommand;
use wsman::Client;

use super::connection::Connection;
use super::enumerate::Enumerate;
use super::failure::Failure;
use super::identify;
use super::instance::{Change, Invoke, Part};
use super::session::Session;
use super::subscribe::Subscribe;

pub const EXAMPLES: &str = "Examples:
  wsmanctl identify https://bmc.example/wsman --user root
  wsmanctl enumerate https://bmc.example/wsman DCIM_FanView --user root --only FQDD,CurrentReading
  wsmanctl serve saved-replies/
  wsmanctl generate service.wsdl --out bindings.rs

Exit codes of the device commands:
  0 done, 1 other failure, 2 usage, 3 connection, 4 authentication, 5 fault, 130 interrupted";

#[derive(Subcommand)]
pub enum Command {
    /// Asks a device what it is.
    #[command(after_help = "Examples:
  wsmanctl identify https://bmc.example/wsman --user root --ca-file ca.pem
  wsmanctl identify http://pc.example:16992/wsman --user admin --auth digest")]
    Identify(Connection),
    /// Reads an instance.
    #[command(after_help = "Examples:
  wsmanctl get $URL AMT_GeneralSettings
  wsmanctl get $URL Win32_Service Name=Spooler --format json
  wsmanctl get $URL Win32_Service Name=Spooler --fragment State")]
    Get(Part),
    /// Changes an instance: reads it, applies --set or a JSON file, and writes it. An XML file is sent as it is.
    #[command(after_help = "Examples:
  wsmanctl put $URL AMT_GeneralSettings --set HostName=lab7 --set DomainName:=null
  wsmanctl put $URL http://example.org/Disk Lun=1 --file disk.xml
  wsmanctl put $URL http://example.org/Disk Lun=1 --fragment 'Label/text()' --value spare")]
    Put(Change),
    /// Makes an instance, and prints its reference.
    #[command(after_help = "Examples:
  wsmanctl create $URL http://example.org/Disk --set Lun=4 --set Tags=fast --set Tags=new
  wsmanctl create $URL http://example.org/Disk --file disk.json")]
    Create(Change),
    /// Removes an instance.
    #[command(after_help = "Examples:
  wsmanctl delete $URL http://example.org/Disk Lun=4")]
    Delete(Part),
    /// Lists the instances of a resource.
    #[command(after_help = "Examples:
  wsmanctl enumerate $URL DCIM_FanView --only FQDD,CurrentReading
  wsmanctl enumerate $URL CIM_Fan --filter 'HealthState != 5' --mode references
  wsmanctl enumerate $URL '*' --wql 'SELECT Name FROM Win32_Service WHERE Started = TRUE'
  wsmanctl enumerate $URL Win32_Service Name=Spooler --associated")]
    Enumerate(Enumerate),
    /// Calls a method, and prints its output. A non-zero ReturnValue is output, and no failure.
    #[command(after_help = "Examples:
  wsmanctl invoke $URL Win32_Service StopService Name=Spooler
  wsmanctl invoke $URL Win32_Process Create --set CommandLine=notepad.exe")]
    Invoke(Invoke),
    /// Prints events until Ctrl-C.
    #[command(after_help = "Examples:
  wsmanctl subscribe $URL http://example.org/Alarm --filter 'Severity > 2' --bookmark-file place
  wsmanctl subscribe $URL http://example.org/Alarm --mode batched --listen 192.0.2.7:8080")]
    Subscribe(Subscribe),
}

impl Command {
    pub fn run(self) -> ExitCode {
        self.try_run().map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    }

    /// Files and the password are read before signals are caught, so that Ctrl-C ends a wait for either.
    fn try_run(&self) -> Result<(), Failure> {
        match self {
            Self::Identify(connection) => in_session(connection, identify::run),
            Self::Get(it) => in_session(&it.connection, async |client, session| it.get(client, session).await),
            Self::Delete(it) => in_session(&it.connection, async |client, session| it.delete(client, session).await),
            Self::Enumerate(it) => in_session(&it.connection, async |client, session| it.run(client, session).await),
            Self::Subscribe(it) => in_session(&it.connection, async |client, session| it.run(client, session).await),
            Self::Put(it) => {
                let values = it.body.load()?;
                in_session(&it.part.connection, async |client, session| it.put(values, client, session).await)
            }
            Self::Create(it) => {
                let values = it.body.load()?;
                in_session(&it.part.connection, async |client, session| it.create(values, client, session).await)
            }
            Self::Invoke(it) => {
                let values = it.body.load()?;
                in_session(&it.connection, async |client, session| it.run(values, client, session).await)
            }
        }
    }
}

fn in_session(
    connection: &Connection,
    work: impl AsyncFnOnce(&Client, &mut Session) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let client = connection.client()?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| Failure::Other(format!("cannot start: {error}")))?;
    let outcome = runtime.block_on(async {
        let mut session = Session::new(connection.printer(), connection.progress())?;
        let outcome = work(&client, &mut session).await;
        session.finish(outcome).await
    });
    // A write to a full pipe, or a name look-up, may never return.
    runtime.shutdown_background();
    outcome
}
