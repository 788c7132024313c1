//! The paper's invariants after every step of every scale.

use std::cmp::Reverse;

use matrisect_exchange::{Options, Run};
use matrisect_oracle::{Element, Error, Objective};
use matrisect_testkit::small::Case;

use super::padded::Padded;
use super::refinement::{PartialSolution, refine};
use crate::weighted_run::Problem;

fn is_independent(padded: &Padded<'_>, side: usize, set: &[Element]) -> bool {
    let matroid = padded.matroids[side];
    let own: Vec<_> = set.iter().copied().filter(|&element| element < matroid.size()).collect();
    set.len() <= padded.rank && matroid.is_independent(&own)
}

/// An ε-splitting, and for each matroid a basis as heavy as the one that greedy finds.
fn assert_partial_solution(padded: &Padded<'_>, partial: &PartialSolution<'_, '_>) {
    for &element in &padded.elements {
        let error =
            partial.shares[0][element] + partial.shares[1][element] - padded.weights[element];
        assert!((0..=partial.epsilon).contains(&error));
    }
    for (side, shares) in partial.shares.iter().enumerate() {
        let basis = partial.bases[side].members().as_slice();
        assert!(basis.len() == padded.rank && is_independent(padded, side, basis));
        let (mut order, mut heaviest) = (padded.elements.clone(), Vec::new());
        order.sort_by_key(|&element| Reverse(shares[element]));
        for element in order {
            heaviest.push(element);
            if !is_independent(padded, side, &heaviest) {
                heaviest.pop();
            }
        }
        let total = |set: &[Element]| set.iter().map(|&element| shares[element]).sum::<i128>();
        assert_eq!(total(basis), total(&heaviest));
    }
}

#[test]
fn every_step_keeps_an_epsilon_partial_solution() {
    let mut paths = 0;
    for seed in 0..240 {
        let Case { first, second, weights } = &Case::random(seed, 36);
        let objective = Objective::ALL[1 + seed as usize % 3];
        let (raises, buffer_size) = (1 + seed as usize / 3 % 4, 1 + seed as usize % 5);
        let problem = Problem::new("tu", [first, second], weights, objective).unwrap();
        let run = &mut Run::start("tu", first, second, Options::new()).unwrap();
        let largest = matrisect_unweighted::edmonds(first, second, Options::new()).unwrap();
        let padded = Padded::new([first, second], &problem, largest.size());
        let mut solution = padded.first_solution(largest.elements());
        while solution.epsilon > 1 {
            let mut partial = PartialSolution::new(run, &padded, &solution);
            assert_partial_solution(&padded, &partial);
            partial.adjust_weights(run, raises);
            assert_partial_solution(&padded, &partial);
            let unmatched = partial.unmatched().count();
            assert!(unmatched * raises <= 2 * padded.rank, "Lemma A.1, seed {seed}");
            for left in (0..unmatched).rev() {
                partial.augment(run, buffer_size).unwrap();
                assert_partial_solution(&padded, &partial);
                assert_eq!(partial.unmatched().count(), left, "Lemma 3.3, seed {seed}");
                paths += 1;
            }
            solution = partial.into_solution();
        }
        let expected = crate::frank(first, second, weights, objective, Options::new()).unwrap();
        assert_eq!(Some(weights.total(&padded.unpad(&solution))), expected.weight());
    }
    assert!(paths > 300, "only {paths} paths");
}

#[test]
fn shares_that_have_run_away_are_an_overflow() {
    let matroid = matrisect_families::Uniform::new(2, 1);
    let (weights, objective) = ([1, 5].into(), Objective::MaxWeightMaxSize);
    let problem = Problem::new("tu", [&matroid, &matroid], &weights, objective).unwrap();
    let run = &mut Run::start("tu", &matroid, &matroid, Options::new()).unwrap();
    let padded = Padded::new([&matroid, &matroid], &problem, 1);
    let mut solution = padded.first_solution(&[0]);
    solution.shares = [vec![1 << 125; 2], vec![-1 << 125; 2]];
    assert_eq!(refine(run, &padded, &solution).err(), Some(Error::Overflow));
}
