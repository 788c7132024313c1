//! Oracles that lie, and runs that are stopped.

use std::cell::{Cell, RefCell};

use matrisect_oracle::{Element, Error, GreedyRank, Matroid, Rank, Status, from_fn, verify};
use matrisect_unweighted::{Options, Stop};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{ALGORITHMS, deep, vary};

/// A black box that calls `hook` at each question, and lies if it returns true.
struct Hooked<'a> {
    inner: &'a dyn Rank,
    hook: &'a dyn Fn() -> bool,
}

impl Matroid for Hooked<'_> {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        let mut sorted = set.to_vec();
        sorted.sort_unstable();
        assert!(sorted.is_sorted_by(|a, b| a < b), "an element is asked about twice");
        self.inner.is_independent(set) != (self.hook)()
    }
}

impl Rank for Hooked<'_> {
    fn rank(&self, set: &[Element]) -> usize {
        let rank = self.inner.rank(set);
        if (self.hook)() { [0, rank + 1, usize::MAX][set.len() % 3] } else { rank }
    }
}

#[test]
fn random_lies_end_in_an_answer_or_a_typed_error() {
    let mut caught = 0;
    for seed in 0..240 {
        let (pair, rate) = (deep(seed), [0.5, 0.1, 0.01, 0.002, 0.0005][seed as usize % 5]);
        for algorithm in ALGORITHMS {
            let (rng, asked) = (RefCell::new(ChaCha8Rng::seed_from_u64(seed)), Cell::new(0));
            let hook = || {
                asked.update(|count| count + 1);
                assert!(asked.get() < 1_000_000, "{}, seed {seed}: no end", algorithm.name);
                rng.borrow_mut().random_bool(rate)
            };
            let [first, second] = pair.each_ref().map(|inner| Hooked { inner, hook: &hook });
            if let Err(error) =
                (algorithm.run)(&first, &second, vary(Options::new().check_oracles(false), seed))
            {
                assert!(matches!(error, Error::Inconsistent { .. }), "{error}");
                caught += 1;
            }
        }
    }
    assert!(caught > 300, "only {caught} liars were caught");
}

#[test]
fn systems_that_are_no_matroids_accept_any_set_returned() {
    let (mut answered, mut refused) = (0, 0);
    for seed in 0..200 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        // The stable sets of two random graphs.
        let [first, second] = [(); 2].map(|()| {
            let edges: Vec<[usize; 2]> =
                (0..14).map(|_| [(); 2].map(|()| rng.random_range(0..24))).collect();
            GreedyRank::new(from_fn(24, move |set| {
                !edges.iter().any(|ends| ends.iter().all(|end| set.contains(end)))
            }))
        });
        for algorithm in ALGORITHMS {
            let options =
                vary(Options::new().certificate(seed % 3 == 0).check_oracles(false), seed);
            match (algorithm.run)(&first, &second, options) {
                Ok(found) => {
                    assert!(first.is_independent(found.elements()));
                    assert!(second.is_independent(found.elements()));
                    answered += 1;
                }
                Err(Error::Inconsistent { .. }) => refused += 1,
                Err(error) => panic!("{error}"),
            }
        }
    }
    assert!(answered > 50 && refused > 50, "{answered} answered and {refused} refused");
}

#[test]
fn a_stop_at_any_moment_ends_the_run_within_one_binary_search() {
    for (seed, algorithm) in (0..6).flat_map(|seed| ALGORITHMS.map(|algorithm| (seed, algorithm))) {
        let pair = deep(seed);
        let whole = algorithm.solve(&pair, vary(Options::new(), seed)).queries();
        let total = whole.independence + whole.rank;
        for moment in (1..total).step_by(total as usize / 60) {
            let (stop, asked) = (Stop::new(), Cell::new(0));
            let hook = || {
                asked.update(|count| count + 1);
                if asked.get() == moment {
                    stop.raise();
                }
                false
            };
            let hooked = pair.each_ref().map(|inner| Hooked { inner, hook: &hook });
            let solution = algorithm.solve(&hooked, vary(Options::new().stop(&stop), seed));
            let place = format!("{}, seed {seed}, query {moment}", algorithm.name);
            let spent = solution.queries().independence + solution.queries().rank;
            assert!(spent <= moment + 8, "{place}: went on to {spent}");
            assert_ne!(solution.status(), Status::Approximate, "{place}");
            verify(&pair[0], &pair[1], None, &solution).expect(&place);
        }
    }
}
