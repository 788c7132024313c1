//! `problems::assignment`, against enumeration, the verifier and the general engine.

use matrisect::problems::{Assigned, Assignment, Cost, assignment};
use matrisect::{Algorithm, Objective, Options, Partition, Solver, Status, Stop, Weights, verify};
use matrisect_testkit::small;
use matrisect_testkit::tables::Pattern;
use num_bigint::BigInt;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const OBJECTIVES: [Objective; 3] =
    [Objective::MinWeightMaxSize, Objective::MaxWeightMaxSize, Objective::MaxWeight];

/// Solves the table, and has the verifier accept the proof.
fn proved<T: Cost>(table: Assignment<'_, T>) -> Assigned<T> {
    let best = table.with_proof().solve().unwrap();
    let proof = best.proof().unwrap();
    let ([rows, columns], solution) = (proof.matroids(), proof.solution());
    assert_eq!(verify(&rows, &columns, Some(proof.weights()), solution), Ok(()));
    assert!(solution.elements().iter().map(|&it| &proof.cells()[it]).eq(best.pairs()));
    assert_eq!(best.status(), Status::Optimal);
    best
}

#[test]
fn small_tables_agree_with_enumeration() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..900 {
        let shape = [(); 2].map(|()| rng.random_range(0..=4));
        let (range, objective) = ([2, 50, i64::MAX][round % 3], OBJECTIVES[round / 3 % 3]);
        let cells =
            Vec::from_iter((0..shape[0] * shape[1]).map(|_| rng.random_range(-range..range)));
        let table = Assignment::row_major(&cells, shape).objective(objective);
        let best =
            proved(table.forbid(|_, _, _| rng.random_bool(f64::from(round as u8 % 4) / 5.0)));
        let proof = best.proof().unwrap();
        let given = proof.cells().iter().map(|&[row, column]| cells[row * shape[1] + column]);
        let [rows, columns] = proof.matroids();
        let optimum = small::optimum(&rows, &columns, &given.collect(), objective);
        assert_eq!((best.total(), best.status()), (optimum, Status::Optimal), "round {round}");
    }
}

#[test]
fn every_pattern_and_shape_is_proved_exactly() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for (round, pattern) in Pattern::ALL.into_iter().cycle().take(330).enumerate() {
        let [rows, columns] = [(); 2].map(|()| rng.random_range(6..90));
        let shape = [rows, [columns, rows, rows + 2][rng.random_range(0..3)]];
        let cells = pattern.cells(shape, round as u64);
        let (objective, share) = (OBJECTIVES[round % 3], [0.0, 0.0, 0.4, 0.95][round % 4]);
        let table = Assignment::row_major(&cells, shape).objective(objective);
        let best = proved(table.forbid(|_, _, _| rng.random_bool(share)));
        assert_eq!(best.status(), Status::Optimal, "{pattern:?} in round {round}");

        // The proof is about these very floats, in one unit.
        let proof = best.proof().unwrap();
        assert_eq!(proof.solution().status(), Status::Optimal);
        let weighed = proof.cells().iter().zip(proof.weights().as_slice());
        let weighed =
            weighed.map(|(&[row, column], &it)| (cells[row * shape[1] + column], it as f64));
        let units =
            weighed.clone().filter(|(cell, _)| *cell != 0.0).map(|(cell, units)| cell / units);
        let unit = units.reduce(f64::min).unwrap_or(1.0);
        let sign = objective.sign() as f64;
        assert!(weighed.clone().all(|(cell, units)| sign * cell <= sign * units * unit));
        assert_eq!(best.total(), proof.solution().weight().unwrap() as f64 * unit);
    }
}

#[test]
fn tables_that_need_the_auction_agree_with_the_general_engine() {
    for pattern in [Pattern::Shifted, Pattern::Product, Pattern::Additive, Pattern::Clustered] {
        for shape in [[170, 170], [150, 190], [190, 150]] {
            let (workload, floats) = (pattern.workload(shape, 3), pattern.cells(shape, 3));
            assert_eq!(proved(Assignment::row_major(&floats, shape)).status(), Status::Optimal);
            let best = proved(Assignment::row_major(&workload.weights, shape));
            let ([rows, columns], weights) =
                (workload.build(), Weights::from(&workload.weights[..]));
            let solver = Solver::new().weights(&weights).objective(workload.objective);
            let general = solver.algorithm(Algorithm::Engine).solve(&rows, &columns).unwrap();
            assert_eq!(Some(best.total()), general.weight(), "{pattern:?} {shape:?}");
        }
    }
}

