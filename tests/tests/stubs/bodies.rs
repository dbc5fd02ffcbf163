use wsman::soap::{Call, Context, Fault};
use wsman::transport::InProcess;
use wsman::xml::Element;

use crate::bindings::fans::Fan;
use crate::bindings::lamps::{Lamp, Room};
use crate::bindings::messages::Count;
use crate::bindings::shapes::*;
use crate::{answer, is_not_supported};

const LIT: Lamp = Lamp { lit: true };
const DARK: Lamp = Lamp { lit: false };
const FAN: Fan = Fan { speed: 3 };

struct House;

impl Bodies<Option<Fan>> for House {
    async fn nothing(&self, _: &mut Context) -> Result<(), Fault> {
        Ok(())
    }

    async fn swap(&self, _: &mut Context, SwapInput { left, fan, right }: SwapInput) -> Result<SwapOutput, Fault> {
        Ok(SwapOutput { left: right, fan, right: left })
    }

    async fn content(&self, _: &mut Context, ContentInput { mut body }: ContentInput) -> Result<ContentOutput, Fault> {
        body.lamp.push(DARK);
        Ok(ContentOutput { body })
    }

    async fn double(&self, _: &mut Context, Count(count): Count) -> Result<Count, Fault> {
        Ok(Count(2 * count))
    }

    async fn store(&self, _: &mut Context, fan: Option<Fan>) -> Result<Option<Fan>, Fault> {
        Ok(fan.filter(|fan| fan.speed > 0))
    }
}

impl BodiesConsumer for House {
    async fn confirm(&self, _: &mut Context, lamp: Lamp) -> Result<Fan, Fault> {
        Ok(Fan { speed: lamp.lit.into() })
    }
}

#[tokio::test]
async fn each_shape_of_body_goes_both_ways() {
    let client = BodiesClient::new(Call::new(InProcess::new(BodiesServer::new(House))));
    let names = || {
        client.transport().take_reply().unwrap().body.iter().map(|it| it.name().local().to_owned()).collect::<Vec<_>>()
    };

    client.nothing().await.unwrap();
    assert_eq!(names(), [""; 0]);

    let swapped = client.swap(&SwapInput { left: LIT, fan: FAN, right: DARK }).await.unwrap();
    assert_eq!(swapped, SwapOutput { left: DARK, fan: FAN, right: LIT });
    assert_eq!(names(), ["Lamp", "Fan", "Lamp"]);

    let room = client.content(&ContentInput { body: Room { lamp: vec![LIT], fan: FAN } }).await.unwrap().body;
    assert_eq!(room, Room { lamp: vec![LIT, DARK], fan: FAN });
    assert_eq!(names(), ["Lamp", "Lamp", "Fan"]);

    assert_eq!(client.double(&Count(21)).await.unwrap(), Count(42));
    assert_eq!(names(), ["count"]);
}

#[tokio::test]
async fn a_placeholder_lets_each_side_choose_its_type() {
    let client = BodiesClient::new(InProcess::new(BodiesServer::new(House)));
    assert_eq!(client.store::<_, Fan>(&FAN).await.unwrap(), FAN);
    assert_eq!(client.store::<_, Element>(&FAN).await.unwrap().attribute("", "speed"), Some("3"));
    assert_eq!(client.store::<_, Option<Fan>>(&Fan { speed: 0 }).await.unwrap(), None);
    assert!(client.store::<_, Fan>(&()).await.unwrap_err().to_string().contains("the SOAP body is empty"));
    assert!(client.store::<_, ()>(&LIT).await.unwrap_err().fault().is_some());
}

#[tokio::test]
async fn a_missing_part_is_named() {
    let reply = answer(&BodiesServer::new(House), "", "", "<l:Lamp lit='1'/><l:Lamp lit='0'/>").await;
    assert_eq!(
        reply.fault().unwrap().reason(),
        "cannot read the request: the SOAP body lacks {http://example.org/fans}Fan"
    );
}

#[tokio::test]
async fn the_consumer_serves_what_the_service_starts() {
    let call = Call::new(InProcess::new(BodiesConsumerServer::new(House)));
    assert_eq!(BodiesConsumerClient::new(&call).confirm(&LIT).await.unwrap(), Fan { speed: 1 });
    BodiesConsumerClient::new(&call).alarm(&LIT).await.unwrap_err();
    assert!(is_not_supported(&call.take_reply().unwrap()));
}
