//! Every algorithm under oracles that are no matroids, under a stop, and on very long paths.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use matrisect::families::linear::{Column, Linear};
use matrisect::families::{
    Bases, Bicircular, Circuits, DirectSum, Dual, Gammoid, Laminar, Minor, Sparsity, Transversal,
    Truncation, Union,
};
use matrisect::oracle::{GreedyRank, HeldSet, KeyedBase, hold};
use matrisect::{
    Algorithm, Element, Error, Graphic, Matroid, Objective, Options, OracleModel, Partition, Rank,
    Solver, Status, Stop, Uniform, Weights, verify,
};
use matrisect_testkit::contested::long_chains;
use matrisect_testkit::long_paths::corridor_staircase;
use matrisect_testkit::small::{self, Ranks};
use matrisect_testkit::workloads::rainbow_weighted;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Boxed<'a> = Box<dyn Rank + 'a>;

/// Every algorithm with every objective that it solves.
fn tasks() -> impl Iterator<Item = (Algorithm, Objective)> {
    let all = Algorithm::ALL.iter().flat_map(|&it| Objective::ALL.iter().map(move |&to| (it, to)));
    all.filter(|&(algorithm, objective)| algorithm.solves(objective))
}

const LIARS: u64 = 9;

/// An oracle that is no matroid. It fails the test if it is asked without end, or about a list
/// that is not a set of its elements.
fn liar(kind: u64, size: usize, rng: &mut ChaCha8Rng) -> Boxed<'static> {
    let [one, other] = [(); 2].map(|()| small::matroid(rng, size));
    let (salt, turn) = (rng.random::<u64>() | 1, rng.random_range(1..20 * size + 2));
    let (rng, calls) = (RefCell::new(ChaCha8Rng::from_rng(rng)), Cell::new(0));
    Box::new(Ranks(size, move |set: &[Element]| {
        calls.update(|calls| calls + 1);
        assert!(calls.get() < 5_000_000, "the questions do not end");
        let mask = set.iter().fold(0_u64, |mask, element| mask | 1 << element);
        assert!(mask.count_ones() as usize == set.len() && mask >> size == 0, "asked {set:?}");
        let (rng, all) = (&mut *rng.borrow_mut(), set.len());
        let verdict = |independent: bool| all.saturating_sub(usize::from(!independent));
        match kind {
            0 => verdict(rng.random_bool(0.6)),
            1 if rng.random_bool(0.03) => verdict(one.rank(set) < all),
            2 if rng.random_bool(0.1) => [0, all, all + 1, usize::MAX][rng.random_range(0..4)],
            // One matroid and then another, once or over and over.
            3 if calls.get() > turn => other.rank(set),
            4 if calls.get() / (1 + turn % 16) % 2 == 0 => other.rank(set),
            // Steady, but with no exchanges, with no subsets, by the order of the list, or never.
            5 => one.rank(set).min(other.rank(set)),
            6 => verdict(mask.wrapping_mul(salt) >> 62 > 0),
            7 if set.first() > set.last() => other.rank(set),
            8 => all + 1,
            _ => one.rank(set),
        }
    }))
}

const FAMILIES: u64 = 11;