#[test]
fn elements_reach_the_table_in_any_order_with_parallels_and_closed_blocks() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let mut tabled = 0;
    for round in 0..240 {
        let shape = [(); 2].map(|()| rng.random_range(2..[6, 40][round % 2]));
        let size = shape[0] * shape[1] * rng.random_range(1..12) / 6;
        let [first, second] = shape.map(|lines| {
            let block_of = Vec::from_iter((0..size).map(|_| rng.random_range(0..lines)));
            let capacities = (0..lines).map(|_| usize::from(rng.random_bool(0.9)));
            Partition::with_capacities(block_of, Vec::from_iter(capacities)).unwrap()
        });
        let range = [3, 1000, i64::MAX][rng.random_range(0..3)];
        let weights = (0..size).map(|_| rng.random_range(-range..range)).collect();
        let solver = || Solver::new().weights(&weights).objective(OBJECTIVES[round % 3]);
        tabled += usize::from(solver().choice(&first, &second).method() == Some("table"));
        let solution = solver().solve(&first, &second).unwrap();
        assert_eq!(verify(&first, &second, Some(&weights), &solution), Ok(()), "round {round}");
        let general = solver().algorithm(Algorithm::Engine).solve(&first, &second).unwrap();
        assert_eq!((solution.weight(), solution.status()), (general.weight(), Status::Optimal));
    }
    assert!(tabled > 180, "{tabled}");
}

#[test]
fn duals_are_feasible_and_tight() {
    let costs = Pattern::Points.workload([20, 30], 4).weights;
    for (objective, sign) in OBJECTIVES.into_iter().zip([1, -1, -1]) {
        let best = Assignment::row_major(&costs, [20, 30]).objective(objective).solve().unwrap();
        let (rows, columns) = (best.row_duals().unwrap(), best.column_duals().unwrap());
        for (cell, &cost) in costs.iter().enumerate() {
            let slack = sign * (i128::from(cost) - rows[cell / 30] - columns[cell % 30]);
            assert!(slack == 0 || (slack > 0 && !best.pairs().contains(&[cell / 30, cell % 30])));
        }
        assert_eq!(rows.iter().chain(&columns).sum::<i128>(), best.total());
    }
}

#[test]
fn equal_cells_give_the_identity() {
    for shape in [[3, 3], [2, 5], [5, 2], [40, 40], [30, 50], [50, 30]] {
        let cells = vec![0.1_f32; shape[0] * shape[1]];
        let identity = Vec::from_iter((0..shape[0].min(shape[1])).map(|line| [line; 2]));
        let table = Assignment::row_major(&cells, shape);
        assert_eq!(table.solve().unwrap().pairs(), identity);
        assert_eq!(table.maximize().solve().unwrap().pairs(), identity);
    }
}

#[test]
fn huge_costs_round_nothing_away() {
    for side in [8, 24, 40] {
        let (shape, mut cells) = ([side; 2], Pattern::Points.cells([side; 2], 5));
        let is_never = |row: usize, column: usize| (row * 7 + column * 3) % 5 == 1;
        let table = Assignment::row_major(&cells, shape);
        let expected = table.forbid(|row, column, _| is_never(row, column)).solve().unwrap();
        for nevers in [[1e12; 2], [f64::MAX; 2], [1e308, 1e150], [f64::INFINITY, 1e300]] {
            for cell in (0..side * side).filter(|cell| is_never(cell / side, cell % side)) {
                cells[cell] = nevers[cell % 2];
            }
            let best = Assignment::row_major(&cells, shape).solve().unwrap();
            assert_eq!((best.pairs(), best.total()), (expected.pairs(), expected.total()));
            assert_eq!(best.status(), Status::Optimal);
            proved(Assignment::row_major(&cells, shape));
        }
    }
    let best = assignment(&[[-1e300, 3.5], [2.25, -1e300]]).objective(Objective::MaxWeight).solve();
    assert_eq!(best.map(|best| (best.total(), best.status())), Ok((5.75, Status::Optimal)));
    assert_eq!(assignment(&[[u128::MAX, 1], [2, u128::MAX]]).solve().unwrap().total(), 3);
}

