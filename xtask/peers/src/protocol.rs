//! A contestant's side of the benchmark.
//!
//! Each contestant is a process, so that it can be stopped and its memory measured alone.
//!
//! 1. It reads, in native byte order, a `u64` number of clouds, and for each a `u64` number of
//!    points and their coordinates as `f64`. It answers `ready`.
//! 2. For each line `run` it hulls every cloud, and answers with the seconds that took and the
//!    total number of vertices. A cloud that it refuses has none. Converting the input, counting
//!    vertices and freeing the result are not timed.
//! 3. Any other line asks it to check its last result, and it answers `ok` or with the fault.

use std::hint::black_box;
use std::io::{self, BufRead, Read};
use std::time::Instant;

/// Serves the benchmark until standard input ends.
pub(crate) fn serve<P, R>(
    convert: impl Fn([f64; 3]) -> P,
    mut hull_all: impl FnMut(&[Vec<P>]) -> R,
    vertices: impl Fn(&R) -> usize,
    check: impl Fn(&[Vec<P>], &R) -> String,
) -> io::Result<()> {
    let mut input = io::stdin().lock();
    let mut clouds = Vec::new();
    for _ in 0..read_count(&mut input)? {
        let count = read_count(&mut input)?;
        let mut cloud = Vec::with_capacity(count);
        for _ in 0..count {
            let mut bytes = [[0; 8]; 3];
            input.read_exact(bytes.as_flattened_mut())?;
            cloud.push(convert(bytes.map(f64::from_ne_bytes)));
        }
        clouds.push(cloud);
    }
    println!("ready");

    let mut last = None;
    for request in input.lines() {
        if request? == "run" {
            drop(last.take());
            let start = Instant::now();
            let result = black_box(hull_all(black_box(&clouds)));
            let seconds = start.elapsed().as_secs_f64();
            println!("{seconds} {}", vertices(last.insert(result)));
        } else if let Some(result) = &last {
            println!("{}", check(&clouds, result));
        }
    }
    Ok(())
}

fn read_count(input: &mut impl Read) -> io::Result<usize> {
    let mut bytes = [0; 8];
    input.read_exact(&mut bytes)?;
    Ok(u64::from_ne_bytes(bytes) as usize)
}
