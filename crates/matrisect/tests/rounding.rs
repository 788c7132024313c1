//! Real matrices near dependence, where they are no matroids, against singular values.

#![cfg(all(feature = "rational", feature = "real"))]

use std::f64::consts::PI;

use matrisect::families::linear::Linear;
use matrisect::families::{DirectSum, Minor, Truncation};
use matrisect::{
    Algorithm, Element, Error, Matroid, Objective, OracleModel, Partition, Rank, Solver, Status,
    Uniform, Weights, from_fn, solve, verify,
};
use matrisect_testkit::small::common_sets;
use nalgebra::DMatrix;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn condition(matrix: &DMatrix<f64>, set: &[Element]) -> f64 {
    if set.is_empty() || set.len() > matrix.nrows() {
        return if set.is_empty() { 1.0 } else { f64::INFINITY };
    }
    let values = matrix.select_columns(set).svd(false, false).singular_values;
    values.max() / values.min()
}

/// By NumPy's rule, with the threshold `margin` times as high.
fn has_full_rank(matrix: &DMatrix<f64>, set: &[Element], margin: f64) -> bool {
    condition(matrix, set) * margin * matrix.nrows() as f64 * f64::EPSILON < 1.0
}

/// The first `count` columns that Gram–Schmidt with pivoting takes.
fn pivots(matrix: &DMatrix<f64>, count: usize) -> Vec<Element> {
    let mut left = matrix.clone();
    let pivot = |_| {
        let length = |&column: &usize| left.column(column).norm();
        let longest = (0..left.ncols()).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap();
        let direction = left.column(longest).normalize();
        left -= &direction * (direction.transpose() * &left);
        longest
    };
    (0..count).map(pivot).collect()
}

/// `rows` functions at 200 sites from 0 to 1.
fn sampled(rows: usize, function: impl Fn(f64, f64) -> f64) -> DMatrix<f64> {
    DMatrix::from_fn(rows, 200, |row, site| function(row as f64, site as f64 / 199.0))
}

/// Each with the least size of a good answer, and whether that can be proved largest.
fn smooth_matrices() -> Vec<(DMatrix<f64>, usize, bool)> {
    vec![
        (sampled(8, |k, x| (PI * k * x).cos()), 8, true),
        (sampled(14, |k, x| (PI * (k + 1.0) * x).sin()), 14, true),
        (sampled(11, |k, x| x.powf(k)), 11, true),
        (sampled(12, |k, x| (-3.0 * k * x).exp()), 12, true),
        (sampled(36, |k, x| (1.0 - (35.0 * x - k).abs() / 2.0).max(0.0).powi(3)), 36, true),
        (sampled(6, |k, x| (PI * k * x).cos() * 10_f64.powf(2.0 * k)), 6, true),
        (sampled(25, |k, x| x.powf(k)), 20, false),
        (sampled(20, |k, x| 1.0 / (k + 40.0 * x + 1.0)), 13, false),
    ]
}

#[test]
fn a_largest_set_of_a_smooth_matrix_is_well_conditioned() {
    for (case, (matrix, size, is_provable)) in smooth_matrices().into_iter().enumerate() {
        let (rng, columns) =
            (&mut ChaCha8Rng::seed_from_u64(1), Linear::from_matrix(&matrix).unwrap());
        let suppliers = Partition::new([(); 200].map(|()| rng.random_range(0..matrix.nrows() + 2)));
        for other in [&suppliers as &dyn Matroid, &Uniform::new(200, 200)] {
            let found = solve(other, &columns).unwrap();
            let set = found.elements();
            assert!(set.len() >= size && has_full_rank(&matrix, set, 1.0), "case {case}: {set:?}");
            assert!(found.status() == Status::Optimal || !is_provable, "case {case}");
            assert!(
                condition(&matrix, set) < 20.0 * condition(&matrix, &pivots(&matrix, set.len())),
                "case {case}"
            );
            assert_eq!(verify(other, &columns, None, &found), Ok(()), "case {case}");
        }
    }
}