fn family(kind: u64, size: usize, rng: &mut ChaCha8Rng) -> Boxed<'static> {
    let spread = size / 2 + 1;
    let pairs: Vec<_> = (0..size).map(|_| [(); 2].map(|()| rng.random_range(0..spread))).collect();
    let (blocks, elements) =
        (Vec::from_iter(pairs.iter().map(|pair| pair[0])), |end| Vec::from_iter(0..end));
    match kind {
        0 => Box::new(Uniform::new(size, spread)),
        1 => Box::new(Partition::new(blocks)),
        2 => Box::new(Graphic::new(pairs)),
        3 => Box::new(Bicircular::new(pairs)),
        4 => Box::new(Sparsity::new(pairs, 2, 3).unwrap()),
        5 => Box::new(Transversal::new(pairs).unwrap()),
        6 => Box::new(Gammoid::new(pairs, elements(spread.div_ceil(2)), blocks).unwrap()),
        7 => Box::new(Laminar::new(size, (0..=size).map(|end| (elements(end), end / 2))).unwrap()),
        8 => Box::new(Bases::new(size, (1..size).map(|element| [0, element])).unwrap()),
        9 => Box::new(Circuits::new(size, elements(size).chunks(3).map(<[_]>::to_vec)).unwrap()),
        _ => {
            let values: Vec<u8> = (0..size * spread).map(|_| rng.random_range(0..3)).collect();
            Box::new(Linear::prime(3, values.chunks(spread).map(Column::dense)).unwrap())
        }
    }
}

const WRAPPERS: u64 = 7;

/// A matroid on `size` elements around the one that `inner` makes in the size that it is given.
fn wrapped(
    kind: u64,
    size: usize,
    rng: &mut ChaCha8Rng,
    inner: &dyn Fn(usize, &mut ChaCha8Rng) -> Boxed<'static>,
) -> Boxed<'static> {
    let native = |size, rng: &mut ChaCha8Rng| family(rng.random_range(0..FAMILIES), size, rng);
    match kind {
        0 => Box::new(Dual::new(inner(size, rng))),
        1 => Box::new(Truncation::new(inner(size, rng), size / 2)),
        2 => Box::new(Minor::new(inner(size + 3, rng), [1], [0, 3]).unwrap()),
        3 => Box::new(DirectSum::new([native(2, rng), inner(size - 2, rng)]).unwrap()),
        4 => Box::new(Union::new([inner(size, rng), native(size, rng)]).unwrap()),
        5 => Box::new(Union::new([inner(size, rng), inner(size, rng)]).unwrap()),
        _ => Box::new(Watched { posing: true, ..Watched::new(inner(size, rng)) }),
    }
}

/// Remembers the sets that a matroid has accepted, since a liar cannot be asked again.
struct Watched<'a> {
    inner: Boxed<'a>,
    accepted: RefCell<BTreeSet<BTreeSet<Element>>>,
    /// Whether the held set of a black box is passed off as native.
    posing: bool,
}

impl<'a> Watched<'a> {
    fn new(inner: Boxed<'a>) -> Self {
        Self { inner, accepted: RefCell::default(), posing: false }
    }

    fn note(&self, set: &[Element], independent: bool) -> bool {
        if independent && !self.posing {
            self.accepted.borrow_mut().insert(set.iter().copied().collect());
        }
        independent
    }
}

impl Matroid for Watched<'_> {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.note(set, self.inner.is_independent(set))
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        if self.posing { Some(hold(&self.inner)) } else { self.inner.native_held_set() }
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.inner.native_keyed_base(keys)
    }
}

impl Rank for Watched<'_> {
    fn rank(&self, set: &[Element]) -> usize {
        let rank = self.inner.rank(set);
        // A limit on the size cuts a rank that is too large down to one that accepts the set.
        self.note(set, rank >= set.len());
        rank
    }
}

/// Names the run in which a panic happens.
struct Place(String);

impl Drop for Place {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in {}", self.0);
        }
    }
}

