//! The inner loop of elimination, on the widest vector instructions that the processor has.

use fearless_simd::{Level, dispatch};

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
