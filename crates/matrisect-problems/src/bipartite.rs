//! Pairs between two sides with capacities: what matching and selecting have in common.

use std::sync::OnceLock;

use super::graph::{Buckets, marks, positions, renumber};
use super::model::{Grouping, Model, Origin};
use super::reduction::Shared;
use super::statement::Allowed;
use crate::Error;

/// The first and the second number of every pair.
pub(super) fn columns(pairs: &[[usize; 2]]) -> [Shared<usize>; 2] {
    [0, 1].map(|side| Shared::new(pairs.iter().map(|pair| pair[side]).collect()))
}

pub(super) struct Bipartite {
    pub(super) ends: [Shared<usize>; 2],
    /// Per side and vertex. Without them each is 1, and the vertices' numbers may be sparse.
    pub(super) capacities: Option<[Shared<usize>; 2]>,
    /// Only an explanation needs this.
    dense: OnceLock<[Dense; 2]>,
}

/// One side, with its vertices numbered densely.
struct Dense {
    ends: Shared<usize>,
    /// The user's number for each vertex.
    names: Vec<usize>,
}

impl Bipartite {
    /// An error calls the capacities `option`.
    pub(super) fn new(
        ends: [Shared<usize>; 2],
        capacities: Option<[Shared<usize>; 2]>,
        option: &'static str,
    ) -> Result<Self, Error> {
        Error::check_sizes(ends[0].len(), ends[1].len())?;
        for (side, capacities) in capacities.iter().flatten().enumerate() {
            if let Some(item) = ends[side].iter().position(|&end| end >= capacities.len()) {
                let (end, count) = (ends[side][item], capacities.len());
                let reason = format!(
                    "item {item} has number {end} in place {side}, but only {count} are listed there"
                );
                return Err(Error::InvalidOption { option, reason });
            }
        }
        Ok(Self { ends, capacities, dense: OnceLock::new() })
    }

    pub(super) fn len(&self) -> usize {
        self.ends[0].len()
    }

    pub(super) fn model(&self) -> Model {
        let side = |side: usize| match (self.ends[side].clone(), &self.capacities) {
            (ends, Some(all)) => Grouping::at_most(Origin::Role(side), ends, all[side].clone()),
            (ends, None) => Grouping::one_each(Origin::Role(side), ends),
        };
        Model::new(self.len(), Vec::new(), (0..2).map(side).collect())
    }

    fn dense(&self) -> &[Dense; 2] {
        let side = |side: usize| match &self.capacities {
            Some(capacities) => {
                let names = (0..capacities[side].len()).collect();
                Dense { ends: self.ends[side].clone(), names }
            }
            None => {
                let mut ends = self.ends[side].to_vec();
                Dense { names: renumber(&mut ends), ends: ends.into() }
            }
        };
        self.dense.get_or_init(|| [0, 1].map(side))
    }

    /// A pair's vertex on one side, by the dense numbers that the methods below speak in.
    #[inline]
    pub(super) fn end(&self, pair: usize, side: usize) -> usize {
        self.dense()[side].ends[pair]
    }

    pub(super) fn capacity(&self, side: usize, vertex: usize) -> usize {
        self.capacities.as_ref().map_or(1, |capacities| capacities[side][vertex])
    }

    /// The user's numbers for the vertices whose flags are true.
    pub(super) fn named(&self, side: usize, flags: impl IntoIterator<Item = bool>) -> Vec<usize> {
        positions(flags).into_iter().map(|vertex| self.dense()[side].names[vertex]).collect()
    }

    /// How many of these pairs each vertex of one side is in.
    pub(super) fn loads(&self, side: usize, pairs: impl Iterator<Item = usize>) -> Vec<usize> {
        let Dense { ends, names } = &self.dense()[side];
        let mut loads = vec![0; names.len()];
        pairs.for_each(|pair| loads[ends[pair]] += 1);
        loads
    }

