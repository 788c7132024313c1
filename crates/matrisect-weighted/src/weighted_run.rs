//! The beginning and the ending that all weighted algorithms share.

use matrisect_exchange::{Guarantee, Run};
use matrisect_oracle::{
    Element, Error, Matroid, Objective, Solution, Split, Status, Weights, heaviest_first,
};

use crate::described::{Blocks, Described};

/// A weighted problem whose parts fit together.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) matroids: [&'a dyn Matroid; 2],
    pub(crate) weights: &'a Weights,
    pub(crate) objective: Objective,
}

/// What an algorithm ends with. A stopped one may lack either certificate.
#[derive(Default)]
pub(crate) struct Answer {
    pub(crate) elements: Vec<Element>,
    pub(crate) cover: Option<Vec<Element>>,
    pub(crate) split: Option<Split>,
}

impl Answer {
    /// An answer as matroid `side` sees it: its own `shares` come first, and the cover charges it
    /// with the elements that are `its_own`.
    pub(crate) fn from_side(
        side: usize,
        elements: Vec<Element>,
        mut shares: [Vec<i128>; 2],
        its_own: impl Fn(Element) -> bool,
    ) -> Self {
        shares.swap(0, side);
        let [first, second] = shares;
        let cover = (0..first.len()).filter(|&element| its_own(element) == (side == 0)).collect();
        Self { elements, cover: Some(cover), split: Some(Split::new(1, first, second)) }
    }
}

