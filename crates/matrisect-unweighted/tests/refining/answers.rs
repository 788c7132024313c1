//! Sizes, certificates and counts.

use matrisect_oracle::{Counted, Error, GreedyRank, IndependenceOnly, Objective, Status, verify};
use matrisect_testkit::small::Case;
use matrisect_testkit::wide_layers::{Rooms, decoys};
use matrisect_unweighted::{Options, Parameter, edmonds, greedy};

use crate::{ALGORITHMS, Pair, build, deep, named, vary};

const EPSILONS: [f64; 5] = [0.5, 0.25, 0.125, 0.03125, 1e-9];

fn assert_guarantees(pair: &Pair, optimum: usize, seed: u64) {
    let epsilon = EPSILONS[seed as usize % 5];
    for algorithm in ALGORITHMS {
        let (options, place) = (Options::new().epsilon(epsilon), (algorithm.name, seed));
        // For Terao's algorithms the gap is part of the guarantee.
        let terao = algorithm.name.starts_with("terao");
        let solution = algorithm.solve(pair, if terao { options } else { vary(options, seed) });
        assert_eq!(verify(&pair[0], &pair[1], None, &solution).err(), None, "{place:?}");
        assert_eq!(solution.algorithm(), algorithm.name);
        let (size, bound) = (solution.size(), solution.bound().unwrap() as usize);
        assert!(solution.cover().is_some() && bound >= optimum, "{place:?}");
        assert_eq!(solution.status() == Status::Optimal, size == bound, "{place:?}");
        // The covers of the others prove their guarantee; Terao's prove a half.
        let share = algorithm.share(epsilon);
        assert!(size as f64 >= share * if terao { optimum } else { bound } as f64, "{place:?}");
        assert!(2 * size >= bound, "{place:?}");
    }
}

#[test]
fn small_cases_match_enumeration() {
    for seed in 0..1000 {
        let case = Case::random(seed, 12);
        let optimum = case.optimum(Objective::MaxSize);
        assert_guarantees(&[case.first, case.second], optimum as usize, seed);
    }
}

#[test]
fn larger_cases_match_the_reference_or_the_planted_optimum() {
    for seed in 0..200 {
        let Case { first, second, .. } = Case::random(seed, 80);
        let optimum = edmonds(&first, &second, Options::new()).unwrap().size();
        assert_guarantees(&[first, second], optimum, seed);
        let rooms = Rooms { depth: 2 + seed as usize % 4, width: 6, extra: seed as usize % 11 };
        assert_guarantees(&build(rooms, seed), rooms.optimum(), seed);
    }
}

#[test]
fn the_guarantees_hold_where_greedy_gets_exactly_half() {
    for seed in 0..150 {
        let rooms = Rooms { depth: 1, width: 1 + seed as usize % 23, extra: seed as usize % 47 };
        let pair = build(rooms, seed);
        assert_eq!(2 * greedy(&pair[0], &pair[1], Options::new()).unwrap().size(), rooms.optimum());
        assert_guarantees(&pair, rooms.optimum(), seed);
    }
}

#[test]
fn terao_gives_up_no_more_than_its_gap() {
    // Greedy takes 40 edges, and 10 paths of three edges remain.
    let pair = decoys(10, 4).build();
    for name in ["terao", "terao-rank", "terao-streaming"] {
        let size = |options| named(name).solve(&pair, options).size();
        assert_eq!([0.25, 0.249].map(|epsilon| size(Options::new().epsilon(epsilon))), [40, 50]);
        let by_hand = [10, 9].map(|gap| size(Options::new().parameter(Parameter::RefineGap, gap)));
        assert_eq!(by_hand, [40, 50]);
    }
}

#[test]
fn the_counts_are_those_of_an_outside_oracle_and_native_sets_change_nothing() {
    for (seed, algorithm) in (0..24).flat_map(|seed| ALGORITHMS.map(|one| (seed, one))) {
        let pair = deep(seed);
        let counted = pair.each_ref().map(Counted::new);
        let hidden = algorithm.traced(&counted, |options| vary(options, seed));
        let (outside, reported) = (counted[0].queries() + counted[1].queries(), hidden.0.queries());
        assert_eq!(outside.independence, reported.independence + reported.certificate);
        assert_eq!(outside.rank, reported.rank);
        assert_eq!(reported.rank > 0, algorithm.name == "terao-rank");
        assert_eq!(algorithm.traced(&pair, |options| vary(options, seed)), hidden);
        let derived = pair.each_ref().map(|inner| GreedyRank::new(IndependenceOnly::new(inner)));
        assert_eq!(algorithm.traced(&derived, |options| vary(options, seed)), hidden);
    }
}

#[test]
fn without_a_certificate_only_an_optimum_is_proved() {
    for algorithm in ALGORITHMS {
        let [with, without] = [true, false]
            .map(|wanted| algorithm.solve(&deep(0), Options::new().certificate(wanted)));
        assert_eq!((without.elements(), without.cover()), (with.elements(), None));
        assert_eq!(without.queries().independence, with.queries().independence);
        assert!(without.queries().certificate == 2 || without.status() == Status::Optimal);
    }
}

#[test]
fn a_warm_start_is_where_the_run_begins() {
    let pair = build(Rooms { depth: 3, width: 6, extra: 6 }, 1);
    let best = edmonds(&pair[0], &pair[1], Options::new()).unwrap();
    let stop = matrisect_unweighted::Stop::new();
    stop.raise();
    for algorithm in ALGORITHMS {
        let options = || Options::new().warm_start(best.elements());
        assert_eq!(algorithm.solve(&pair, options()).elements(), best.elements());
        assert_eq!(algorithm.solve(&pair, options().stop(&stop)).elements(), best.elements());
    }
}

#[test]
fn every_epsilon_between_zero_and_one_works_and_no_other() {
    let rooms = Rooms { depth: 1, width: 30, extra: 40 };
    let pair = build(rooms, 1);
    for algorithm in ALGORITHMS {
        for epsilon in [f64::from_bits(1), 1e-300, 1e-19, 0.7, 1.0_f64.next_down()] {
            let size = algorithm.solve(&pair, Options::new().epsilon(epsilon)).size();
            assert!(size as f64 >= algorithm.share(epsilon) * rooms.optimum() as f64);
        }
        for epsilon in [0.0, 1.0, -0.1, f64::NAN, f64::INFINITY] {
            let refused = (algorithm.run)(&pair[0], &pair[1], Options::new().epsilon(epsilon));
            assert!(matches!(refused, Err(Error::InvalidEpsilon { .. })));
        }
    }
}

#[test]
fn parameters_may_be_as_small_or_large_as_they_come() {
    use Parameter::{ApproximationDistance, LongPathDistance, RefineGap};
    let rooms = Rooms { depth: 2, width: 8, extra: 8 };
    for parameter in [RefineGap, ApproximationDistance, LongPathDistance] {
        for value in [1, usize::MAX] {
            let options = || Options::new().parameter(parameter, value);
            let sizes = ALGORITHMS.map(|one| one.solve(&build(rooms, 0), options()).size());
            assert_eq!(sizes[2..4], [rooms.optimum(); 2]);
        }
    }
}
