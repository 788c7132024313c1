//! Instances with long augmenting paths and high out-degree.
//!
//! Each lists first a common independent set that greedy takes whole and cannot extend.

use matrisect_families::linear::{Column, Linear};
use matrisect_oracle::Rank;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::separating::path;
use crate::workloads::{Shape, Workload};

/// One path of a bipartite graph, whose only augmenting path runs through every element.
pub fn chain(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut edges = path(0, size.saturating_sub(1) / 2);
    edges.iter_mut().for_each(|edges| edges.shuffle(rng));
    Workload::bipartite(&edges.concat())
}

/// One corridor of narrow rooms: a path of about `size / 3` arcs, among elements of every
/// out-degree.
pub fn corridor(size: usize, seed: u64) -> Workload {
    corridors([size / 6], 3, seed)
}

/// Corridors of 1, 2, 3, … rooms, so that no two shortest paths have the same length.
pub fn corridor_staircase(size: usize, seed: u64) -> Workload {
    corridors(1..=(size / 3).isqrt(), 3, seed)
}

/// Two graphic matroids with one augmenting path to be had in each corridor, of 2 `rooms` + 2 arcs
/// or more.
///
/// A corridor is a path in both graphs, cut into rooms of `width` edges. Greedy takes these edges.
/// Every other edge, a door, closes a cycle with a stretch of the path in each graph: in the
/// exchange graph it has arcs from the first stretch and to the second. Stretches have all lengths,
/// but no door leads further on than the next room.
pub fn corridors(rooms: impl IntoIterator<Item = usize>, width: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let (mut edges, mut doors, mut start) = (Vec::new(), Vec::new(), 0);
    for rooms in rooms.into_iter().filter(|&rooms| rooms * width > 0) {
        let end = start + rooms * width;
        edges.extend((start..end).map(|vertex| [[vertex, vertex + 1]; 2]));
        doors.push([[end, end + 1], [start, start + width]]);
        doors.push([[end - 1, end], [end, end + 1]]);
        for next_room in (start + width..end).step_by(width) {
            doors.push([[next_room - 1, next_room], [next_room, next_room + width]]);
            for _ in 1..width {
                let from = next_room - rng.random_range(1..=width);
                let to = next_room + rng.random_range(1..=width);
                let stretches = [stretch(rng, end - from), stretch(rng, to - start)];
                doors.push([[from, from + stretches[0]], [to - stretches[1], to]]);
            }
        }
        start = end + 2;
    }
    edges.shuffle(rng);
    doors.shuffle(rng);
    edges.extend(doors);
    let shapes = [0, 1].map(|side| Shape::Graphic(edges.iter().map(|both| both[side]).collect()));
    Workload::unweighted(shapes)
}

/// [`corridors`] over GF(101): an edge of the path is a unit vector, and a door is a random
/// combination of its stretch. The first exchange graph is the same, and the later ones are denser.
pub fn linear_corridors(
    rooms: impl IntoIterator<Item = usize>,
    width: usize,
    seed: u64,
) -> [Box<dyn Rank>; 2] {
    let rng = &mut ChaCha8Rng::seed_from_u64(!seed);
    corridors(rooms, width, seed).shapes.map(|shape| {
        let Shape::Graphic(edges) = shape else { unreachable!("corridors are graphs") };
        let entries = |&[from, to]: &[usize; 2]| -> (Vec<usize>, Vec<u8>) {
            (from..to).map(|row| (row, rng.random_range(1..101))).unzip()
        };
        let columns: Vec<_> = edges.iter().map(entries).collect();
        let columns = columns.iter().map(|(rows, values)| Column::sparse(rows, values));
        Box::new(Linear::prime(101, columns).expect("101 is a prime")) as _
    })
}

/// A length from 1 to `most`, with every order of magnitude as likely as any other.
fn stretch(rng: &mut ChaCha8Rng, most: usize) -> usize {
    let scale = rng.random_range(0..=most.ilog2());
    rng.random_range(1..=most >> scale)
}
