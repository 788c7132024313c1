//! Greedy on a union. It runs when one matroid allows one element from each block, and the
//! elements of a block weigh the same: the k copies of an edge, when k forests are packed.
//!
//! The blocks that can be used together form a matroid (Rado, *A Theorem on Independence
//! Relations*, 1942), so greedy over blocks is exact. A block comes in by one shortest augmenting
//! path, and the invariant is that the chosen copies are independent.
//!
//! A search that finds no path has reached blocks whose chosen copies span all their other copies.
//! Those are *saturated*: no later path can use them, and the weight at which that happened is
//! their dual weight in the other matroid. On forests these are the clumps of Roskind and Tarjan,
//! *A Note on Finding Minimum-Cost Edge-Disjoint Spanning Trees*, 1985.
//!
//! A search lists at most one circuit for each of the n elements, and failed searches never reach a
//! block twice. An answer of size r thus takes O(nr) circuits.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, HeldSet, Marks, Queries, heaviest_first, hold};

use crate::Lists;
use crate::described::{Blocks, Described};
use crate::weighted_run::{Answer, Problem};

pub(super) struct Copies {
    /// The matroid of blocks.
    side: usize,
    /// The gain of each block; zero for one without elements.
    gains: Vec<i128>,
}

impl Copies {
    pub(super) fn find(problem: Problem<'_>, sides: &[Option<Described<'_>>; 2]) -> Option<Self> {
        let weights = problem.weights.as_slice();
        // With one weight any largest set will do, and the general engine finds one faster.
        weights.iter().find(|&&weight| weight != weights[0])?;
        (0..2).find_map(|side| {
            let blocks = sides[side].as_ref()?.untruncated()?.blocks()?;
            if blocks.capacities.iter().any(|&capacity| capacity > 1) {
                return None;
            }
            let mut gains = vec![0; blocks.capacities.len()];
            let mut seen = vec![false; gains.len()];
            for (element, &block) in blocks.block_of.iter().enumerate() {
                let (block, gain) = (block as usize, problem.gain(element));
                if std::mem::replace(&mut seen[block], true) && gains[block] != gain {
                    return None;
                }
                gains[block] = gain;
            }
            // The searches list whole circuits, which would cost a black box many questions.
            problem.matroids[1 - side].native_held_set()?;
            Some(Self { side, gains })
        })
    }

    pub(super) fn solve(
        self,
        run: &Run<'_>,
        problem: Problem<'_>,
        sides: &[Option<Described<'_>>; 2],
    ) -> Answer {
        let Some(blocks) = sides[self.side].as_ref().and_then(Described::blocks) else {
            return Answer::default();
        };
        let Self { side, gains } = self;
        let matroid = problem.matroids[1 - side];
        let mut packing = Packing::new(blocks, [hold(matroid), hold(matroid)]);
        let any_gain = problem.objective.needs_max_size();
        let floor = if any_gain { gains.iter().copied().min().unwrap_or(0) } else { 0 };
        let wanted = (0..gains.len())
            .filter(|&block| blocks.capacities[block] > 0 && (any_gain || gains[block] > 0));
        let mut levels = vec![floor; gains.len()];
        for block in heaviest_first(&gains, wanted) {
            if run.should_stop() {
                break;
            }
            if !packing.admit(run, block) {
                packing.saturate_reached();
                packing.reached.iter().for_each(|&other| levels[other as usize] = gains[block]);
            }
        }
        run.count(packing.queries);

        let block_of = blocks.block_of.iter().map(|&block| block as usize);
        let rest = block_of.clone().map(|block| gains[block] - levels[block]).collect();
        let shares = [rest, block_of.map(|block| levels[block]).collect()];
        let elements = packing.chosen.iter().flatten().map(|&copy| copy as usize).collect();
        Answer::from_side(side, elements, shares, |element| {
            !packing.is_saturated[blocks.block_of[element] as usize]
        })
    }
}

struct Packing<'a> {
    block_of: &'a [u32],
    copies: Lists<u32>,
    /// Per block: its copy in the set.
    chosen: Vec<Option<u32>>,
    held: Box<dyn HeldSet + 'a>,
    /// The chosen copies of the saturated blocks.
    saturated: Box<dyn HeldSet + 'a>,
    is_saturated: Vec<bool>,
    /// The blocks of the latest search, in its order.
    reached: Vec<u32>,
    is_reached: Marks,
    /// Per reached block: the element that would push its chosen copy out.
    pushed_by: Vec<u32>,
    found: Vec<Element>,
    queries: Queries,
}

impl<'a> Packing<'a> {
    fn new(blocks: Blocks<'a>, [held, saturated]: [Box<dyn HeldSet + 'a>; 2]) -> Self {
        let count = blocks.capacities.len();
        Self {
            block_of: blocks.block_of,
            copies: Lists::new(count, blocks.block_of.iter().copied().zip(0..)),
            chosen: vec![None; count],
            held,
            saturated,
            is_saturated: vec![false; count],
            reached: Vec::new(),
            is_reached: Marks::new(count),
            pushed_by: vec![0; count],
            found: Vec::new(),
            queries: Queries::default(),
        }
    }

    /// Brings a copy of `block` into the set by a breadth-first search, if that can be done.
    fn admit(&mut self, run: &Run<'_>, block: usize) -> bool {
        self.reached.clear();
        self.is_reached.clear();
        if self.reach(block) {
            return true;
        }
        let (mut next, mut is_searching) = (0, false);
        while let Some(&block) = self.reached.get(next) {
            next += 1;
            if next % 64 == 0 && run.should_stop() {
                self.reached.clear();
            }
            for index in self.copies.range(block as usize) {
                let copy = self.copies.items()[index];
                if self.chosen[block as usize] == Some(copy)
                    || !self.saturated.can_insert(copy as usize)
                {
                    continue;
                }
                if !std::mem::replace(&mut is_searching, true) {
                    self.held.begin_search();
                }
                self.found.clear();
                self.held.search_circuit(copy as usize, usize::MAX, &mut self.found);
                self.queries.searches += 1;
                for index in 0..self.found.len() {
                    let other = self.block_of[self.found[index]] as usize;
                    if !self.is_saturated[other] && !self.is_reached.contains(other) {
                        self.pushed_by[other] = copy;
                        if self.reach(other) {
                            return true;
                        }
                    }
                }
            }
        }
        false
    }

    /// Adds `block` to the search, and augments if it has a free copy.
    fn reach(&mut self, block: usize) -> bool {
        self.is_reached.insert(block);
        self.reached.push(block as u32);
        let mut spare = self.copies[block].iter().filter(|&&copy| self.chosen[block] != Some(copy));
        let Some(&free) = spare.find(|&&copy| {
            self.queries.independence += 1;
            self.held.can_insert(copy as usize)
        }) else {
            return false;
        };
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        let mut entering = free;
        loop {
            let block = self.block_of[entering as usize] as usize;
            let Some(leaving) = self.chosen[block].replace(entering) else { break };
            removed.push(leaving as usize);
            entering = self.pushed_by[block];
            added.push(entering as usize);
        }
        if !removed.is_empty() {
            self.held.exchange(&removed, &added);
        }
        self.held.insert(free as usize);
        true
    }

    fn saturate_reached(&mut self) {
        for &block in &self.reached {
            self.is_saturated[block as usize] = true;
            if let Some(copy) = self.chosen[block as usize] {
                self.saturated.try_insert(copy as usize);
            }
        }
    }
}
