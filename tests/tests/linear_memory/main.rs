//! Counts what client and service allocate for a message, and for one of ten times its size. The count is that of the
//! process, which therefore holds no other test.

mod shapes;

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

async fn allocated_for(xml: String) -> usize {
    let region = Region::new(ALLOCATOR);
    shapes::exercise(&xml).await;
    region.change().bytes_allocated
}

#[tokio::test]
async fn ten_times_the_size_takes_about_ten_times_the_memory() {
    // The first use of a type builds its plan, which would flatter the first shape.
    allocated_for(shapes::SHAPES[0].1(1)).await;
    let mut factors = Vec::new();
    for (name, shape) in shapes::SHAPES {
        factors.push((name, allocated_for(shape(10)).await as f64 / allocated_for(shape(1)).await as f64));
    }
    // Buffers grow by doubling, so linear growth can show as up to twice ten. Quadratic growth would be a hundred.
    assert!(factors.iter().all(|(_, factor)| (3.0..20.0).contains(factor)), "{factors:?}");
}