/// Runs every task on the pairs that `make` gives for `seeds`. Both endings must be common,
/// or the oracles lie too much or too little to test anything.
fn survive(
    seeds: impl Iterator<Item = u64>,
    make: impl Fn(u64, usize, &mut ChaCha8Rng) -> [Boxed<'static>; 2],
) {
    let (mut answered, mut refused) = (0, 0);
    for (seed, (task, (algorithm, objective))) in
        seeds.flat_map(|seed| (0..).zip(tasks()).map(move |task| (seed, task)))
    {
        let _place = Place(format!("{algorithm}, {objective}, seed {seed}"));
        let rng = &mut ChaCha8Rng::seed_from_u64(seed << 8 | task);
        let size = rng.random_range(5..=14);
        let mut pair = make(seed, size, rng).map(Watched::new);
        pair.rotate_left(rng.random_range(0..2));
        let most = [3, 1000, i64::MAX][rng.random_range(0..3)];
        let weights: Weights = (0..size).map(|_| rng.random_range(-most / 3..=most)).collect();
        let at_most = rng.random_bool(0.2).then(|| rng.random_range(0..size));
        let options = Options::new().seed(seed).epsilon(0.3).certificate(rng.random_bool(0.7));
        let options = options.check_oracles(seed % 4 == 3);
        let solver = Solver::new().algorithm(algorithm).objective(objective).weights(&weights);
        let solver = solver.at_most(at_most).options(options);
        let result = match rng.random_range(0..6) {
            0 => solver.oracle(OracleModel::Rank).solve(&pair[0], &pair[1]),
            1 | 2 => solver.solve(&GreedyRank::new(&pair[0]), &GreedyRank::new(&pair[1])),
            _ => solver.solve(&pair[0], &pair[1]),
        };
        match result {
            Ok(found) => {
                let set: BTreeSet<_> = found.elements().iter().copied().collect();
                assert!(set.len() == found.size() && set.len() <= at_most.unwrap_or(size));
                assert!(
                    set.is_empty() || pair.iter().all(|it| it.accepted.borrow().contains(&set))
                );
                answered += 1;
            }
            Err(Error::Inconsistent { .. } | Error::NotAMatroid { .. }) => refused += 1,
            Err(error) => panic!("{error}"),
        }
    }
    assert!(answered < 20 * refused && refused < 20 * answered, "{answered} against {refused}");
}

#[test]
fn two_liars_end_every_run() {
    survive(0..LIARS * LIARS, |seed, size, rng| {
        [seed, seed / LIARS].map(|kind| liar(kind % LIARS, size, rng))
    });
}

#[test]
fn a_liar_cannot_break_a_native_family() {
    survive(0..LIARS * FAMILIES, |seed, size, rng| {
        [liar(seed % LIARS, size, rng), family(seed / LIARS % FAMILIES, size, rng)]
    });
}

#[test]
fn a_liar_cannot_break_the_wrapper_around_it() {
    survive(0..LIARS * WRAPPERS, |seed, size, rng| {
        let inner = |size, rng: &mut _| liar(seed % LIARS, size, rng);
        let other = family(rng.random_range(0..FAMILIES), size, rng);
        [wrapped(seed / LIARS % WRAPPERS, size, rng, &inner), other]
    });
}

#[test]
fn a_liar_cannot_break_two_wrappers_or_one_around_the_other_matroid() {
    // Seed 1820 misleads a dual into adding an element that its inner set holds.
    survive((0..WRAPPERS * WRAPPERS).chain([1820]), |seed, size, rng| {
        let lying = |size, rng: &mut ChaCha8Rng| liar(rng.random_range(0..LIARS), size, rng);
        let honest = |size, rng: &mut ChaCha8Rng| family(rng.random_range(0..FAMILIES), size, rng);
        let inner = |size, rng: &mut _| wrapped(seed % WRAPPERS, size, rng, &lying);
        let other = wrapped(rng.random_range(0..WRAPPERS), size, rng, &honest);
        [wrapped(seed / WRAPPERS % WRAPPERS, size, rng, &inner), other]
    });
}

#[test]
fn a_black_box_is_never_shown_an_element_twice() {
    let anything = matrisect::from_fn(2, |_| true);
    let mut held = hold(&anything);
    held.exchange(&[], &[0, 1]);
    assert_eq!([held.can_exchange(&[0], &[1]), held.can_exchange(&[1], &[1])], [false, true]);
}

#[test]
fn a_nested_run_blames_the_oracle_for_rejecting_its_start() {
    let only_empty = matrisect::from_fn(1, |set| set.is_empty());
    let run = matrisect::exchange::Run::start("outer", &only_empty, &only_empty, Options::new());
    let inner = |options: Options| matrisect::unweighted::engine(&only_empty, &only_empty, options);
    assert!(matches!(run.unwrap().nest(&[0], inner), Err(Error::Inconsistent { .. })));
}

#[test]
fn a_stop_is_followed_by_few_questions() {
    let deep = corridor_staircase(90, 1).weighted(Objective::MaxWeight, 1);
    for workload in [deep, rainbow_weighted(90, 1)] {
        let (pair, weights) = (workload.build(), Weights::from(&workload.weights[..]));
        let size = workload.weights.len();
        for (algorithm, objective) in tasks() {
            let _place = Place(format!("{algorithm}, {objective}"));
            let solve = |moment, certificate| {
                let (stop, calls) = (&Stop::new(), &Cell::new(0));
                let [first, second] = pair.each_ref().map(|matroid| {
                    Ranks(size, move |set: &[Element]| {
                        if calls.replace(calls.get() + 1) == moment {
                            stop.raise();
                        }
                        matroid.rank(set)
                    })
                });
                let options = Options::new().epsilon(0.3).stop(stop).certificate(certificate);
                let solver = Solver::new().algorithm(algorithm).objective(objective);
                let solver = solver.weights(&weights).options(options);
                (solver.solve(&first, &second).unwrap(), calls.get())
            };
            let (_, total) = solve(usize::MAX, false);
            // Two binary searches and the check of the set. The auction polls between whole searches.
            let is_auction = algorithm == Algorithm::Engine && objective.is_weighted();
            let most = if is_auction { 4 * size } else { 16 };
            for moment in (0..12).map(|step| step * step * total / 144) {
                let later = solve(moment, false).1 - moment;
                assert!(later <= most, "{later} questions after question {moment}");
                // A bound takes a few greedy passes more.
                let (solution, calls) = solve(moment, true);
                assert!(calls - moment <= most + 8 * size, "{calls} questions, from {moment}");
                assert_ne!(solution.status(), Status::Approximate);
                verify(&pair[0], &pair[1], Some(&weights), &solution).unwrap();
            }
        }
    }
}

#[test]
fn a_long_path_needs_no_stack() {
    use Algorithm::*;
    for (algorithm, objective) in tasks() {
        // The others take quadratic time or more on one path.
        let inner = match algorithm {
            Engine | Greedy | Terao | TeraoRank | TeraoStreaming => 500_000,
            Frank | ChekuriQuanrud | ChekuriQuanrudLazy => 500,
            _ => 1500,
        };
        // Greedy takes the inner edges, and the only gain then runs from end to end.
        let mut workload = long_chains(&[inner], 10, 9);
        workload.weights.iter_mut().for_each(|weight| *weight *= objective.sign() as i64);
        let (pair, weights) = (workload.build(), Weights::from(workload.weights));
        // From nothing, the engine would take coloops and never walk the path.
        let greedy = matrisect::unweighted::greedy(&pair[0], &pair[1], Options::new()).unwrap();
        let solve = move || {
            let start = if algorithm == Engine { greedy.elements() } else { &[] };
            let solver = Solver::new().algorithm(algorithm).objective(objective).weights(&weights);
            let solver = solver.options(Options::new().epsilon(1e-300).warm_start(start));
            solver.solve(&pair[0], &pair[1]).unwrap().size()
        };
        let thread = std::thread::Builder::new().name(algorithm.name().into()).stack_size(48 << 10);
        let size = thread.spawn(solve).unwrap().join().unwrap();
        let is_content = matches!(algorithm, Greedy | Terao | TeraoRank | TeraoStreaming);
        assert_eq!(size, inner + usize::from(!is_content), "{algorithm}, {objective}");
    }
}
