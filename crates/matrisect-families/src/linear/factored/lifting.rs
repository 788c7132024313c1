//! The proof that a dependency modulo a prime p holds over the rationals.
//!
//! It finds the coefficients digit by digit in base p, as in Dixon, *Exact Solution of Linear
//! Equations Using P-adic Expansions*, 1982, but keeps none of them. A dependency modulo p^k makes
//! every largest minor a multiple of p^k, and past Hadamard's bound that multiple is zero.

use std::ops::{AddAssign, Mul};

use num_integer::Integer;
use num_traits::ToPrimitive;

use matrisect_oracle::{Element, checkpoint};

use super::Lists;
use super::columns::Columns;
use crate::linear::field::{Arithmetic, LargeResidues, Whole};

/// Whether `element` is a rational combination of `circuit`, which `modular` holds.
pub(super) fn lifts(
    columns: &Lists<Whole>,
    modular: &mut Columns<LargeResidues>,
    circuit: &[Element],
    element: Element,
) -> bool {
    let mut names = circuit.to_vec();
    names.sort_unstable();
    let mut block = columns.select(names.iter().copied().chain([element]));
    let mut rows = Vec::from_iter(block.iter().flatten().map(|&(row, _)| row));
    rows.sort_unstable();
    rows.dedup();
    block.close_gaps();

    let bits = |column: &[(u32, Whole)]| column.iter().map(|it| it.1.bits()).max().unwrap_or(0);
    let bound_bits =
        block.iter().map(|column| norm_sixteenths(column, bits(column))).sum::<u64>().div_ceil(16);
    let digits = bound_bits / u64::from(modular.matrix.field.prime.ilog2()) + 1;
    let lifting = Lifting { names, rows, digits };
    // A residual stays below the sum of its row, and a digit has less than 63 bits.
    let sum_bits = block.iter().map(bits).max().unwrap_or(0) + u64::from(block.count().ilog2()) + 1;
    if sum_bits < 63 {
        lifting.run(&block.map(|entry| entry.big().to_i128().unwrap_or(0)), modular)
    } else {
        lifting.run(&block.map(|entry| entry.big().into_owned()), modular)
    }
}

/// At least 16 times the base-2 logarithm of the norm of a column whose entries have these `bits`.
fn norm_sixteenths(column: &[(u32, Whole)], bits: u64) -> u64 {
    let square = |(_, entry): &(u32, Whole)| match entry {
        Whole::Small(entry) if bits < 8 => (entry * entry) as u128,
        _ => 1 << 14,
    };
    // A longer entry is below 2^7 × 2^(bits − 7).
    let (sum, shift) = (column.iter().map(square).sum::<u128>(), bits.saturating_sub(7));
    let of_sum = |power: u128, times: u32| u64::from(times * power.next_power_of_two().ilog2());
    16 * shift + if sum < 1 << 15 { of_sum(sum.pow(8), 1) } else { of_sum(sum, 8) }
}

struct Lifting {
    /// The numbers in the whole matrix of the block's columns but the last, and of its rows.
    names: Vec<Element>,
    rows: Vec<u32>,
    digits: u64,
}

impl Lifting {
    fn run<N>(&self, block: &Lists<N>, modular: &mut Columns<LargeResidues>) -> bool
    where
        N: Integer + Clone + Default + From<i64> + ToPrimitive + AddAssign,
        for<'n> &'n N: Mul<Output = N>,
    {
        let field = modular.matrix.field;
        let (prime, half) = (N::from(field.prime as i64), field.prime / 2);
        let mut residual = vec![N::zero(); self.rows.len()];
        for (row, entry) in &block[self.names.len()] {
            residual[*row as usize] = entry.clone();
        }
        let (mut vector, mut coefficients) = (Vec::new(), Vec::new());
        for _ in 0..self.digits {
            checkpoint(16 * block.footprint());
            if residual.iter().all(N::is_zero) {
                break;
            }
            let residues = residual.iter().map(|rest| rest.mod_floor(&prime).to_u64().unwrap_or(0));
            vector.clear();
            vector.extend(self.rows.iter().copied().zip(residues));
            if modular.reduce_vector(&vector) {
                return false;
            }
            modular.factors.negated_coefficients(&mut coefficients);
            for (name, coefficient) in coefficients.drain(..) {
                let Ok(column) = self.names.binary_search(&(name as usize)) else { return false };
                // Digits of both signs let the expansion of an integer end.
                let digit = field.times(coefficient, 1);
                let digit =
                    N::from(digit as i64 - if digit > half { field.prime as i64 } else { 0 });
                for (row, entry) in &block[column] {
                    residual[*row as usize] += entry * &digit;
                }
            }
            residual.iter_mut().for_each(|rest| *rest = rest.div_floor(&prime));
        }
        true
    }
}
