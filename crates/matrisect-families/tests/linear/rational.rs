use matrisect_families::Fault;
use matrisect_families::linear::{BigInt, BigRational, Linear};
use matrisect_oracle::{Matroid, Rank, hold};

use crate::bad_input::assert_refused;
use crate::conform;
use crate::matrices::{LARGEST_PRIME, Sparse};

fn fraction(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

#[test]
fn rationals_conform() {
    conform(LARGEST_PRIME, |columns, sparse| {
        if sparse {
            return Linear::integer(Sparse::new(columns).columns()).unwrap();
        }
        // Scaling rows and columns changes no dependency.
        let scaled = |(column, j): (&Vec<i64>, i64)| {
            Vec::from_iter(column.iter().zip(0..).map(|(&x, i)| fraction(x * (j + 1), -1 - i % 7)))
        };
        Linear::rational(&Vec::from_iter(columns.iter().zip(0..).map(scaled))).unwrap()
    });
}

#[test]
fn the_ends_of_64_bits_are_exact() {
    let (low, high) = (i64::MIN, i64::MAX);
    let columns = [[low, low, 0], [-1, -1, 0], [high, high - 1, low], [high - 1, high - 2, low]];
    let matroid = Linear::integer(&columns).unwrap();
    let ranks = [&[0, 1][..], &[2, 3], &[0, 2, 3], &[1, 2]].map(|set| matroid.rank(set));
    assert_eq!(ranks, [1, 2, 2, 2]);
}

/// Every square part of a Hilbert matrix is regular. Unreduced, its numbers would double in length
/// at each of these pivots.
#[test]
fn a_hilbert_matrix_stays_exact_through_many_exchanges() {
    let (rows, size) = (14, 30);
    let column = |j| Vec::from_iter((0..rows).map(|i| fraction(1, i + j + 1)));
    let matroid = Linear::rational(&Vec::from_iter((0..size).map(column))).unwrap();
    assert!(matroid.is_independent(&Vec::from_iter(size - rows..size)));
    let mut held = hold(&matroid);
    (0..rows).for_each(|element| held.insert(element));
    for step in 0..500 {
        let (leaving, entering, mut circuit) = (step % size, (step + rows) % size, Vec::new());
        held.circuit(entering, &mut circuit);
        assert_eq!(circuit.len(), rows);
        held.exchange(&[leaving], &[entering]);
    }
}

#[test]
fn a_zero_denominator_is_named() {
    let columns = [[fraction(1, 2), BigRational::new_raw(1.into(), 0.into())]];
    assert_refused(Linear::rational(&columns), Fault::InvalidValue, "columns[0][1]");
}
