//! The sizes that keep prices within their integer type.

use crate::key::Key;

pub(super) fn bits(value: u128) -> u32 {
    u128::BITS - value.leading_zeros()
}

#[inline]
pub(super) fn power<K: Key>(exponent: u32) -> K {
    K::narrow(1) << exponent
}

/// The bits that hold the cost of any path, and likewise ε for each of its edges.
///
/// Bidding starts with prices within 16 spans of zero. A node with an excess has a path to a
/// deficit, so it stays within 18, and nothing lifts the others past the [`ceiling`]. A reduced
/// cost is thus within 64 spans, and the type holds 128.
#[inline]
pub(super) fn span<K: Key>() -> u32 {
    8 * size_of::<K>() as u32 - 8
}

/// 24 spans.
#[inline]
pub(super) fn ceiling<K: Key>() -> K {
    K::narrow(24) << span::<K>()
}
