//! The arithmetic of a pivot, field by field.
//!
//! A column of a tableau is an equation: its element is the sum of its values times the elements of
//! their rows. The rationals have no tableau, since its numbers would grow long.

mod arithmetic;
mod binary;
#[cfg(feature = "real")]
mod doubtful;
#[cfg(feature = "real")]
mod floats;
mod kernels;
#[cfg(feature = "real")]
mod plain;
mod prime;
#[cfg(feature = "rational")]
mod whole;

pub(super) use arithmetic::{Arithmetic, LargeResidues, SmallResidues};
pub(super) use binary::Two;
use fixedbitset::FixedBitSet;
#[cfg(feature = "real")]
pub(super) use floats::{Floats, check_finite, scale_to_one};
#[cfg(any(feature = "rational", feature = "real"))]
pub(super) use prime::LARGE_PRIME;
pub(crate) use prime::LargePrime;
pub(super) use prime::{SmallPrime, is_prime, residue};
#[cfg(feature = "rational")]
pub(super) use whole::{Whole, clear_denominators};
#[cfg(feature = "real")]
pub(super) use {doubtful::DoubtfulReals, plain::PlainReals};

#[inline]
pub(super) fn is_zero<V: Default + PartialEq>(value: &V) -> bool {
    *value == V::default()
}

pub(crate) trait Field: Packing + Copy + Send + Sync + 'static {
    const ONE: Self::Value;
    /// About how many words a dense pivot updates in the time of one sparse entry.
    const SPARSE_COST: u64;

    fn negate(&self, value: &Self::Value) -> Self::Value;

    /// Solves a column's equation for the element of `row`. The column's own element takes that
    /// place.
    fn solve_for(&self, words: &mut [Self::Word], row: usize);

    /// Replaces the element of `row` in one column's equation by the `solved` equation for it.
    fn substitute(&self, column: &mut [Self::Word], row: usize, solved: &[Self::Word]);
}

/// How a column lies in memory.
pub(crate) trait Packing {
    /// The default is zero.
    type Value: Clone + Default + PartialEq + Send + Sync;
    /// The default is all zeros.
    type Word: Clone + Default + Send + Sync;

    const PER_WORD: usize;

    /// Moves `values` into `words`.
    fn pack(values: &mut [Self::Value], words: &mut [Self::Word]);

    fn get(words: &[Self::Word], row: usize) -> &Self::Value;

    fn set(words: &mut [Self::Word], row: usize, value: Self::Value);

    /// Visits the nonzeros, by ascending row.
    fn visit(words: &[Self::Word], visit: impl FnMut(usize, &Self::Value));

    /// The first of `rows` with a nonzero.
    fn first_among(words: &[Self::Word], rows: &FixedBitSet) -> Option<usize>;
}

/// A field whose columns are plain lists of values.
pub(crate) trait Unpacked {
    type Entry: Clone + Default + PartialEq + Send + Sync;
}

impl<F: Unpacked> Packing for F {
    type Value = F::Entry;
    type Word = F::Entry;

    const PER_WORD: usize = 1;

    fn pack(values: &mut [F::Entry], words: &mut [F::Entry]) {
        words.swap_with_slice(values);
    }

    #[inline]
    fn get(words: &[F::Entry], row: usize) -> &F::Entry {
        &words[row]
    }

    #[inline]
    fn set(words: &mut [F::Entry], row: usize, value: F::Entry) {
        words[row] = value;
    }

    #[inline]
    fn visit(words: &[F::Entry], mut visit: impl FnMut(usize, &F::Entry)) {
        let nonzeros = words.iter().enumerate().filter(|(_, value)| !is_zero(*value));
        nonzeros.for_each(|(row, value)| visit(row, value));
    }

    fn first_among(words: &[F::Entry], rows: &FixedBitSet) -> Option<usize> {
        rows.ones().find(|&row| !is_zero(&words[row]))
    }
}
