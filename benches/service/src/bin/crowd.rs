//! `crowd PORT COUNT` has that many clients enumerate at once, and prints how many items they got in all.

use std::sync::Arc;

use service::BenchDrive;
use tokio::sync::Barrier;

type Error = Box<dyn std::error::Error + Send + Sync>;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Error> {
    let (url, count) = (format!("http://127.0.0.1:{}/wsman", service::argument(1)), service::argument(2).parse()?);
    let barrier = Arc::new(Barrier::new(count));
    let mut clients: tokio::task::JoinSet<_> = (0..count).map(|_| enumerate(url.clone(), barrier.clone())).collect();
    let mut items = 0;
    while let Some(finished) = clients.join_next().await {
        items += finished??;
    }
    println!("{items}");
    Ok(())
}

async fn enumerate(url: String, barrier: Arc<Barrier>) -> Result<usize, Error> {
    let client = wsman::Client::builder(url).build()?;
    let mut drives = client.resource::<BenchDrive>().enumerate().batch_size(10);
    let mut count = usize::from(drives.try_next().await?.is_some());
    // Every client now has a connection and an open enumeration.
    barrier.wait().await;
    while drives.try_next().await?.is_some() {
        count += 1;
    }
    Ok(count)
}
