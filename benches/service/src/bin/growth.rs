//! Prints how many times longer client and service take on an instance of ten times the size, for each way to grow.

#[path = "../../../../tests/tests/linear_memory/shapes.rs"]
mod shapes;

fn main() -> std::io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let time = |xml: String| meter::best_time(|| runtime.block_on(shapes::exercise(&xml)));
    for (name, shape) in shapes::SHAPES {
        println!("{name} {}", time(shape(10)).div_duration_f64(time(shape(1))));
    }
    Ok(())
}
