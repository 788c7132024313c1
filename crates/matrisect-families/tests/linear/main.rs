//! Linear matroids against a plain elimination, the axiom checks and bad input.

mod bad_input;
mod large;
mod matrices;
#[cfg(feature = "rational")]
mod rational;
#[cfg(feature = "real")]
mod real;

use matrisect_families::linear::{Column, Linear};
use matrisect_oracle::axioms::{check_held_set, check_independence, check_rank};
use matrisect_oracle::{Matroid, Rank, hold};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use matrices::{KINDS, LARGEST_PRIME, Sparse, plain_basis};

/// The ends of each kind of word, and some between.
const PRIMES: [u64; 7] = [2, 3, 251, 998_244_353, (1 << 31) - 1, (1 << 31) + 11, LARGEST_PRIME];

/// Holds ranks, and a greedy pass of a held set, against the plain elimination modulo `prime`.
fn compare(matroid: &Linear, columns: &[Vec<i64>], prime: u64, rng: &mut ChaCha8Rng) {
    assert_eq!(matroid.size(), columns.len());
    let mut order: Vec<_> = (0..columns.len()).collect();
    for _ in 0..4 {
        order.shuffle(rng);
        let set = &order[..rng.random_range(0..=order.len())];
        let basis = plain_basis(columns, set, prime);
        assert_eq!(matroid.rank(set), basis.len(), "{set:?} of {columns:?}");
        assert_eq!(matroid.is_independent(set), basis.len() == set.len());
        assert!(matroid.is_independent(&basis));
        let mut held = hold(matroid);
        assert_eq!(Vec::from_iter(set.iter().copied().filter(|&e| held.try_insert(e))), basis);
    }
}

/// Puts one field through every kind of matrix, small and of more than one word and panel.
fn conform(prime: u64, build: impl Fn(&[Vec<i64>], bool) -> Linear) {
    let mut rng = ChaCha8Rng::seed_from_u64(prime);
    for (seed, kind) in (0..).zip(KINDS.iter().cycle().take(4 * KINDS.len())) {
        let (rows, size) = (rng.random_range(0..10), rng.random_range(0..16));
        let columns = kind(&mut rng, rows, size);
        let matroid = build(&columns, rng.random());
        compare(&matroid, &columns, prime, &mut rng);
        check_independence(&matroid, seed).unwrap();
        check_rank(&matroid, seed).unwrap();
        check_held_set(&matroid, seed).unwrap();
    }
    for kind in KINDS {
        let columns = kind(&mut rng, 66, 80);
        compare(&build(&columns, rng.random()), &columns, prime, &mut rng);
    }
    let columns = matrices::blocks(&mut rng, 40, 60);
    check_held_set(&build(&columns, true), 0).unwrap();
}

#[test]
fn prime_fields_conform() {
    for prime in PRIMES {
        conform(prime, |columns, sparse| {
            let sparse = sparse.then(|| Linear::prime(prime, Sparse::new(columns).columns()));
            sparse.unwrap_or_else(|| Linear::prime(prime, columns)).unwrap()
        });
    }
}

#[test]
fn entries_of_any_size_are_reduced() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for prime in PRIMES {
        // The last column is the sum of the others only modulo the prime.
        let mut columns: Vec<Vec<i64>> =
            (0..9).map(|_| (0..19).map(|_| rng.random()).collect()).collect();
        columns[0][..2].copy_from_slice(&[i64::MIN, i64::MAX]);
        let sum = |row: usize| columns.iter().map(|column| i128::from(column[row])).sum::<i128>();
        let last = (0..19).map(|row| (sum(row) % i128::from(prime)) as i64).collect();
        columns.push(last);
        let matroid = Linear::prime(prime, &columns).unwrap();
        assert!(!matroid.is_independent(&Vec::from_iter(0..10)));
        compare(&matroid, &columns, prime, &mut rng);
    }
}

#[test]
fn exchanges_in_a_sparse_matrix_keep_the_circuits_right() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let columns = matrices::blocks(&mut rng, 1200, 1800);
    for prime in [2, 5] {
        let matroid = Linear::prime(prime, Sparse::new(&columns).columns()).unwrap();
        let mut held = hold(&matroid);
        let mut basis: Vec<_> = (0..1800).filter(|&element| held.try_insert(element)).collect();
        for step in 0..20_000 {
            let (entering, mut circuit) = (rng.random_range(0..1800), Vec::new());
            if !held.contains(entering) {
                held.circuit(entering, &mut circuit);
            }
            let Some(&leaving) = circuit.get(step % circuit.len().max(1)) else { continue };
            let mut cocircuit = Vec::new();
            held.cocircuit(leaving, &mut cocircuit);
            assert!(cocircuit.contains(&entering));
            if step % 50 == 0 {
                let whole = [&circuit[..], &[entering]].concat();
                assert_eq!(plain_basis(&columns, &whole, prime), circuit);
            }
            held.exchange(&[leaving], &[entering]);
            basis.retain(|&element| element != leaving);
            basis.push(entering);
        }
        assert_eq!(plain_basis(&columns, &basis, prime), basis);
    }
}

#[test]
fn incidence_matrices_of_any_size_are_accepted() {
    // A path with long chords: its tableau would be nearly full.
    let side = 50_000;
    let path = (1..side).map(|vertex| [vertex - 1, vertex]);
    let edges: Vec<_> = path.chain((0..side / 2).map(|v| [v, side - 1 - v])).collect();
    let far: Vec<_> = edges.iter().map(|ends| ends.map(|vertex| usize::MAX - 7 * vertex)).collect();
    let all = Vec::from_iter(0..edges.len());
    // The graph is bipartite, so the signs do not matter.
    for (prime, values) in [(2, [1, 1]), (7, [3, -3]), (7, [1, 1])] {
        let columns = far.iter().map(|rows| Column::sparse(rows, &values));
        assert_eq!(Linear::prime(prime, columns).unwrap().rank(&all), side - 1);
    }
}

#[test]
fn a_matrix_past_the_cell_limit_works_while_it_stays_sparse() {
    let rows: Vec<_> = (0..10_000).map(|block| [3 * block, 3 * block + 1, 3 * block + 2]).collect();
    let block = [[1, 1, 1], [1, 2, 3], [2, 3, 4], [1, 4, 9]];
    let columns = rows.iter().flat_map(|rows| block.iter().map(|v| Column::sparse(rows, v)));
    let matroid = Linear::prime(101, columns).unwrap();
    assert_eq!(matroid.rank(&Vec::from_iter(0..40_000)), 30_000);
    let mut held = hold(&matroid);
    assert!((0..40_000).all(|element| held.try_insert(element) == (element % 4 != 2)));
}

#[test]
fn dense_and_sparse_columns_mix() {
    let columns = [Column::sparse(&[2, 0, 1], &[1, 1, 0]), Column::dense(&[1, 0, 1])];
    assert_eq!(Linear::binary(columns).unwrap().rank(&[0, 1]), 1);
    assert_eq!(Linear::binary(&[[true, true], [true, false]]).unwrap().rank(&[0, 1]), 2);
}

#[test]
fn it_can_be_shared_between_threads() {
    let matroid = Linear::prime(3, &[[1, 1, 0], [0, 1, 1], [1, 0, 1]]).unwrap();
    let copy = matroid.clone();
    let ranks = std::thread::scope(|scope| {
        [scope.spawn(|| matroid.rank(&[0, 1, 2])), scope.spawn(move || copy.rank(&[0, 1]))]
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(ranks, [3, 2]);
}
