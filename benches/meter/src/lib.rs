//! Times a decoder and an encoder, the same way for every contender. `gsoap/codec.c` does the same in C.

use std::hint::black_box;
use std::io::Write;
use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

const BUDGET: Duration = Duration::from_millis(700);
const LEAST_RUNS: usize = 5;

fn cpu_time() -> Duration {
    clock_gettime(ClockId::ProcessCPUTime).try_into().expect("CPU time is never negative")
}

/// The least CPU time of many runs. Dropping the result is not counted.
pub fn best_time<T>(mut work: impl FnMut() -> T) -> Duration {
    let (mut times, end) = (Vec::new(), cpu_time() + BUDGET);
    while times.len() < LEAST_RUNS || cpu_time() < end {
        let start = cpu_time();
        let result = black_box(work());
        times.push(cpu_time() - start);
        drop(result);
    }
    times.into_iter().min().unwrap_or_default()
}

/// The most memory that the process has had so far, in bytes.
pub fn peak_memory() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux has this file");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).expect("it has this line");
    1024 * line.trim_end_matches("kB").trim().parse::<u64>().expect("it holds a number")
}

/// The `main` of a contender: `PROGRAM decode|encode|memory|copy FILE`.
///
/// The first two print nanoseconds, `memory` the bytes that a decode adds, and `copy` the document as written again.
pub fn codec<T>(decode: impl Fn(&[u8]) -> T, encode: impl Fn(&T) -> Vec<u8>) {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, task, file] = arguments.as_slice() else { panic!("usage: decode|encode|memory|copy FILE") };
    let xml = std::fs::read(file).expect("the input can be read");
    match task.as_str() {
        "decode" => println!("{}", best_time(|| decode(black_box(&xml))).as_nanos()),
        "encode" => {
            let value = decode(&xml);
            println!("{}", best_time(|| encode(black_box(&value))).as_nanos());
        }
        "memory" => {
            let before = peak_memory();
            let _value = black_box(decode(&xml));
            println!("{}", peak_memory() - before);
        }
        _ => std::io::stdout().write_all(&encode(&decode(&xml))).expect("the output can be written"),
    }
}
