//! Instances with wide distance layers, on which refining an augmenting set takes work.
//!
//! Each lists first a common independent set that greedy takes whole and cannot extend.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::workloads::{Shape, Workload};

/// The shape of an instance in which each matroid is a row of rooms of equal rank.
///
/// Greedy fills the `depth` inner rooms of both. Every other element lies one room further on in
/// the second matroid than in the first, and among them is a set that fills `depth` + 1 rooms. With
/// a depth of 1, greedy gets exactly half.
#[derive(Clone, Copy, Debug)]
pub struct Rooms {
    /// The number of inner rooms.
    pub depth: usize,
    /// The rank of a room, at least 1.
    pub width: usize,
    /// The number of random elements from each room to the next, besides the planted ones.
    pub extra: usize,
}

impl Rooms {
    /// The size of the largest common independent set.
    pub fn optimum(self) -> usize {
        (self.depth + 1) * self.width
    }

    /// Two partition matroids, with `width` blocks in a room.
    pub fn partitions(self, seed: u64) -> Workload {
        let place = |rng: &mut ChaCha8Rng, room: usize, index: Option<usize>, _| {
            room * self.width + index.unwrap_or_else(|| rng.random_range(0..self.width))
        };
        Workload::unweighted(self.elements(seed, place).map(Shape::Partition))
    }

    /// Two graphic matroids, with `width` + 1 vertices in a room.
    pub fn graphs(self, seed: u64) -> Workload {
        let place = |rng: &mut ChaCha8Rng, room: usize, index: Option<usize>, _| {
            let index = index.unwrap_or_else(|| rng.random_range(0..self.width));
            [index + 1, rng.random_range(0..=index)].map(|end| room * (self.width + 1) + end)
        };
        Workload::unweighted(self.elements(seed, place).map(Shape::Graphic))
    }

    /// The columns of two binary matroids, with `width` rows in a room and 128 rows at most. A
    /// column may also reach into a room where that gives the exchange graph only arcs that lead
    /// back, so that the layers are not separate.
    pub fn columns(self, seed: u64) -> [Vec<u128>; 2] {
        let place = |rng: &mut ChaCha8Rng, room: usize, index: Option<usize>, side: usize| {
            let index = index.unwrap_or_else(|| rng.random_range(0..self.width));
            let mut column = 1 << (room * self.width + rng.random_range(0..=index));
            column |= 1 << (room * self.width + index);
            let back = if side == 0 { room + 1..self.depth + 1 } else { 1..room };
            if !back.is_empty() && rng.random() {
                column |= 1 << rng.random_range(back.start * self.width..back.end * self.width);
            }
            column
        };
        self.elements(seed, place)
    }

    /// `place` gives an element's data from its room, its index in a base of that room if it is
    /// planted, and the matroid.
    fn elements<T: Copy>(
        self,
        seed: u64,
        place: impl Fn(&mut ChaCha8Rng, usize, Option<usize>, usize) -> T,
    ) -> [Vec<T>; 2] {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut between = |from: usize, to: usize, extra: usize| {
            let mut order: Vec<_> = (0..self.width).collect();
            order.shuffle(rng);
            let planted = order.into_iter().enumerate().map(|(i, j)| [Some(i), Some(j)]);
            let all = planted.chain(std::iter::repeat_n([None; 2], extra));
            all.map(|[i, j]| [place(rng, from, i, 0), place(rng, to, j, 1)]).collect::<Vec<_>>()
        };
        let mut all: Vec<_> = (1..=self.depth).flat_map(|room| between(room, room, 0)).collect();
        all.extend((0..=self.depth).flat_map(|room| between(room, room + 1, self.extra)));
        all[self.depth * self.width..].shuffle(rng);
        [0, 1].map(|side| all.iter().map(|both| both[side]).collect())
    }
}

/// Graphic [`Rooms`] of about `size` elements, on which greedy gets exactly half.
pub fn half_greedy(size: usize, seed: u64) -> Workload {
    Rooms { depth: 1, width: size.div_ceil(7), extra: 2 * size / 7 }.graphs(seed)
}

/// Partition [`Rooms`] of about `size` elements, four deep.
pub fn deep_rooms(size: usize, seed: u64) -> Workload {
    Rooms { depth: 4, width: size.div_ceil(19), extra: 2 * size / 19 }.partitions(seed)
}

/// A bipartite graph in which each of `sources` free vertices has `tries` matched neighbours, of
/// which only the last leads on to a free vertex. Every Refine gets past one try.
pub fn decoys(sources: usize, tries: usize) -> Workload {
    Workload::bipartite(&decoy_edges(sources, tries))
}

pub(crate) fn decoy_edges(sources: usize, tries: usize) -> Vec<[usize; 2]> {
    let matched = sources * tries;
    let mut edges: Vec<_> = (0..matched).map(|vertex| [vertex; 2]).collect();
    edges.extend((0..matched).map(|vertex| [matched + vertex % sources, vertex]));
    edges.extend((matched.saturating_sub(sources)..matched).map(|end| [end, matched + end]));
    edges
}

/// A bipartite graph with `paths` augmenting paths of three edges, each with `alleys` wrong last
/// edges that come before the right one. Refining two layers at a time gets past one of them in a
/// pass, and refining three layers gets past all (Remark 24 of Blikstad's paper).
pub fn blind_alleys(paths: usize, alleys: usize) -> Workload {
    let mut edges: Vec<_> = (0..=paths).map(|vertex| [vertex; 2]).collect();
    edges.extend((0..paths * alleys).map(|alley| [alley % paths, paths]));
    edges.extend((0..paths).map(|path| [path, paths + 1 + path]));
    edges.extend((0..paths).map(|path| [paths + 1 + path, path]));
    Workload::bipartite(&edges)
}
