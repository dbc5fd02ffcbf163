//! `wsmanctl identify`.

use wsman::Client;
use wsman::cim::Instance;
use wsman::protocol::identify::IdentifyResponse;
use wsman::xml::Element;

use super::failure::Failure;
use super::session::Session;
use crate::print::Record;

pub async fn run(client: &Client, session: &mut Session) -> Result<(), Failure> {
    let identity = session.wait(client.identify()).await?;
    let message = Element::from_value(&IdentifyResponse(identity.message().clone()));
    session.print(Record::Instance(Instance::from(message.map_err(|error| Failure::Other(error.to_string()))?)))
}
