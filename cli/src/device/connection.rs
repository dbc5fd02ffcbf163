//! The arguments that every device command has.

use std::time::Duration;

use clap::{Args, ValueEnum};
use wsman::Client;
use wsman::client::{ClientBuilder, TransferVersion};
use wsman::soap::Addressing;
use wsman::transport::{ClientOptions, WireMessage};
use wsman::xml::Encoding;

use super::assignment::pair;
use super::failure::Failure;
use super::login::Login;
use super::progress::Progress;
use super::trust::Trust;
use crate::print::{Format, Printer, say_lines};

#[derive(Args)]
pub struct Connection {
    /// The device, such as `https://bmc.example/wsman`.
    #[arg(index = 1)]
    url: String,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    login: Login,
    #[command(flatten)]
    trust: Trust,
    #[command(flatten)]
    protocol: Protocol,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
struct Output {
    /// By default a table on a terminal, and JSON otherwise.
    #[arg(short, long)]
    format: Option<Format>,
    /// Prints only these properties, in this order.
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
    /// Shows no progress and no notes.
    #[arg(short, long)]
    quiet: bool,
    /// Shows each message on standard error, with secrets hidden.
    #[arg(short, long)]
    verbose: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Protocol")]
struct Protocol {
    /// How long the device may take for one operation.
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// How long to wait for a connection [default: 15].
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    connect_timeout: Option<Duration>,
    /// How long to wait for a reply, beyond --timeout [default: 90, or 5 with --timeout].
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    read_timeout: Option<Duration>,
    /// The size that no reply may exceed.
    #[arg(long, value_name = "BYTES")]
    max_envelope_size: Option<u32>,
    /// The language to answer in, such as de-DE.
    #[arg(long, value_name = "TAG")]
    locale: Option<String>,
    /// A wsman:Option that the device may ignore.
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    option: Vec<(String, String)>,
    /// A wsman:Option that the device must obey.
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    required_option: Vec<(String, String)>,
    /// The version of WS-Addressing.
    #[arg(long, value_name = "VERSION", default_value = "2004")]
    addressing: AddressingName,
    /// The version of WS-Transfer.
    #[arg(long, value_name = "VERSION", default_value = "2004")]
    transfer: TransferName,
    /// Sends requests in UTF-16.
    #[arg(long)]
    utf16: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum AddressingName {
    #[value(name = "2004")]
    V2004,
    #[value(name = "1.0")]
    V10,
}

#[derive(Clone, Copy, ValueEnum)]
enum TransferName {
    #[value(name = "2004")]
    V2004,
    #[value(name = "2009")]
    V2009,
}

impl Connection {
    /// May ask for the password.
    pub fn client(&self) -> Result<Client, Failure> {
        let mut http = self.login.apply(self.trust.apply(self.protocol.http())?)?;
        if self.output.verbose {
            http = http.wire_log(show);
        }
        Ok(self.protocol.apply(Client::builder(&self.url)).http(|_| http).build()?)
    }

    pub fn printer(&self) -> Printer {
        Printer::new(self.output.format, self.output.only.clone())
    }

    pub fn is_talkative(&self) -> bool {
        !self.output.quiet
    }

    pub fn progress(&self) -> Progress {
        Progress::new(!self.output.quiet && !self.output.verbose)
    }
}

impl Protocol {
    fn http(&self) -> ClientOptions {
        // Whoever sets a time-out expects an end soon after it, even from a device that hangs.
        let read_timeout = self.read_timeout.or(self.timeout.map(|_| Duration::from_secs(5)));
        let http = ClientOptions::new().encoding(if self.utf16 { Encoding::Utf16Le } else { Encoding::Utf8 });
        let http = self.connect_timeout.into_iter().fold(http, ClientOptions::connect_timeout);
        read_timeout.into_iter().fold(http, ClientOptions::read_timeout)
    }

    fn apply(&self, builder: ClientBuilder) -> ClientBuilder {
        let builder = self.timeout.into_iter().fold(builder, ClientBuilder::timeout);
        let builder = self.max_envelope_size.into_iter().fold(builder, ClientBuilder::max_envelope_size);
        let builder = self.locale.iter().fold(builder, ClientBuilder::locale);
        let builder = self.option.iter().fold(builder, |it, (name, value)| it.option(name, value));
        let builder = self.required_option.iter().fold(builder, |it, (name, value)| it.required_option(name, value));
        let addressing = match self.addressing {
            AddressingName::V2004 => Addressing::V2004,
            AddressingName::V10 => Addressing::V10,
        };
        builder.addressing(addressing).transfer(match self.transfer {
            TransferName::V2004 => TransferVersion::V2004,
            TransferName::V2009 => TransferVersion::V2009,
        })
    }
}

fn show(message: &WireMessage) {
    say_lines(format_args!("--- {:?}\n{}", message.direction(), message.text()));
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok().filter(|number| (0.001..=f64::from(u32::MAX)).contains(number));
    number.map(Duration::from_secs_f64).ok_or("expected a positive number of seconds")
}
