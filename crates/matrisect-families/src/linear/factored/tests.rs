//! Factors of matrices so small that a constructor would make tableaux of them, against those.

use matrisect_oracle::Rank;
use matrisect_oracle::axioms::{check_held_set, check_rank};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::linear::Linear;
use crate::linear::field::{LargeResidues, SmallResidues, Two, residue};

const ANY: Budget = Budget { nonzeros: usize::MAX, steps: usize::MAX };

/// Holds `factored` against `tableau` on matrices of small entries, in which much cancels.
fn conform(
    factored: impl Fn(Lists<i64>, usize) -> Box<dyn Form>,
    tableau: impl Fn(&[Vec<i64>]) -> Linear,
) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for seed in 0..18 {
        let (height, size) = (rng.random_range(1..12), rng.random_range(0..20));
        let share = [0.15, 0.3, 0.9][seed as usize % 3];
        let mut entry = |_| i64::from(rng.random_bool(share)) * [-1, 1, 2][rng.random_range(0..3)];
        let dense = Vec::from_iter((0..size).map(|_| Vec::from_iter((0..height).map(&mut entry))));
        let mut columns = Lists::default();
        dense.iter().for_each(|column| columns.add_list((0..).zip(column.iter().copied())));
        let (matroid, tableau) = (factored(columns, height), tableau(&dense));
        let mut order = Vec::from_iter(0..size);
        for length in (0..=size).chain(0..=size) {
            order.shuffle(&mut rng);
            assert_eq!(matroid.rank(&order[..length]), tableau.rank(&order[..length]), "{dense:?}");
        }
        check_rank(&matroid, seed).unwrap();
        check_held_set(&matroid, seed).unwrap();
    }
}

fn nonzeros<V: Clone + Default>(all: &Lists<i64>, convert: impl Fn(i64) -> Option<V>) -> Lists<V> {
    let mut lists = Lists::default();
    for column in all.iter() {
        lists.add_list(column.iter().filter_map(|&(row, entry)| Some((row, convert(entry)?))));
    }
    lists
}

fn conform_modulo<A: Arithmetic>(prime: u64, field: A, narrow: impl Fn(u64) -> A::Number) {
    let convert =
        |entry: i64| Some(narrow(residue(entry.into(), prime))).filter(|&it| !A::is_zero(it));
    conform(
        |columns, height| over(field, nonzeros(&columns, convert), height, ANY).unwrap(),
        |dense| Linear::prime(prime, dense).unwrap(),
    );
}

#[test]
fn finite_fields_conform() {
    conform_modulo(2, Two, |residue| residue == 1);
    for prime in [3, (1 << 31) - 1] {
        conform_modulo(prime.into(), SmallResidues::new(prime), |residue| residue as u32);
    }
    let largest = (1 << 63) - 25;
    conform_modulo(largest, LargeResidues::new(largest), |residue| residue);
}

/// Modulo 3 most dependencies are false.
#[cfg(feature = "rational")]
#[test]
fn rationals_conform_whatever_the_first_prime() {
    use crate::linear::BigInt;
    use crate::linear::field::{LARGE_PRIME, is_prime};

    assert!(is_prime(LARGE_PRIME));
    for (prime, shift) in [(3, 0_u32), (5, 70), (LARGE_PRIME, 0)] {
        let convert = |entry: i64| (entry != 0).then(|| (BigInt::from(entry) << shift).into());
        let factored = |columns: Lists<i64>, height| {
            let matrix = proven::Integers::new(nonzeros(&columns, convert), height, prime);
            Box::new(matrix) as Box<dyn Form>
        };
        conform(factored, |dense| Linear::integer(dense).unwrap());
    }
}

/// The determinant is a power of 3, so the false dependency lifts nearly as far as a true one.
#[cfg(feature = "rational")]
#[test]
fn lifting_goes_on_to_the_bound() {
    for digits in 1..=40 {
        let entries = [[1, 1], [1, 1 + 3_i128.pow(digits)]];
        let mut columns = Lists::default();
        for column in entries {
            columns.add_list((0..).zip(column.map(|it| crate::linear::BigInt::from(it).into())));
        }
        assert_eq!(proven::Integers::new(columns, 2, 3).rank_of(&[0, 1]), 2);
    }
}

#[cfg(feature = "real")]
#[test]
fn reals_conform() {
    // Each row has a scale that makes its entries round.
    let factored = |columns: Lists<i64>, height| {
        let mut rounded = columns.map(|&entry| entry as f64);
        rounded.entries_mut().iter_mut().for_each(|(row, it)| *it /= f64::from(*row + 3));
        of_reals(rounded, 1e-9, height, ANY).unwrap()
    };
    conform(factored, |dense| Linear::prime((1 << 63) - 25, dense).unwrap());
}

#[test]
fn a_matrix_that_fills_in_is_past_its_budget() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let (field, height) = (SmallResidues::new(101), 300);
    for (width, fits) in [(8, true), (height, false)] {
        let mut columns = Lists::default();
        for _ in 0..3 * height {
            let first = rng.random_range(0..=height - width);
            let rows = rand::seq::index::sample(&mut rng, width, 5).into_iter();
            columns.add_list(rows.map(|row| ((first + row) as u32, rng.random_range(1..101))));
        }
        for budget in [Budget { nonzeros: 4000, ..ANY }, Budget { steps: 50_000, ..ANY }] {
            assert_eq!(over(field, columns.clone(), height, budget).is_some(), fits);
        }
    }
}
