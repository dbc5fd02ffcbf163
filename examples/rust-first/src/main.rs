//! `rust-first` serves storage pools on loopback, to `admin` with the password in `WSMAN_PASSWORD`.
//! `rust-first --xsd` prints their schema, from which others can generate clients.

use std::error::Error;

use wsman::auth::Users;
use wsman::management::{Fault, FaultKind};
use wsman::resource::Schema;
use wsman::service::{MemoryStore, Route, Service, ServiceBuilder};
use wsman::wsman_resource;

/// A pool of storage.
#[wsman_resource(uri = "http://example.org/2026/Pool", methods(
    /// Adds blocks, and returns how many there are then.
    fn grow(blocks: u64) -> u64;
))]
struct Pool {
    #[wsman(key)]
    name: String,
    label: Option<String>,
    /// Only `Grow` changes it.
    #[wsman(read_only)]
    blocks: u64,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    if std::env::args().any(|argument| argument == "--xsd") {
        println!("{}", Pool::xsd());
        return Ok(());
    }
    let password = std::env::var("WSMAN_PASSWORD").map_err(|_| "put the password in WSMAN_PASSWORD")?;
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    println!("listening on http://{}/wsman", listener.local_addr()?);
    Ok(service().auth(Users::new().with("admin", password)).serve(listener).await?)
}

fn service() -> ServiceBuilder {
    let pools = MemoryStore::from_iter([Pool { name: "main".into(), label: None, blocks: 100 }]);
    Service::builder().route(
        Route::new(pools.clone())
            .method(move |_, key, input: PoolGrowInput| std::future::ready(grow(&pools, key, input.blocks))),
    )
}

fn grow(pools: &MemoryStore<Pool>, key: PoolKey, blocks: u64) -> Result<PoolGrowOutput, Fault> {
    if blocks == 0 {
        return Err(Fault::new(FaultKind::InvalidParameter, "a pool must grow by at least one block"));
    }
    let pool = pools.modify(key, |pool| pool.blocks = pool.blocks.saturating_add(blocks))?;
    Ok(PoolGrowOutput { return_value: pool.blocks })
}

#[cfg(test)]
mod tests {
    use wsman::auth::Authentication;

    use super::*;

    #[tokio::test]
    async fn only_the_method_changes_the_size() -> Result<(), Box<dyn Error>> {
        let client = wsman::Client::new(service().auth(Authentication::none()).build()?.in_process());
        let pools = client.resource::<Pool>();
        let pool = pools.put(&Pool { name: "main".into(), label: Some("fast".into()), blocks: 1 }).await?;
        assert_eq!((pool.label.as_deref(), pool.blocks), (Some("fast"), 100));
        assert_eq!(pools.invoke("main", &PoolGrowInput { blocks: 20 }).await?.return_value, 120);
        let refusal = pools.invoke("main", &PoolGrowInput { blocks: 0 }).await.unwrap_err();
        assert!(refusal.is_fault(FaultKind::InvalidParameter));
        Ok(())
    }
}