    /// Checks that `chosen` are the numbers of a largest matching.
    pub(super) fn check_largest(&self, chosen: &[usize]) -> Result<(), Error> {
        Error::check_subset("the matching", chosen, self.len())?;
        let is_overfull = |side: usize| {
            let loads = self.loads(side, chosen.iter().copied());
            (0..loads.len()).any(|vertex| loads[vertex] > self.capacity(side, vertex))
        };
        let reason = match (0..2).any(is_overfull) {
            true => "two of its pairs share a vertex",
            false if self.is_maximum(chosen, &Allowed::default()) => return Ok(()),
            false => "there is a larger one",
        };
        Err(Error::InvalidOption { option: "matching", reason: reason.into() })
    }

    fn with_room(&self, side: usize, chosen: &[usize]) -> Vec<usize> {
        let loads = self.loads(side, chosen.iter().copied());
        (0..loads.len()).filter(|&vertex| loads[vertex] < self.capacity(side, vertex)).collect()
    }

    /// Which vertices of `side`, and which of the other side, alternating paths reach from those
    /// on `side` that have room.
    pub(super) fn reach(&self, side: usize, chosen: &[usize], allowed: &Allowed) -> [Vec<bool>; 2] {
        let (near, far) = (&self.dense()[side], &self.dense()[1 - side]);
        let (starts, offset) = (self.with_room(side, chosen), near.names.len());
        if starts.is_empty() {
            return [vec![false; offset], vec![false; far.names.len()]];
        }
        let is_chosen = marks(self.len(), chosen.iter().copied());
        let arcs = allowed.among(self.len()).map(|pair| {
            let (near, far) = (near.ends[pair], offset + far.ends[pair]);
            if is_chosen[pair] { [far, near] } else { [near, far] }
        });
        let mut reached = Buckets::new(offset + far.names.len(), arcs).reach(starts);
        let far = reached.split_off(offset);
        [reached, far]
    }

    /// Whether no alternating path joins two vertices that have room.
    pub(super) fn is_maximum(&self, chosen: &[usize], allowed: &Allowed) -> bool {
        let ends = self.with_room(1, chosen);
        ends.is_empty() || {
            let [_, far] = self.reach(0, chosen, allowed);
            !ends.iter().any(|&end| far[end])
        }
    }
}

/// The sets of two or more allowed pairs with the same ends, where both ends could take two.
pub(super) fn parallel_pairs(model: &Model, allowed: &Allowed) -> Vec<Vec<usize>> {
    let ends @ [left, right] = [0, 1].map(|side| &model.groupings[side].group_of[..]);
    let capacities = [0, 1].map(|side| &model.groupings[side].most[..]);
    if capacities.iter().any(|side| side.iter().all(|&capacity| capacity < 2))
        || left.iter().zip(right).is_sorted_by(|a, b| a < b)
    {
        return Vec::new();
    }
    let takes_two = |&pair: &usize| (0..2).all(|it| capacities[it][ends[it][pair]] > 1);
    let pairs = allowed.among(left.len()).filter(takes_two);
    let by_left = Buckets::new(capacities[0].len(), pairs.map(|pair| [left[pair], pair]));
    // Per right vertex, the first pair that it has with the left vertex of the moment.
    let (mut firsts, mut repeats) = (vec![None; capacities[1].len()], Vec::new());
    for vertex in 0..capacities[0].len() {
        for &pair in by_left.get(vertex) {
            match firsts[right[pair]] {
                Some((owner, first)) if owner == vertex => repeats.push([first, pair]),
                _ => firsts[right[pair]] = Some((vertex, pair)),
            }
        }
    }
    repeats.sort_unstable();
    let whole = |run: &[[usize; 2]]| {
        std::iter::once(run[0][0]).chain(run.iter().map(|&[_, pair]| pair)).collect()
    };
    repeats.chunk_by(|a, b| a[0] == b[0]).map(whole).collect()
}