#[test]
fn cheap_sites_that_lie_close_together_give_an_independent_set() {
    let costs: Weights = (1..=200).collect();
    for (case, (matrix, size, _)) in smooth_matrices().into_iter().enumerate() {
        let (columns, any) = (Linear::from_matrix(&matrix).unwrap(), Uniform::new(200, 200));
        for (algorithm, oracle) in [
            (Algorithm::Auto, OracleModel::Native),
            (Algorithm::Frank, OracleModel::Native),
            (Algorithm::Auto, OracleModel::Independence),
        ] {
            let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
            let found = solver.algorithm(algorithm).oracle(oracle).solve(&columns, &any).unwrap();
            assert!(has_full_rank(&matrix, found.elements(), 1.0), "case {case}");
            assert_eq!(verify(&columns, &any, Some(&costs), &found), Ok(()), "case {case}");
            if algorithm == Algorithm::Auto && case < 3 {
                // No evenly spaced sites from the cheap end are cheaper.
                let spaced =
                    (1..200 / size).map(|step| Vec::from_iter((1..=size).map(|at| at * step)));
                let rival =
                    spaced.into_iter().find(|set| has_full_rank(&matrix, set, 2.0)).unwrap();
                assert!(
                    found.size() == size && found.weight() <= Some(costs.total(&rival)),
                    "case {case}"
                );
            }
        }
    }
}

/// Clustered, blurred, badly scaled, or of low rank but for rounding.
fn awkward(kind: u64, rng: &mut ChaCha8Rng) -> DMatrix<f64> {
    let rows = rng.random_range(2..6);
    let mut random =
        |rows, columns| DMatrix::from_fn(rows, columns, |_, _| rng.random_range(-1.0_f64..1.0));
    let (noise, scales) = (random(rows, 8), random(rows, 8).map(|x| 10_f64.powf(x)));
    let (left, right) = (random(rows, 2), random(2, 8));
    DMatrix::from_fn(rows, 8, |row, column| match kind % 5 {
        0 => (0.5 + noise[(0, column)] * scales[0].powi(3) * 1e-4).powi(row as i32),
        1 => left[(row, column % 2)] + noise[(row, column)] * scales[column].powi(4) * 1e-13,
        2 => noise[(row, column)] * scales[column].powi(10),
        3 => noise[(row, column)].round() * scales[row].powi(8),
        _ => (left.row(row) * right.column(column))[0],
    })
}

#[test]
fn every_set_is_independent_and_every_bound_is_true() {
    let mut statuses = [0; 2];
    for (seed, &objective) in (0..400).zip(Objective::ALL.iter().cycle()) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let matrices = [awkward(seed, rng), awkward(seed / 5, rng)];
        let weights: Weights = (0..8).map(|_| rng.random_range(1..20)).collect();
        let [first, second] =
            matrices.each_ref().map(|matrix| Linear::from_matrix(matrix).unwrap());
        let [by_first, by_second] =
            matrices.each_ref().map(|matrix| from_fn(8, |set| has_full_rank(matrix, set, 1.0)));
        let merit = |set: &[Element]| {
            let value =
                if objective.is_weighted() { weights.total(set) } else { set.len() as i128 };
            (objective.needs_max_size().then_some(set.len()), objective.sign() * value)
        };
        let best = common_sets(&by_first, &by_second).iter().map(|set| merit(set)).max().unwrap();
        let named = Algorithm::ALL
            .iter()
            .filter(|named| named.solves(objective))
            .cycle()
            .nth(seed as usize / 4);
        for &algorithm in [&Algorithm::Auto].into_iter().chain(named) {
            let solver = Solver::new().weights(&weights).objective(objective).algorithm(algorithm);
            let (found, place) =
                (solver.solve(&first, &second), format!("seed {seed}, {algorithm}"));
            let found = found.expect(&place);
            assert!(
                by_first.is_independent(found.elements())
                    && by_second.is_independent(found.elements()),
                "{place}"
            );
            assert!(objective.sign() * found.bound().unwrap() >= best.1, "{place}");
            assert!(
                found.status() != Status::Optimal || merit(found.elements()) == best,
                "{place}"
            );
            assert_eq!(verify(&first, &second, Some(&weights), &found), Ok(()), "{place}");
            statuses[usize::from(found.status() == Status::Optimal)] += 1;
        }
    }
    assert!(statuses[0] > 10 && statuses[1] > 3 * statuses[0], "{statuses:?}");
}

