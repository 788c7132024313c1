//! The memory of a run over a stream. The allocator counts for the whole process, so this binary
//! has one test.

use std::convert::Infallible;
use std::fmt::Write;
use std::ops::ControlFlow;

use matrisect_families::stream::{Graphic, Linear, Partition};
use matrisect_oracle::stream::{Source, StreamMatroid};
use matrisect_unweighted::{Options, solve_stream};
use peak_alloc::PeakAlloc;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const HALF: usize = 12;

#[derive(Clone, Default, Hash)]
struct Row {
    names: [String; 2],
    hub: String,
    /// The unit vector of the left end.
    vector: Vec<u8>,
}

/// A random bipartite graph on 2 `HALF` + 2 `HALF` vertices, made as it is read, in which greedy
/// gets half.
struct Generated {
    length: usize,
}

impl Source for Generated {
    type Item = Row;
    type Error = Infallible;

    fn replay(&mut self, visit: &mut dyn FnMut(&Row) -> ControlFlow<()>) -> Result<(), Infallible> {
        let (mut rng, mut row) = (ChaCha8Rng::seed_from_u64(0), Row::default());
        let _ = (0..self.length).try_for_each(|position| {
            let mut ends = [(); 2].map(|()| rng.random_range(0..HALF));
            if position < HALF {
                ends = [position; 2];
            } else {
                ends[position % 2] += HALF;
            }
            for (name, end) in row.names.iter_mut().zip(ends) {
                name.clear();
                write!(name, "vertex {end:02}").unwrap();
            }
            row.vector.clear();
            row.vector.extend((0..2 * HALF).map(|index| u8::from(index == ends[0])));
            visit(&row)
        });
        Ok(())
    }
}

#[test]
fn ten_times_the_stream_takes_the_same_memory() {
    let lefts: [&dyn StreamMatroid<Row>; 3] = [
        &Partition::new(|row: &Row| row.names[0].as_str()),
        &Graphic::new(|row: &Row| [row.names[0].as_str(), row.hub.as_str()]),
        &Linear::prime(3, |row: &Row| &row.vector).unwrap(),
    ];
    let right = Partition::new(|row: &Row| row.names[1].as_str());
    for left in lefts {
        // The least of two, in case the test harness allocates during a run.
        let [short, long] = [10_000, 100_000].map(|length| {
            let peaks = (0..2).map(|_| {
                ALLOCATOR.reset_peak_usage();
                let before = ALLOCATOR.current_usage();
                let found =
                    solve_stream(Generated { length }, left, &right, Options::new()).unwrap();
                assert_eq!((found.size(), found.length()), (2 * HALF, Some(length as u64)));
                ALLOCATOR.peak_usage() - before
            });
            peaks.min().unwrap()
        });
        // One bit for each element would be 11,250 bytes more.
        assert!(short > 1000 && long.abs_diff(short) < 500, "{short} and {long} bytes");
    }
}