#[test]
fn costs_far_apart_in_scale_are_exact() {
    let best = proved(assignment(&[[1e308; 3], [0.3, 0.2, 0.1], [0.3, 0.1, 0.2]]));
    assert_eq!((best.pairs(), best.total()), (&[[0, 0], [1, 2], [2, 1]][..], 1e308));
    let best = proved(assignment(&[[1e40, 2e40, 2e40], [90.0, 90.0, 1.0], [90.0, 1.0, 90.0]]));
    assert_eq!(best.pairs(), [[0, 0], [1, 2], [2, 1]]);
    let best =
        proved(assignment(&[[1e60, 0.0, 0.0], [0.0, 1e-9, 3e-9], [0.0, 2e-9, 1e-9]]).maximize());
    assert_eq!((best.pairs(), best.bound()), (&[[0, 0], [1, 2], [2, 1]][..], Some(1e60)));
}

/// The cheapest assignment by the textbook method, on floats as long integers. A row that is left
/// out pays `limit`, or more than any assignment.
fn exact_optimum(cells: &[f64], [rows, columns]: [usize; 2], limit: f64) -> BigInt {
    let width = rows + columns;
    let cost = |row: usize, column: usize| match column < columns {
        true => exactly(cells[row * columns + column].min(limit)),
        false => exactly(limit),
    };
    let costs = Vec::from_iter((0..rows * width).map(|cell| cost(cell / width, cell % width)));
    let (mut prices, mut holders) = (vec![BigInt::ZERO; width], vec![None; width]);
    for first in 0..rows {
        let mut labels =
            Vec::from_iter((0..width).map(|to| (&costs[first * width + to] + &prices[to], None)));
        let mut closed = Vec::new();
        let mut column = loop {
            let open = (0..width).filter(|column| !closed.contains(column));
            let nearest = open.min_by_key(|&to| (&labels[to].0, holders[to].is_some())).unwrap();
            let Some(row): Option<usize> = holders[nearest] else { break nearest };
            closed.push(nearest);
            let base = &labels[nearest].0 - &costs[row * width + nearest] - &prices[nearest];
            for to in 0..width {
                let distance = &base + &costs[row * width + to] + &prices[to];
                if distance < labels[to].0 {
                    labels[to] = (distance, Some(nearest));
                }
            }
        };
        closed.iter().for_each(|&to| prices[to] += &labels[column].0 - &labels[to].0);
        while let Some(before) = labels[column].1 {
            (holders[column], column) = (holders[before], before);
        }
        holders[column] = Some(first);
    }
    (0..width).filter_map(|column| Some(&costs[holders[column]? * width + column])).sum()
}

fn exactly(cost: f64) -> BigInt {
    let (digits, exponent, sign) = num_traits::Float::integer_decode(cost);
    let exponent = if cost.is_finite() { exponent } else { 1100 };
    (BigInt::from(digits) * sign) << (exponent + 1075)
}

#[test]
fn floats_of_any_scale_agree_with_long_integers_on_every_route() {
    let mut rng = ChaCha8Rng::seed_from_u64(8);
    for round in 0..1500 {
        let most = if round % 100 < 3 { 80 } else { [4, 9, 20][round % 3] };
        let rows = rng.random_range(most * 3 / 4..=most);
        let shape =
            [rows, [rows, rows, rows + 3, rng.random_range(1..=most)][rng.random_range(0..4)]];
        let mut cells = Pattern::ALL[round % 11].cells(shape, round as u64);
        let scales = [(); 3].map(|()| 2_f64.powi(rng.random_range(-1070..980)));
        let (kind, share) = (rng.random_range(0..6), rng.random::<f64>());
        for (place, cell) in cells.iter_mut().enumerate() {
            match kind {
                0 => *cell *= scales[place / shape[1] % 3],
                1 => *cell *= -scales[rng.random_range(0..3)],
                2 => *cell = -(-*cell * *cell * 300.0).exp(),
                3 if rng.random_bool(share) => *cell = [f64::INFINITY, f64::MAX, 1e18][round % 3],
                4 if rng.random_bool(share) => *cell = 1.0,
                _ => {}
            }
        }
        let limit = if rng.random_bool(0.4) {
            cells[rng.random_range(0..cells.len())]
        } else {
            f64::INFINITY
        };
        let table = Assignment::row_major(&cells, shape).cost_limit(limit);
        let optimum = exact_optimum(&cells, shape, limit);
        let without_duals = table.solve_with(Options::new().certificate(false)).unwrap();
        for best in [without_duals, table.solve().unwrap(), proved(table)] {
            let paid =
                best.pairs().iter().map(|[row, column]| exactly(cells[row * shape[1] + column]));
            let total = paid.sum::<BigInt>() + exactly(limit) * (rows - best.pairs().len());
            assert!(total == optimum && best.status() == Status::Optimal, "round {round}");
        }
    }
}

