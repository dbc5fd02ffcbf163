//! Turns a thermostat up until it refuses: `cargo run --bin thermostat-client [URL]`.

use wsman::transport::HttpTransport;
use wsman_example_soap::heating::{SetTarget, ThermostatClient, ThermostatFault};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::args().nth(1).unwrap_or_else(|| "http://127.0.0.1:8080/".to_owned());
    let thermostat = ThermostatClient::new(HttpTransport::new(&url)?);
    for celsius in [21, 35] {
        match thermostat.set_target(&SetTarget { celsius }).await {
            Ok(reply) => println!("{celsius} °C, from {} °C", reply.previous),
            Err(error) => match error.declared() {
                Some(ThermostatFault::TooHot(detail)) => println!("{celsius} °C is above {} °C", detail.limit),
                None => return Err(error.into()),
            },
        }
    }
    Ok(())
}
