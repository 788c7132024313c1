//! A local search for a good set among those that the matrices accept.
//!
//! It starts as pivoted QR does, with the column of which most is left, and then follows paths and
//! cycles of the exchange graph that improve the set's [conditioning](matrisect_oracle::floats). With
//! weights it maximises conditioning + β × gain for a rising β, as a barrier method does. So the
//! condition that the set can spare goes where it buys most, whereas a greedy pass would spend it all
//! on its first few columns. The graph only suggests moves: each is made only if the new set passes
//! the full test.

use std::cell::Cell;
use std::collections::BinaryHeap;

use matrisect_exchange::Run;
use matrisect_oracle::Element;

use super::graph::{Arc, Graph};
use super::side::Side;

/// About how many multiplications all the exchanges may take: a few seconds' worth.
const MOST_WORK: f64 = 8e9;
/// The most members for which the graph, which is dense, is built.
const MOST_MEMBERS: usize = 1024;
/// About how many elements the search considers until its last pass.
const SAMPLE: usize = 2048;
/// A descent ends after this many graphs in a row of which no move could be made.
const MOST_FRUITLESS_ROUNDS: usize = 6;
/// The least loss of conditioning that is allowed for one exchange.
const LEAST_STEP: f64 = 0.05;
/// What an exchange must earn where the condition need only be good, and where every bit of it
/// buys size or weight.
const COARSE_PROFIT: f64 = 0.25;
const FINE_PROFIT: f64 = 0.01;
/// The β at which a unit of gain outweighs any change of conditioning.
const LAST_BETA: f64 = 256.0;
/// Columns are about equally long if the binary logarithms of their lengths differ by less.
const LENGTH_STEP: f64 = 4.0;
/// The rounds of one descent times the elements that it considers, but for a few rounds.
const MOST_CONSIDERED: usize = 1 << 20;

/// A set that both matroids accept.
#[derive(Clone)]
pub(super) struct Accepted {
    /// Ascending.
    pub(super) elements: Vec<Element>,
    gain: i128,
    conditioning: f64,
}

/// A descent makes the moves with elements of `pool` that raise conditioning + `beta` × gain by at
/// least `least_profit` for each exchange.
struct Stage {
    pool: Vec<Element>,
    beta: f64,
    least_profit: f64,
}