#[test]
fn long_integers_keep_their_last_digits() {
    for (round, pattern) in Pattern::ALL.into_iter().cycle().take(66).enumerate() {
        let shape = [[5, 5], [20, 20], [30, 70]][round % 3];
        let short = pattern.workload(shape, round as u64).weights;
        let long = Vec::from_iter(short.iter().map(|&cost| i64::MAX / 2 + cost));
        let plain = Assignment::row_major(&short, shape).solve().unwrap().total();
        for certificate in [false, true] {
            let options = Options::new().certificate(certificate);
            let total = Assignment::row_major(&long, shape).solve_with(options).unwrap().total();
            assert_eq!(total, plain + shape[0] as i128 * i128::from(i64::MAX / 2), "round {round}");
        }
    }
}

#[test]
fn the_ends_of_the_float_range_are_exact() {
    let scales = [f64::from_bits(1), 2_f64.powi(1000), -(2_f64.powi(-1000))];
    for (side, scale) in [20, 40].into_iter().flat_map(|side| scales.map(|scale| (side, scale))) {
        let cells =
            Vec::from_iter(Pattern::Product.cells([side; 2], 0).iter().map(|it| it * scale));
        let best = proved(Assignment::row_major(&cells, [side; 2]));
        let partner = |row| if scale > 0.0 { side - 1 - row } else { row };
        let total = (0..side).map(|row| row * partner(row)).sum::<usize>() as f64 * scale;
        assert_eq!((best.total(), best.status()), (total, Status::Optimal));
    }
}

#[test]
fn the_obstacle_names_the_crowded_rows_and_columns() {
    let never = f64::INFINITY;
    let rows = [[1.0, never, never], [2.0, never, never], [0.0, 5.0, 4.0], [never; 3]];
    let best = proved(assignment(&rows));
    assert_eq!(best.pairs(), [[0, 0], [2, 2]]);
    let why = best.obstacle().unwrap();
    let crowds = [why.left(), why.right()].map(|it| it.map(|it| (it.vertices(), it.neighbors())));
    assert_eq!(crowds, [Some((&[0, 1, 3][..], &[0][..])), Some((&[1, 2], &[2]))]);
    assert_eq!(assignment(&[[1]]).solve().unwrap().obstacle(), None);
}

#[test]
fn bad_tables_are_named() {
    fn message<T: Cost>(table: Assignment<'_, T>) -> Option<String> {
        table.solve().err().map(|error| error.to_string().replace("the table: ", ""))
    }
    let mut rows = vec![vec![1.0; 9]; 3];
    rows[2][5] = f64::NAN;
    assert_eq!(message(assignment(&rows)).unwrap(), "cell [2, 5] is NaN");
    assert_eq!(message(assignment(&rows).forbid(|_, _, cell| cell.is_nan())), None);
    rows[2][5] = f64::INFINITY;
    assert_eq!(message(assignment(&rows).maximize()).unwrap(), "cell [2, 5] is infinitely good");
    let limited = assignment(&rows).cost_limit(f64::NAN);
    assert_eq!(message(limited).unwrap(), "NaN is out of range for a cost limit");
    rows[1].pop();
    let ragged = assignment(&rows).forbid(|_, _, _| false);
    assert_eq!(message(ragged).unwrap(), "row 1 has 8 cells, but row 0 has 9");
    let short = Assignment::row_major(&[1, 2, 3], [2, 2]);
    assert_eq!(message(short).unwrap(), "3 cells do not make 2 rows of 2");
    for cell in [i128::MIN, i128::MAX] {
        let expected = "cell [0, 0] is too large: the limit is 2^100";
        assert_eq!(message(assignment(&[[cell]])).unwrap(), expected);
    }
}

#[test]
fn a_stopped_run_claims_nothing() {
    let stop = Stop::new();
    stop.raise();
    for shape in [[4, 4], [10, 40], [40, 40]] {
        let cells = Pattern::Points.cells(shape, 6);
        let table = Assignment::row_major(&cells, shape).with_proof();
        let best = table.solve_with(Options::new().stop(&stop)).unwrap();
        assert_eq!(
            (best.status(), best.bound(), best.obstacle()),
            (Status::Interrupted, None, None)
        );
        assert_eq!(best.proof(), None);
    }
}
