//! Floats as binary numbers.

/// The place of the last bit of the smallest floats.
const LEAST_EXPONENT: i32 = -1074;
/// Adding this to a number of less than 2⁵¹ leaves the nearest whole number in the low bits.
pub(super) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// The finite `value` as a whole number times a power of two.
#[inline]
pub(super) fn parts(value: f64) -> (i64, i32) {
    let (bits, field) = (value.to_bits(), (value.to_bits() >> 52) as i32 & 0x7ff);
    let digits = (bits & ((1 << 52) - 1) | u64::from(field > 0) << 52) as i64;
    (if value < 0.0 { -digits } else { digits }, field.max(1) - 1 + LEAST_EXPONENT)
}

/// A whole `value` of up to 2⁶², in two halves. Unlike a cast, this runs on vectors.
#[inline]
pub(super) fn whole(value: f64) -> i64 {
    let upper_rounder = ROUNDER * (1_u64 << 32) as f64;
    let upper = value + upper_rounder;
    let lower = value - (upper - upper_rounder) + ROUNDER;
    ((upper.to_bits() << 32).wrapping_add(lower.to_bits()).wrapping_sub(ROUNDER.to_bits())) as i64
}

/// The least power of two above the magnitude of `value`.
pub(super) fn top(value: f64) -> i32 {
    let (digits, exponent) = parts(value);
    exponent + (u64::BITS - digits.unsigned_abs().leading_zeros()) as i32
}

/// `other` if either is NaN, which makes it one instruction.
#[inline]
pub(super) fn least(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

#[inline]
pub(super) fn greatest(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}

/// For exponents within ±1022.
pub(super) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