pub(super) struct Search<'a> {
    sides: &'a [Side<'a>; 2],
    run: &'a Run<'a>,
    /// Per element; all zero without weights.
    gains: Vec<i128>,
    needs_max_size: bool,
    /// The elements that can be of use, by falling gain.
    pub(super) useful: Vec<Element>,
    /// Per element: the binary logarithm of its length.
    lengths: Vec<f64>,
    work: Cell<f64>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        sides: &'a [Side<'a>; 2],
        run: &'a Run<'a>,
        gains: Vec<i128>,
        needs_max_size: bool,
    ) -> Self {
        let useful = (0..gains.len()).filter(|&element| needs_max_size || gains[element] > 0);
        let useful = matrisect_oracle::heaviest_first(&gains, useful).collect();
        let empty = sides.each_ref().map(Side::growing);
        let length = |element| empty.iter().map(|side| side.log_residual(element)).sum();
        let lengths = (0..gains.len()).map(length).collect();
        Self { sides, run, gains, needs_max_size, useful, lengths, work: Cell::new(0.0) }
    }

    /// Counts the work of expressing `columns` by a set of `members`, if that much is left.
    fn can_afford(&self, columns: usize, members: usize) -> bool {
        let rows: usize = self.sides.iter().map(Side::height).sum();
        let work = self.work.get()
            + (columns * (members + 1)) as f64 * (2 * rows + 2 * members + 32) as f64;
        let is_affordable = work <= MOST_WORK && !self.run.should_stop();
        is_affordable.then(|| self.work.set(work)).is_some()
    }

    pub(super) fn accept(&self, mut elements: Vec<Element>) -> Option<Accepted> {
        elements.sort_unstable();
        if elements.windows(2).any(|two| two[0] == two[1]) {
            return None;
        }
        let conditioning: f64 = self.sides.iter().map(|side| side.conditioning(&elements)).sum();
        let gain = elements.iter().map(|&element| self.gains[element]).sum();
        conditioning.is_finite().then_some(Accepted { elements, gain, conditioning })
    }

    /// The least and the greatest length in `set`.
    fn range_of_lengths(&self, set: &[Element]) -> (f64, f64) {
        let lengths = set.iter().map(|&element| self.lengths[element]);
        (lengths.clone().fold(f64::MAX, f64::min), lengths.fold(f64::MIN, f64::max))
    }

    /// The better of two sets for the objective, and else the better conditioned.
    pub(super) fn better(&self, one: Accepted, other: Accepted) -> Accepted {
        let merit = |set: &Accepted| {
            (self.needs_max_size.then_some(set.elements.len()), set.gain, set.conditioning)
        };
        if merit(&other) > merit(&one) { other } else { one }
    }

    /// A well-conditioned maximal subset of `pool`. A long column spoils the condition of short
    /// ones, and can make them count as zero, so it is also tried without the longest.
    pub(super) fn pivoted(&self, pool: &[Element]) -> Accepted {
        let mut pool = pool.to_vec();
        let mut latest = self.pivot(pool.clone());
        let mut best = latest.clone();
        loop {
            let (shortest, longest) = self.range_of_lengths(&latest.elements);
            let is_even = longest - shortest < 2.0 * LENGTH_STEP;
            let ceiling =
                if is_even { shortest - 4.0 * LENGTH_STEP } else { longest - LENGTH_STEP };
            pool.retain(|&element| {
                self.lengths[element].is_finite() && self.lengths[element] < ceiling
            });
            let size = latest.elements.len();
            if size == 0 || pool.is_empty() || !self.can_afford(self.gains.len(), size) {
                return best;
            }
            latest = self.pivot(pool.clone());
            best = self.better(best, latest.clone());
        }
    }

    fn pivot(&self, mut pool: Vec<Element>) -> Accepted {
        let (mut sides, mut taken) = (self.sides.each_ref().map(Side::growing), Vec::new());
        while !pool.is_empty() && !self.run.should_stop() {
            // In whole 2^-16ths, since floats have no total order.
            let rated = pool.iter().rev().enumerate().filter_map(|(tie, &element)| {
                let residual: f64 = sides.iter().map(|side| side.log_residual(element)).sum();
                residual.is_finite().then_some(((residual * 65536.0) as i64, tie, element))
            });
            let mut queue = BinaryHeap::from_iter(rated);
            while let Some((_, _, element)) = queue.pop() {
                if sides.iter_mut().all(|side| side.held.can_insert(element)) {
                    sides.iter_mut().for_each(|side| side.take(element));
                    taken.push(element);
                    break;
                }
            }
            pool = queue.into_iter().map(|(_, _, element)| element).collect();
        }
        // The distances from the span overrate the smallest singular value, so the last few may go.
        let mut dropped = 1;
        loop {
            match self.accept(taken.clone()) {
                Some(set) => return set,
                None if taken.is_empty() => {
                    return Accepted { elements: taken, gain: 0, conditioning: 0.0 };
                }
                None => taken.truncate(taken.len().saturating_sub(1 + dropped / 4)),
            }
            dropped += 1;
        }
    }

    /// The heaviest useful elements, and ever fewer of the others.
    fn sample(&self) -> Vec<Element> {
        let stride = |at: usize| 1 + (4 * at / SAMPLE).min(self.useful.len() / SAMPLE);
        let places = std::iter::successors(Some(0), |&at| Some(at + stride(at)));
        places.map_while(|at| self.useful.get(at).copied()).collect()
    }

    /// Improves the conditioning of `start`, and its size wherever that counts, up to `most`.
    pub(super) fn widen(&self, start: Accepted, most: usize) -> Accepted {
        let sample = Stage { pool: self.sample(), beta: 0.0, least_profit: COARSE_PROFIT };
        let set = self.descend(start, sample, &mut { f64::INFINITY });
        if set.elements.len() >= most {
            return set;
        }
        let all = Stage { pool: self.useful.clone(), beta: 0.0, least_profit: FINE_PROFIT };
        self.descend(set, all, &mut { f64::INFINITY })
    }

    /// Trades conditioning for gain, by a β that doubles. It starts where all gains count for little.
    pub(super) fn trade(&self, mut set: Accepted) -> Accepted {
        let gains = [self.useful.first(), self.useful.last()];
        let [Some(&heaviest), Some(&lightest)] = gains else { return set };
        let mut beta = 1.0 / (self.gains[heaviest] - self.gains[lightest] + 1) as f64;
        let (sample, mut step, mut factor) = (self.sample(), f64::INFINITY, 2.0);
        while beta < LAST_BETA {
            let before = set.elements.clone();
            set = self.descend(
                set,
                Stage { pool: sample.clone(), beta, least_profit: FINE_PROFIT },
                &mut step,
            );
            factor = if set.elements == before { factor * 2.0 } else { 2.0 };
            (beta, step) = (beta * factor, step * 4.0);
        }
        self.finish(set)
    }

    /// Makes every move that is found to raise the gain.
    pub(super) fn finish(&self, set: Accepted) -> Accepted {
        let all = Stage { pool: self.useful.clone(), beta: LAST_BETA, least_profit: FINE_PROFIT };
        self.descend(set, all, &mut { f64::INFINITY })
    }

    /// Makes the moves of a `stage`. No exchange loses more conditioning than `step`, which shrinks
    /// when a move ends in a dependent set.
    fn descend(&self, mut set: Accepted, stage: Stage, step: &mut f64) -> Accepted {
        let (Stage { mut pool, beta, least_profit }, mut fruitless) = (stage, 0);
        for _ in 0..(MOST_CONSIDERED / pool.len().max(1)).max(2 * MOST_FRUITLESS_ROUNDS) {
            let size = set.elements.len();
            if fruitless == MOST_FRUITLESS_ROUNDS
                || size > MOST_MEMBERS
                || !self.can_afford(pool.len(), size)
            {
                break;
            }
            let members = set.elements.clone();
            let mut graph = Graph::new(size, least_profit);
            self.fill(&mut graph, &members, &pool, beta, *step);
            let cap = if self.needs_max_size { 0.0 } else { f64::INFINITY };
            let is_wanted = |path: &Vec<Arc>| {
                self.needs_max_size || path.iter().map(|arc| arc.profit).sum::<f64>() > 0.0
            };
            let mut moves = Vec::from_iter(graph.swaps().into_iter().map(|swap| vec![swap]));
            if moves.is_empty() {
                moves.extend(graph.cycle());
            }
            moves.splice(..0, graph.augmenting_path(cap).filter(is_wanted));
            if moves.is_empty() {
                break;
            }
            for arcs in &moves {
                if let Some(next) = self.after(&set, &members, arcs, beta) {
                    set = next;
                }
            }
            if set.elements != members {
                fruitless = 0;
                continue;
            }
            fruitless += 1;
            for arcs in &moves {
                let worst = arcs
                    .iter()
                    .min_by(|one, other| one.conditioning.total_cmp(&other.conditioning));
                let Some(worst) = worst else { continue };
                match -worst.conditioning / 2.0 {
                    half if half > LEAST_STEP && arcs[0].head < members.len() => {
                        *step = step.min(half)
                    }
                    _ => pool.retain(|&element| element != worst.element),
                }
            }
        }
        set
    }

    fn fill(&self, graph: &mut Graph, members: &[Element], pool: &[Element], beta: f64, step: f64) {
        let terminal = members.len();
        let [mut first, mut second] = self.sides.each_ref().map(|side| side.around(members));
        let (mut tails, mut heads) = (Vec::new(), Vec::new());
        let outside = pool.iter().filter(|element| members.binary_search(element).is_err());
        for &element in outside.take_while(|_| !self.run.should_stop()) {
            first.replacements(element, &mut tails);
            second.replacements(element, &mut heads);
            for &(head, in_second) in &heads {
                let lost = members.get(head).map_or(0, |&member| self.gains[member]);
                let gained = beta * (self.gains[element] - lost) as f64;
                for &(tail, in_first) in &tails {
                    let conditioning = in_first + in_second;
                    if conditioning >= -step || tail == terminal || head == terminal {
                        graph.offer(
                            tail,
                            Arc { element, head, conditioning, profit: conditioning + gained },
                        );
                    }
                }
            }
        }
    }

    /// `set` after a move that was found for `members`, if it is still possible and an improvement.
    fn after(
        &self,
        set: &Accepted,
        members: &[Element],
        arcs: &[Arc],
        beta: f64,
    ) -> Option<Accepted> {
        let mut elements = set.elements.clone();
        for leaving in arcs.iter().filter_map(|arc| members.get(arc.head)) {
            elements.remove(elements.binary_search(leaving).ok()?);
        }
        elements.extend(arcs.iter().map(|arc| arc.element));
        self.can_afford(elements.len(), elements.len()).then_some(())?;
        let next = self.accept(elements)?;
        let profit = next.conditioning - set.conditioning + beta * (next.gain - set.gain) as f64;
        let has_grown = self.needs_max_size && next.elements.len() > set.elements.len();
        (has_grown || profit > 0.0).then_some(next)
    }
}
