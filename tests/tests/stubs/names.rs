use wsman::soap::{Context, Fault};
use wsman::transport::InProcess;

use crate::bindings::fans::Fan;
use crate::bindings::lamps::Lamp;
use crate::bindings::shapes::{ResultFault, ResultPort, ResultPortClient, ResultServer};

struct Awkward;

impl ResultPort for Awkward {
    async fn new_(&self, _: &mut Context, _: Lamp) -> Result<(), Fault> {
        Err(ResultFault::Fan(Fan { speed: 9 }).into())
    }

    async fn type_(&self, _: &mut Context) -> Result<(), Fault> {
        Ok(())
    }
}

#[tokio::test]
async fn names_that_are_taken_give_way() {
    let client = ResultPortClient::new(InProcess::new(ResultServer::new(Awkward)));
    client.type_().await.unwrap();
    assert_eq!(client.new_(&Lamp::default()).await.unwrap_err().declared(), Some(&ResultFault::Fan(Fan { speed: 9 })));
    assert!(client.transport_().await.unwrap_err().to_string().contains("/Result/transport is not supported"));
}