impl<'a> Problem<'a> {
    pub(crate) fn new(
        algorithm: &'static str,
        matroids: [&'a dyn Matroid; 2],
        weights: &'a Weights,
        objective: Objective,
    ) -> Result<Self, Error> {
        let size = Error::check_sizes(matroids[0].size(), matroids[1].size())?;
        if weights.as_slice().len() != size {
            return Err(Error::WeightCount { weights: weights.as_slice().len(), size });
        }
        if !objective.is_weighted() {
            let solves = "the weighted objectives";
            return Err(Error::UnsupportedObjective { algorithm, objective, solves });
        }
        Ok(Self { matroids, weights, objective })
    }

    /// The weight of `element`, negated if the objective minimises.
    #[inline]
    pub(crate) fn gain(&self, element: Element) -> i128 {
        self.objective.sign() * self.weights.as_slice()[element]
    }

    /// The greatest absolute value of a weight.
    pub(crate) fn largest_magnitude(&self) -> u128 {
        self.weights.as_slice().iter().map(|weight| weight.unsigned_abs()).max().unwrap_or(0)
    }

    /// Works out what the certificates prove, as the verifier would, and ends the run.
    pub(crate) fn finish(
        &self,
        run: Run<'_>,
        guarantee: Guarantee,
        answer: Answer,
    ) -> Result<Solution, Error> {
        self.finish_described(run, guarantee, answer, &[None, None])
    }

    /// Like [`finish`](Self::finish), but in linear time on the `sides` that are blocks.
    pub(crate) fn finish_described(
        &self,
        run: Run<'_>,
        guarantee: Guarantee,
        answer: Answer,
        sides: &[Option<Described<'_>>; 2],
    ) -> Result<Solution, Error> {
        let Answer { elements, cover, split } = answer;
        let elements = run.confirm(self.no_worse_than_start(&run, elements));
        let split = split.filter(|split| !run.certifies(guarantee) || self.is_covered_by(split));
        let sign = self.objective.sign();
        let weight = self.weights.total(&elements);
        let mut bound = None;
        let (mut kept_cover, mut kept_split, mut proved) = (None, None, false);
        if run.certifies(guarantee) {
            let needs_size = self.objective.needs_max_size();
            let proves_size = |cover: &Vec<Element>| {
                fills_blocks(sides, cover, &elements)
                    || run.cover_bound(cover) == Some(elements.len())
            };
            kept_cover = cover.filter(|cover| needs_size && proves_size(cover));
            let is_largest = kept_cover.is_some() || elements.len() == run.size();
            let exact_size = (needs_size && is_largest).then_some(elements.len());
            let one_sided = [true, false].into_iter().map(|first| self.one_sided_split(first));
            for split in split.into_iter().chain(one_sided) {
                let Some(best) = self.split_bound(&run, sides, &split, &elements, exact_size)?
                else {
                    break;
                };
                if bound.is_none_or(|bound| best < bound) {
                    (bound, kept_split) = (Some(best), Some(split));
                }
                proved = bound == Some(sign * weight) && (exact_size.is_some() || !needs_size);
                if proved {
                    break;
                }
            }
        }
        let bound =
            bound.unwrap_or_else(|| (0..run.size()).map(|element| self.gain(element).max(0)).sum());
        if bound < sign * weight {
            run.contradict("the set is heavier than its splitting allows");
        }
        let status = run.status(guarantee, proved);
        let solution = Solution::new(self.objective, status, elements)
            .with_weight(weight)
            .with_bound(if status == Status::Optimal { weight } else { sign * bound })
            .with_cover(kept_cover)
            .with_split(kept_split);
        run.deliver(solution)
    }

    /// A run that is stopped early still has its warm start.
    fn no_worse_than_start(&self, run: &Run<'_>, elements: Vec<Element>) -> Vec<Element> {
        let merit = |set: &[Element]| {
            let size = if self.objective.needs_max_size() { set.len() } else { 0 };
            (size, self.objective.sign() * self.weights.total(set))
        };
        let start = run.warm_start();
        match !start.is_empty() && merit(start) > merit(&elements) {
            true => start.to_vec(),
            false => elements,
        }
    }

    fn is_covered_by(&self, split: &Split) -> bool {
        let (weights, factor) = (self.weights.as_slice(), self.objective.sign() * split.scale());
        let mut shares = split.first().iter().zip(split.second()).zip(weights);
        shares.len() == weights.len()
            && shares.all(|((first, second), weight)| first + second >= factor * weight)
    }

    /// The splitting that gives all the weight to one matroid.
    fn one_sided_split(&self, to_first: bool) -> Split {
        let size = self.weights.as_slice().len();
        let (all, none) = ((0..size).map(|element| self.gain(element)).collect(), vec![0; size]);
        if to_first { Split::new(1, all, none) } else { Split::new(1, none, all) }
    }

    /// The most that `split` lets a set gain. `None` if a stopped run has no time left for it.
    fn split_bound(
        &self,
        run: &Run<'_>,
        sides: &[Option<Described<'_>>; 2],
        split: &Split,
        elements: &[Element],
        exact_size: Option<usize>,
    ) -> Result<Option<i128>, Error> {
        let mut heaviest = Vec::new();
        for (side, shares) in [split.first(), split.second()].into_iter().enumerate() {
            let (matroid, described) = (self.matroids[side], sides[side].as_ref());
            if described.is_some_and(|it| is_heaviest(it, shares, elements, exact_size.is_some())) {
                heaviest.extend(elements.iter().map(|&element| shares[element]));
                continue;
            }
            // The set itself fills the places that nothing heavier takes.
            let floor = exact_size.and(elements.iter().map(|&element| shares[element]).min());
            let heavier = (0..shares.len()).filter(|&element| shares[element] > floor.unwrap_or(0));
            let fillers =
                elements.iter().copied().filter(|&element| Some(shares[element]) == floor);
            let order = heaviest_first(shares, heavier).chain(fillers);
            let limit = exact_size.unwrap_or(usize::MAX);
            let Some(taken) = run.certifying_greedy(matroid, order, limit) else {
                return Ok(None);
            };
            heaviest.extend(taken.into_iter().map(|element| shares[element]));
        }
        split.unscaled_sum(heaviest).map(Some)
    }
}

/// Whether `described` is blocks, and no exchange makes `set` heavier there. Unless `keeps_size`,
/// neither does adding or dropping an element.
fn is_heaviest(
    described: &Described<'_>,
    shares: &[i128],
    set: &[Element],
    keeps_size: bool,
) -> bool {
    let Some(Blocks { block_of, capacities }) = described.blocks() else { return false };
    let lightest = set.iter().map(|&element| shares[element]).min();
    if !keeps_size && lightest.is_some_and(|lightest| lightest < 0) {
        return false;
    }
    // The share that an element must pass to get in; `None` where none can.
    let to_enter =
        if keeps_size || described.limit == Some(set.len()) { lightest } else { Some(0) };
    let mut blocks: Vec<_> = capacities.iter().map(|&room| (room, None::<i128>)).collect();
    let mut is_held = vec![false; shares.len()];
    for &element in set {
        let (room, least) = &mut blocks[block_of[element] as usize];
        *room = room.saturating_sub(1);
        *least = Some(shares[element].min(least.unwrap_or(shares[element])));
        is_held[element] = true;
    }
    let bars: Vec<_> =
        blocks.into_iter().map(|(room, least)| if room == 0 { least } else { to_enter }).collect();
    shares.iter().zip(block_of).zip(is_held).all(|((&share, &block), is_held)| {
        bars[block as usize].is_none_or(|bar| share <= bar) || is_held
    })
}

/// Whether `cover` charges every element to one matroid of blocks, of which `set` is a base.
fn fills_blocks(sides: &[Option<Described<'_>>; 2], cover: &[Element], set: &[Element]) -> bool {
    (0..2).any(|side| {
        let Some(Blocks { block_of, capacities }) =
            sides[side].as_ref().and_then(Described::blocks)
        else {
            return false;
        };
        let is_whole = cover.len() == if side == 0 { block_of.len() } else { 0 };
        let rank = || {
            let mut sizes = vec![0; capacities.len()];
            block_of.iter().for_each(|&block| sizes[block as usize] += 1);
            sizes.iter().zip(capacities).map(|(size, room)| *room.min(size) as usize).sum::<usize>()
        };
        let room: u64 = capacities.iter().copied().map(u64::from).sum();
        is_whole && (room == set.len() as u64 || set.len() == rank())
    })
}
