//! Lagrangian relaxation of a partition matroid with a few large blocks: budgets, quotas, a total.
//!
//! All the elements of a block pay one price, and bids raise it for each of them in turn. A greedy
//! pass is many times cheaper than a round of bids. So each block gets a multiplier, a pass over
//! the other matroid shows which blocks are overfilled, and the multipliers follow. They need only
//! come near, since the auction goes on from wherever they end.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Queries, Split, Structure, checkpoint, heaviest_first, hold};

use super::shifted::Shifted;

/// The least capacity from which a block's load follows its multiplier smoothly enough.
const LARGE_BLOCK: usize = 32;
/// The passes in which the misplaced elements must halve. The steps need about so many to adapt.
const PASSES_PER_HALVING: usize = 8;
/// The passes end when at most one chosen element in this many is in the wrong block.
const CHOSEN_PER_MISPLACED: usize = 256;
/// With more misplaced than one in this many, the auction does better from nothing.
const LEAST_CHOSEN_PER_MISPLACED: usize = 16;

/// A block's multiplier. Its step grows while the block stays too full or too empty, and halves
/// when that turns, which needs no knowledge of how elements respond.
#[derive(Clone, Copy)]
struct Multiplier {
    value: i128,
    step: i128,
    direction: i128,
}

impl Multiplier {
    /// The part of a block's `excess` that this should answer. A block with room needs no price.
    fn error(&self, excess: isize) -> isize {
        if self.value == 0 { excess.max(0) } else { excess }
    }

    fn follow(&mut self, excess: isize, most: i128) {
        let direction = self.error(excess).signum() as i128;
        match direction * self.direction {
            1 => self.step = (self.step + self.step / 4).min(most),
            -1 => self.step = (self.step / 2).max(1),
            _ => self.step -= self.step / 4,
        }
        self.value = (self.value + direction * self.step).clamp(0, most);
        self.direction = direction;
    }
}

/// The last pass's set and the split that its multipliers give, if most of the leader's rank lies
/// in large blocks and the multipliers come near their optimum.
pub(super) fn relax(run: &mut Run<'_>, shifted: &Shifted<'_>) -> Option<(Vec<Element>, Split)> {
    let relaxed = shifted.scaling.leader;
    let structure = shifted.problem.matroids[relaxed].structure();
    let Structure::Blocks { block_of, capacities } =
        structure.filter(|blocks| blocks.fits(run.size()))?
    else {
        return None;
    };
    let ranks = capacities.iter().map(|&capacity| capacity as usize);
    if 2 * ranks.clone().filter(|&rank| rank >= LARGE_BLOCK).sum::<usize>() <= ranks.sum() {
        return None;
    }
    run.emit_stage("pricing");
    let (weight, scaling) = (shifted.weight(), shifted.scaling);
    let first = Multiplier { value: 0, step: shifted.typical_gap / 4 + 1, direction: 0 };
    let (mut multipliers, mut taken) = (vec![first; capacities.len()], Vec::new());
    let (mut fewest, mut earlier_fewest) = (usize::MAX, usize::MAX);
    for passes in 1.. {
        let profit = |(element, &block): (Element, &u32)| {
            weight(element) - multipliers[block as usize].value
                + tie_breaker(element, scaling.scale)
        };
        let profits: Vec<_> = block_of.iter().enumerate().map(profit).collect();
        taken = greedy_pass(run, shifted, 1 - relaxed, &profits)?;
        let mut excesses: Vec<_> =
            capacities.iter().map(|&capacity| -(capacity as isize)).collect();
        taken.iter().for_each(|&element| excesses[block_of[element] as usize] += 1);
        let errors = multipliers.iter().zip(&excesses).map(|(price, &excess)| price.error(excess));
        let misplaced: usize = errors.map(isize::unsigned_abs).sum();
        fewest = fewest.min(misplaced);
        let has_stalled = passes % PASSES_PER_HALVING == 0 && fewest >= earlier_fewest / 2;
        if has_stalled && LEAST_CHOSEN_PER_MISPLACED * misplaced > taken.len() {
            return None;
        } else if has_stalled || CHOSEN_PER_MISPLACED * misplaced <= taken.len() {
            break;
        } else if passes == 1 || passes % PASSES_PER_HALVING == 0 {
            earlier_fewest = fewest;
        }
        for (multiplier, excess) in multipliers.iter_mut().zip(excesses) {
            multiplier.follow(excess, scaling.largest_weight);
        }
    }
    let price = |&block: &u32| multipliers[block as usize].value / scaling.scale;
    let prices: Vec<_> = block_of.iter().map(price).collect();
    let profit = |(element, price): (Element, &i128)| shifted.problem.gain(element) - price;
    let profits = prices.iter().enumerate().map(profit).collect();
    let (first, second) = if relaxed == 0 { (prices, profits) } else { (profits, prices) };
    Some((taken, Split::new(1, first, second)))
}

/// The heaviest independent set of matroid `side`, of the size that qualifies. `None` if the run is
/// stopped.
fn greedy_pass(
    run: &Run<'_>,
    shifted: &Shifted<'_>,
    side: usize,
    profits: &[i128],
) -> Option<Vec<Element>> {
    let most = shifted.scaling.size.unwrap_or(shifted.rank(side));
    let wanted = (0..profits.len()).filter(|&element| profits[element] > 0);
    let mut asked = Queries::default();
    let taken = run.unless_stopped(|| {
        let (mut held, mut taken) = (hold(shifted.problem.matroids[side]), Vec::new());
        for batch in Vec::from_iter(heaviest_first(profits, wanted)).chunks(128) {
            if taken.len() < most {
                checkpoint(batch.len());
                asked.independence += batch.len() as u64;
                held.prefetch(batch);
                taken.extend(batch.iter().filter(|&&element| held.try_insert(element)));
            }
        }
        taken.truncate(most);
        taken
    });
    run.count(asked);
    taken.filter(|_| !run.should_stop())
}

/// Up to a quarter of a unit. Without it, elements that tie would all come and go together.
fn tie_breaker(element: Element, scale: i128) -> i128 {
    const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (element as u64).wrapping_mul(GOLDEN);
    let fraction = (mixed ^ (mixed >> 32)).wrapping_mul(GOLDEN) >> 32;
    (i128::from(fraction) * scale) >> 34
}