#[test]
fn a_large_row_hides_no_other() -> Result<(), Error> {
    for stamp in [1.7e9, 1.7e12, 1.7e14] {
        let columns = Linear::real(&[[stamp, 1.0, 0.0], [stamp, 0.0, 1.0], [stamp, 1.0, 1.0]])?;
        let found = solve(&columns, &Uniform::new(3, 3))?;
        assert_eq!(
            (columns.rank(&[0, 1, 2]), found.size(), found.status()),
            (3, 3, Status::Optimal)
        );
    }
    Ok(())
}

#[test]
fn one_long_column_does_not_crowd_out_the_others() -> Result<(), Error> {
    let matrix = sampled(5, |k, x| (PI * k * x).cos() * 1e30_f64.powf(x.powi(400)));
    let found = solve(&Linear::from_matrix(&matrix)?, &Uniform::new(200, 200))?;
    assert!(found.size() == 5 && condition(&matrix, found.elements()) < 100.0);
    Ok(())
}

#[test]
fn the_rounding_of_a_narrow_type_is_no_rank() -> Result<(), Error> {
    let single = sampled(9, |k, x| f64::from((k * x + 0.3 * k * k - x.sin()) as f32));
    let columns = Vec::from_iter(single.as_slice().chunks(9));
    let found =
        solve(&Linear::real_with_precision(columns, f32::EPSILON.into())?, &Uniform::new(200, 9))?;
    assert_eq!((found.size(), found.status()), (3, Status::Optimal));
    Ok(())
}

#[test]
fn a_tolerance_limits_the_condition_of_a_cheap_set() -> Result<(), Error> {
    let (matrix, costs) = (sampled(8, |k, x| (PI * k * x).cos()), Weights::from_iter(1..=200));
    let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
    let found =
        solver.solve(&Linear::from_matrix_with_tolerance(&matrix, 1e-3)?, &Uniform::new(200, 8))?;
    assert!(found.size() == 8 && (100.0..3000.0).contains(&condition(&matrix, found.elements())));
    Ok(())
}

#[test]
fn demands_and_operations_keep_all_that() -> Result<(), Error> {
    let matrix = sampled(8, |k, x| (PI * k * x).cos());
    let (columns, any) = (Linear::from_matrix(&matrix)?, Uniform::new(200, 200));
    let found =
        Solver::new().forced(&[0, 2, 4, 6]).forbidden(&[199]).at_most(7).solve(&columns, &any)?;
    assert!(found.size() == 7 && has_full_rank(&matrix, found.elements(), 1.0));
    assert_eq!((verify(&columns, &any, None, &found), found.status()), (Ok(()), Status::Optimal));
    let crowded = Solver::new().forced(&[0, 1, 2, 3, 4, 5, 6]).solve(&columns, &any);
    assert!(matches!(crowded, Err(Error::Infeasible(_))), "{crowded:?}");

    let (cut, few) = (Truncation::new(&columns, 6), Uniform::new(5, 2));
    let sum = Minor::new(DirectSum::new([&columns as &dyn Matroid, &cut, &few])?, [], [404])?;
    let found = solve(&sum, &Uniform::new(404, 404))?;
    assert_eq!((found.size(), found.status()), (8 + 6 + 1, Status::Optimal));
    assert!(condition(&matrix, &found.elements()[..8]) < 10.0);
    Ok(())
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
