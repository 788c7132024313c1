//! The greedy algorithm (Edmonds, *Matroids and the Greedy Algorithm*, 1971). It runs when one
//! matroid is uniform, and so only limits the size.
//!
//! The other matroid, truncated to that limit, is a matroid too. So after each step the set is a
//! heaviest one of its size. It takes one sort and at most one independence query for each element.
//! In the weight splitting, the limit gives every element the last gain taken, and the other
//! matroid the rest.

use matrisect_exchange::Run;
use matrisect_oracle::{Queries, heaviest_first, hold};

use crate::described::{Blocks, Described};
use crate::weighted_run::{Answer, Problem};

pub(super) struct Limit {
    /// The matroid that only limits the size.
    side: usize,
    size: usize,
}

impl Limit {
    pub(super) fn find(sides: &[Option<Described<'_>>; 2]) -> Option<Self> {
        (0..2).find_map(|side| {
            let described = sides[side].as_ref()?;
            let size = only_limit(described.blocks()?)?;
            Some(Self { side, size: size.min(described.limit.unwrap_or(size)) })
        })
    }

    pub(super) fn solve(self, run: &Run<'_>, problem: Problem<'_>) -> Answer {
        let mut gains: Vec<_> = (0..run.size()).map(|element| problem.gain(element)).collect();
        let any_gain = problem.objective.needs_max_size();
        let wanted = (0..gains.len()).filter(|&element| any_gain || gains[element] > 0);
        let mut held = hold(problem.matroids[1 - self.side]);
        let (mut elements, mut asked) = (Vec::new(), Queries::default());
        for element in heaviest_first(&gains, wanted) {
            if elements.len() == self.size || run.should_stop() {
                break;
            }
            asked.independence += 1;
            if held.try_insert(element) {
                elements.push(element);
            }
        }
        run.count(asked);

        let is_full = elements.len() == self.size;
        let last_gain = elements.last().map(|&element| gains[element]);
        let charge = match is_full && !any_gain {
            true => last_gain.unwrap_or_else(|| gains.iter().copied().max().unwrap_or(0)),
            false => 0,
        };
        gains.iter_mut().for_each(|gain| *gain -= charge);
        let charges = vec![charge; gains.len()];
        Answer::from_side(self.side, elements, [charges, gains], |_| is_full)
    }
}

/// The size that `blocks` allow, if they forbid nothing else.
fn only_limit(blocks: Blocks<'_>) -> Option<usize> {
    let Some(&first) = blocks.block_of.first() else { return Some(0) };
    if blocks.block_of.iter().all(|&block| block == first) {
        return Some(blocks.capacities[first as usize] as usize);
    }
    let mut loads = vec![0; blocks.capacities.len()];
    let fits = |&block: &u32| {
        loads[block as usize] += 1;
        loads[block as usize] <= blocks.capacities[block as usize]
    };
    blocks.block_of.iter().all(fits).then_some(blocks.block_of.len())
}
