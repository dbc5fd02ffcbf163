extern crate self as wsman;
pub use {wsman_macros::*, wsman_runtime::*};

#[wsman_resource(uri = "urn:a", methods(
    fn reset(&self, #[wsman(ouy)] a: u32, (b, c): (u32, u32));
    async fn wait();
    #[cfg(test)]
    fn twice(#[wsman(out)] return_value: u32) -> u32;
    #[wsman(rename = "Reset")]
    fn again();
))]
struct Signatures {}

#[wsman_resource(uri = "urn:a", methods(fn reset() -> u32 { 0 }))]
struct Body {}

fn main() {}
