//! Stops while native held sets are in use, which refuse any move to a dependent set.

use std::cell::Cell;

use matrisect_oracle::{Element, HeldSet, Matroid, Rank, from_fn, hold};
use matrisect_unweighted::{Options, Stop};

use crate::{ALGORITHMS, deep, vary};

/// Passes off the held set of the black box `hidden` as native.
struct Native<'m, M> {
    hidden: M,
    real: &'m dyn Rank,
}

impl<M: Matroid> Matroid for Native<'_, M> {
    fn size(&self) -> usize {
        self.real.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.real.is_independent(set)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(hold(&self.hidden))
    }
}

impl<M: Matroid> Rank for Native<'_, M> {
    fn rank(&self, set: &[Element]) -> usize {
        self.real.rank(set)
    }
}

#[test]
fn a_step_that_was_cut_short_is_not_built_on() {
    for (seed, algorithm) in
        [0, 1, 3].into_iter().flat_map(|seed| ALGORITHMS.map(|one| (seed, one)))
    {
        let pair = deep(seed);
        for moment in (1..1500).step_by(13) {
            let (stop, asked) = (&Stop::new(), &Cell::new(0));
            let native = pair.each_ref().map(|real| {
                let hidden = from_fn(real.size(), move |set| {
                    if asked.replace(asked.get() + 1) == moment {
                        stop.raise();
                    }
                    real.is_independent(set)
                });
                Native { hidden, real }
            });
            let options = vary(Options::new().stop(stop).certificate(false), seed);
            let found = (algorithm.run)(&native[0], &native[1], options);
            let found =
                found.unwrap_or_else(|error| panic!("{}, {moment}: {error}", algorithm.name));
            assert!(pair.iter().all(|matroid| matroid.is_independent(found.elements())));
        }
    }
}
