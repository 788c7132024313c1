use matrisect_families::Fault;
use matrisect_families::linear::nalgebra::DMatrix;
use matrisect_families::linear::{Column, Linear};
use matrisect_oracle::{Matroid, Rank, hold};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::bad_input::assert_refused;
use crate::matrices::{LARGEST_PRIME, Sparse, short_dependencies};
use crate::{compare, conform};

/// Each column times a factor of a few orders of magnitude that makes its entries round.
fn scaled(columns: &[Vec<i64>], unit: f64) -> Vec<Vec<f64>> {
    let scales = [0.1, 1e-4, 7e3, -1.0 / 3.0].map(|scale| scale * unit).into_iter().cycle();
    let scale = |(column, by): (&Vec<i64>, f64)| column.iter().map(|&x| x as f64 * by).collect();
    columns.iter().zip(scales).map(scale).collect()
}

#[test]
fn reals_conform_at_every_scale() {
    conform(LARGEST_PRIME, |columns, sparse| {
        let columns = scaled(columns, [1.0, 1e-300, 1e295][columns.len() % 3]);
        let sparse = sparse.then(|| Linear::real(Sparse::new(&columns).columns()));
        sparse.unwrap_or_else(|| Linear::real(&columns)).unwrap()
    });
}

#[test]
fn matrices_and_views_are_read_by_column() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let columns = short_dependencies(&mut rng, 6, 12);
    let matrix = DMatrix::from_fn(6, 12, |row, column| columns[column][row] as f64);
    compare(&Linear::from_matrix(&matrix).unwrap(), &columns, LARGEST_PRIME, &mut rng);
    let part: Vec<_> = columns[2..9].iter().map(|column| column[1..4].to_vec()).collect();
    let view = Linear::from_matrix(&matrix.view((1, 2), (3, 7))).unwrap();
    compare(&view, &part, LARGEST_PRIME, &mut rng);
    assert_eq!(Linear::from_matrix(&DMatrix::zeros(0, 3)).unwrap().rank(&[0, 1, 2]), 0);
}

#[test]
fn the_tolerance_decides_near_dependence() {
    let columns = [[1.0, 0.0], [5e8, 5e2]];
    for (tolerance, independent) in [(1e-7, true), (1e-5, false)] {
        let matroid = Linear::real_with_tolerance(&columns, tolerance).unwrap();
        assert_eq!(matroid.is_independent(&[0, 1]), independent);
        let mut held = hold(&matroid);
        assert_eq!([held.try_insert(1), held.try_insert(0)], [true, independent]);
    }
}

#[test]
fn a_nearly_dependent_set_leaves_no_trace() {
    let (first, across) = ([0.3, 0.7, 0.9], [0.9, -0.1, 0.3]);
    let mix = |a: f64, b: f64| [0, 1, 2].map(|row| a * first[row] + b * across[row]);
    let columns =
        [first, mix(1.0, 3e-9), mix(0.1, 3e-10), across, mix(0.0, 0.7), mix(0.6, 0.9), [0.1; 3]];
    let matroid = Linear::real(&columns).unwrap();
    let (mut held, mut circuit) = (hold(&matroid), Vec::new());
    assert!(held.try_insert(0) && held.try_insert(1));
    held.circuit(2, &mut circuit);
    assert_eq!(circuit, [1]);
    held.exchange(&[1], &[3]);
    circuit.clear();
    held.circuit(4, &mut circuit);
    assert_eq!(circuit, [3]);
    assert!(!held.can_insert(5) && held.can_insert(6));
}

#[test]
fn bad_numbers_are_named() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let dense = Linear::real(&[[1.0, 2.0], [3.0, bad]]);
        assert_refused(dense, Fault::InvalidValue, "columns[1][1]");
        let sparse = Linear::real([Column::sparse(&[9], &[bad])]);
        assert_refused(sparse, Fault::InvalidValue, "columns[0].values[0]");
    }
    for tolerance in [f64::NAN, -1e-9, 0.0, 1e-20, 1.0, f64::INFINITY] {
        let matroid = Linear::real_with_tolerance(&[[1.0]], tolerance);
        assert_refused(matroid, Fault::InvalidValue, "tolerance");
    }
}
