//! Lemmas 4.2 to 4.7 after every iteration.

use matrisect_exchange::{Options, Run};
use matrisect_oracle::{Matroid, Weights, hold};
use matrisect_testkit::contested::long_chains;
use matrisect_testkit::small::Case;

use super::plan::{Plan, Scale, Variant};
use super::scaled_splitting::ScaledSplitting;

fn assert_invariants(
    splitting: &ScaledSplitting<'_>,
    matroids: [&dyn Matroid; 2],
    weights: &[i128],
    plan: &Plan,
    scale: &Scale,
) {
    let (members, shares) = (splitting.graph.members(), splitting.graph.shares());
    for &element in &splitting.in_play {
        let pair = shares.map(|shares| shares[element]);
        assert_eq!(pair.map(|share| share % scale.step), [0, 0], "Lemma 4.2");
        assert_eq!(pair[0] + pair[1], plan.rounded(weights[element]) + splitting.excess[element]);
        assert!(members.contains(element) || splitting.excess[element] == 0);
    }
    assert!(members.iter().all(|member| shares[0][member] >= splitting.level), "Lemma 4.5");
    for (side, matroid) in matroids.into_iter().enumerate() {
        let mut held = hold(matroid);
        assert!(members.iter().all(|member| held.try_insert(member)));
        for element in (0..weights.len()).filter(|&e| weights[e] > 0 && !members.contains(e)) {
            let (share, mut circuit) = (shares[side][element], Vec::new());
            if !held.can_insert(element) {
                held.circuit(element, &mut circuit);
                // With the two lemmas below, these are the conditions of Lemma 3.5.
                assert!(circuit.iter().all(|&member| shares[side][member] >= share), "Lemma 4.6");
            } else if side == 0 {
                assert!(share <= splitting.level, "Lemma 4.3");
            } else {
                assert_eq!(share, 0, "Lemma 4.4");
            }
        }
    }
}

/// Runs with all checks, and returns the excess that the set ends with.
fn checked_run(
    matroids: [&dyn Matroid; 2],
    weights: &Weights,
    variant: Variant,
    epsilon: f64,
) -> i128 {
    let run = &mut Run::start("test", matroids[0], matroids[1], Options::new()).unwrap();
    let plan = Plan::new(variant, epsilon, weights.as_slice());
    let mut splitting = ScaledSplitting::new(run, matroids, weights.as_slice(), &plan);
    for scale in &plan.scales {
        splitting.begin_scale(run, scale);
        while splitting.level > scale.end {
            assert_invariants(&splitting, matroids, weights.as_slice(), &plan, scale);
            splitting.iterate(run, scale);
            assert!(!run.should_stop());
        }
        assert_eq!(splitting.level, scale.end);
        assert_invariants(&splitting, matroids, weights.as_slice(), &plan, scale);
    }
    let excess: i128 = splitting.excess.iter().sum();
    let weight = weights.total(splitting.graph.members().as_slice());
    let allowed = plan.precision.map_or(0, |p| weight << (plan.fraction_bits - p));
    assert!(excess <= allowed, "Lemma 4.7");
    excess
}

#[test]
fn the_lemmas_hold_on_random_matroids() {
    for seed in 0..240 {
        let Case { first, second, weights } = &Case::random(seed, 30);
        for variant in [Variant::Eager, Variant::Lazy] {
            let epsilon = [0.9, 0.5, 0.1, 1e-4, 1e-40][seed as usize % 5];
            checked_run([first, second], weights, variant, epsilon);
        }
    }
}

#[test]
fn the_lemmas_hold_where_searches_are_cut() {
    let mut with_excess = [0, 0];
    for (weight, ends) in [(8, 7), (8, 5), (15, 12), (64, 63), (1000, 600)] {
        let workload = long_chains(&[2, 20, 26, 33, 47, 80], weight, ends);
        let ([first, second], weights) = (workload.build(), Weights::from(workload.weights));
        for (variant, count) in [Variant::Eager, Variant::Lazy].into_iter().zip(&mut with_excess) {
            *count += usize::from(checked_run([&first, &second], &weights, variant, 0.9) > 0);
        }
    }
    assert_eq!(with_excess, [5, 5]);
}

#[test]
fn the_inner_epsilon_is_the_largest_power_of_two_that_the_analysis_allows() {
    let precision = |variant, epsilon| Plan::new(variant, epsilon, &[1, 1000]).precision;
    let epsilons = [0.999, 0.125, 0.1, 0.01, 1e-17, f64::MIN_POSITIVE];
    let eager = epsilons.map(|epsilon| precision(Variant::Eager, epsilon));
    assert_eq!(eager, [Some(2), Some(5), Some(5), Some(9), None, None]);
    let lazy = epsilons.map(|epsilon| precision(Variant::Lazy, epsilon));
    assert_eq!(lazy, [Some(3), Some(6), Some(6), Some(10), None, None]);
}
