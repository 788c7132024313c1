//! The inner loops of elimination, on the widest vector instructions that the processor has.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u32x8, u64x4};

/// Lets `add` change each of `sums` by its value in `of`. The compiler widens the loop, which gives
/// the same results at every width.
#[inline]
pub(super) fn add_each<T>(sums: &mut [T], of: &[T], add: impl Fn(&mut T, &T)) {
    dispatch!(Level::new(), _ => widened(sums, of, add));
}

/// As arguments the slices are known not to overlap, which they are not in a closure.
#[inline(always)]
fn widened<T>(sums: &mut [T], of: &[T], add: impl Fn(&mut T, &T)) {
    sums.iter_mut().zip(of).for_each(|(sum, value)| add(sum, value));
}

/// Adds a multiple of `of` to `sums` modulo `prime`, in as many leading places as it returns.
/// `factor` is the multiplier and its share of the modulus. The compiler's own widening of the
/// field's loop takes 1.4 times as long.
#[inline]
pub(super) fn add_multiple(sums: &mut [u32], of: &[u32], factor: [u32; 2], prime: u32) -> usize {
    dispatch!(Level::new(), simd => {
        let (times, share) = (u32x8::splat(simd, factor[0]), u64::from(factor[1]));
        let prime = u32x8::splat(simd, prime);
        for (sums, values) in sums.as_chunks_mut().0.iter_mut().zip(of.as_chunks().0) {
            let values = u32x8::load_array_ref(simd, values);
            // The high halves of the products come four at a time.
            let pairs: u64x4<_> = values.bitcast();
            let (even, odd) = ((pairs & 0xffff_ffff) * share, (pairs >> 32) * share);
            let quotients: u32x8<_> = (even >> 32 | odd & !0xffff_ffff).bitcast();
            let products = values * times - quotients * prime;
            let totals = u32x8::load_array_ref(simd, sums) + products.min(products - prime);
            totals.min(totals - prime).store_array(sums);
        }
    });
    sums.len().min(of.len()) / 8 * 8
}
