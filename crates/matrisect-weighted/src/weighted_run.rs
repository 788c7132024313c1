//! The beginning and the ending that all weighted algorithms share.

use matrisect_exchange::{Guarantee, Run};
use matrisect_oracle::{
    Element, Error, Matroid, Objective, Solution, Split, Status, Weights, heaviest_first,
};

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

    /// Works out what the certificates prove, as the verifier would, and ends the run.
    pub(crate) fn finish(
        &self,
        run: Run<'_>,
        guarantee: Guarantee,
        answer: Answer,
    ) -> Result<Solution, Error> {
        let Answer { elements, cover, split } = answer;
        let sign = self.objective.sign();
        let weight = self.weights.total(&elements);
        let mut bound = None;
        let (mut kept_cover, mut kept_split, mut proved) = (None, None, false);
        if run.wants_certificate() {
            let needs_size = self.objective.needs_max_size();
            kept_cover =
                cover.filter(|cover| needs_size && run.cover_bound(cover) == Some(elements.len()));
            let is_largest = kept_cover.is_some() || elements.len() == run.size();
            let exact_size = (needs_size && is_largest).then_some(elements.len());
            let one_sided = [true, false].into_iter().map(|first| self.one_sided_split(first));
            for split in split.into_iter().chain(one_sided) {
                let Some(best) = self.split_bound(&run, &split, &elements, exact_size)? else {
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
        split: &Split,
        elements: &[Element],
        exact_size: Option<usize>,
    ) -> Result<Option<i128>, Error> {
        let mut heaviest = Vec::new();
        for (matroid, shares) in self.matroids.into_iter().zip([split.first(), split.second()]) {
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
