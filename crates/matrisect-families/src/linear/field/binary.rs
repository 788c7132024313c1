//! GF(2), with 64 rows to a word.

use fixedbitset::{Block, FixedBitSet};

use super::{Field, Packing, kernels};

#[derive(Clone, Copy)]
pub(crate) struct Two;

impl Field for Two {
    const ONE: bool = true;
    const SPARSE_COST: u64 = 24;

    fn negate(&self, value: &bool) -> bool {
        *value
    }

    fn solve_for(&self, _: &mut [u64], _: usize) {}

    #[inline]
    fn substitute(&self, words: &mut [u64], row: usize, solved: &[u64]) {
        kernels::add_each(words, solved, |word, other| *word ^= other);
        // Done last, because a vector load stalls behind a narrower store.
        words[row / 64] ^= 1 << (row % 64);
    }
}

impl Packing for Two {
    type Value = bool;
    type Word = u64;

    const PER_WORD: usize = 64;

    fn pack(values: &mut [bool], words: &mut [u64]) {
        for (word, bits) in words.iter_mut().zip(values.chunks(64)) {
            *word = bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
        }
    }

    #[inline]
    fn get(words: &[u64], row: usize) -> &bool {
        &[false, true][(words[row / 64] >> (row % 64) & 1) as usize]
    }

    #[inline]
    fn set(words: &mut [u64], row: usize, value: bool) {
        let word = &mut words[row / 64];
        *word = *word & !(1 << (row % 64)) | u64::from(value) << (row % 64);
    }

    #[inline]
    fn visit(words: &[u64], mut visit: impl FnMut(usize, &bool)) {
        for (index, mut word) in words.iter().copied().enumerate() {
            while word != 0 {
                visit(index * 64 + word.trailing_zeros() as usize, &true);
                word &= word - 1;
            }
        }
    }

    fn first_among(words: &[u64], rows: &FixedBitSet) -> Option<usize> {
        // A block is narrower than a word on 32-bit targets.
        let starts = (0..).step_by(Block::BITS as usize);
        rows.as_slice().iter().zip(starts).find_map(|(block, start): (_, usize)| {
            let common = block & (words[start / 64] >> (start % 64)) as Block;
            (common != 0).then(|| start + common.trailing_zeros() as usize)
        })
    }
}
