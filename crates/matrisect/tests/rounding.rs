//! Real matrices whose dependencies lie near the tolerance, and so need not form a matroid.

#![cfg(all(feature = "rational", feature = "real"))]

use matrisect::families::linear::{BigRational, DEFAULT_TOLERANCE, Linear};
use matrisect::{Algorithm, Error, Matroid, Objective, Solver, Status, Weights, solve};
use matrisect_testkit::small::common_sets;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Columns of a few directions, each blurred by up to `blur`.
fn blurred(rng: &mut ChaCha8Rng, size: usize, blur: f64) -> Vec<[f64; 4]> {
    let directions = [(); 3].map(|()| [(); 4].map(|()| rng.random_range(-1.0..1.0)));
    let column = |_| {
        let blur = blur * [0.0, 0.3, 1.0, 5.0][rng.random_range(0..4)];
        directions[rng.random_range(0..3)].map(|x: f64| x + blur * rng.random_range(-1.0..1.0))
    };
    (0..size).map(column).collect()
}

/// An answer must be independent in exact arithmetic, and no worse than any set that is
/// independent by a wide margin.
#[test]
fn a_run_ends_in_an_error_or_in_a_sound_answer() {
    let (mut refused, mut solved) = (0, 0);
    for seed in 0..150 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let matrices = [(); 2].map(|()| blurred(&mut rng, 8, DEFAULT_TOLERANCE));
        let weights = Weights::wide((0..8).map(|_| rng.random_range(1..9)).collect()).unwrap();
        let [first, second] = matrices.each_ref().map(|matrix| Linear::real(matrix).unwrap());
        let exact = matrices.each_ref().map(|matrix| {
            let column = |column: &[f64; 4]| column.map(|x| BigRational::from_float(x).unwrap());
            Linear::rational(&Vec::from_iter(matrix.iter().map(column))).unwrap()
        });
        let strict = matrices.each_ref().map(|m| Linear::real_with_tolerance(m, 1e-5).unwrap());
        let clear_sets = common_sets(&strict[0], &strict[1]);
        for objective in [Objective::MaxSize, Objective::MaxWeight] {
            let value = |set: &[usize]| match objective {
                Objective::MaxSize => set.len() as i128,
                _ => weights.total(set),
            };
            for &algorithm in Algorithm::ALL.iter().filter(|named| named.solves(objective)) {
                let solver = Solver::new().weights(&weights).objective(objective);
                match solver.algorithm(algorithm).solve(&first, &second) {
                    Err(Error::Inconsistent { .. }) => refused += 1,
                    Err(other) => panic!("seed {seed}, {algorithm:?}: {other}"),
                    Ok(solution) => {
                        solved += 1;
                        let set = solution.elements();
                        assert!(exact.iter().all(|matroid| matroid.is_independent(set)));
                        let best = clear_sets.iter().all(|other| value(other) <= value(set));
                        assert!(best || solution.status() != Status::Optimal, "seed {seed}");
                    }
                }
            }
        }
    }
    assert!(refused > 0 && solved > 0, "{refused} refused, {solved} solved");
}

#[test]
fn rounding_far_from_the_tolerance_changes_no_optimum() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let (rows, size) = (60, 180);
    let matrices = [(); 2].map(|()| {
        let mut entry = |most: i32| rng.random_range(1..=most);
        let frame =
            Vec::from_iter((0..rows).map(|_| Vec::from_iter((0..rows).map(|_| entry(19) - 10))));
        let mut columns = vec![vec![0; rows]; size];
        for column in &mut columns {
            for _ in 0..(entry(4) - 1).max(1) {
                let (vector, factor) = (&frame[entry(rows as i32) as usize - 1], entry(99));
                column.iter_mut().zip(vector).for_each(|(sum, x)| *sum += factor * x);
            }
        }
        columns
    });
    let exact = matrices.each_ref().map(|columns| Linear::prime(998_244_353, columns).unwrap());
    let real = matrices.each_ref().map(|columns| {
        let tenths =
            |column: &Vec<i32>| Vec::from_iter(column.iter().map(|&x| f64::from(x) / 10.0));
        Linear::real(&Vec::from_iter(columns.iter().map(tenths))).unwrap()
    });
    let size_of = |[first, second]: &[Linear; 2]| solve(first, second).unwrap().size();
    assert_eq!(size_of(&real), size_of(&exact));
    let weights = Weights::wide((0..size).map(|_| rng.random_range(1..1000)).collect()).unwrap();
    let weight_of = |[first, second]: &[Linear; 2]| {
        Solver::new().weights(&weights).solve(first, second).unwrap().weight()
    };
    assert_eq!(weight_of(&real), weight_of(&exact));
}
