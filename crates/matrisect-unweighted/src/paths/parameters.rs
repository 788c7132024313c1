//! The arithmetic of the papers' parameters. It uses only operations that IEEE 754 defines
//! exactly, so every platform gets the same values.

/// The most arcs in a path that an approximation to within `epsilon` must still augment along.
///
/// Once a shortest path has d arcs, |S| ≥ r (d − 2) / d, so d must reach 2 ⌈1 / ε⌉.
pub(crate) fn longest_path_for(epsilon: f64) -> usize {
    let rounded = (1.0 / epsilon).ceil();
    // The division may have rounded down onto an integer.
    let inverse = if epsilon.mul_add(rounded, -1.0) < 0.0 { rounded + 1.0 } else { rounded };
    (2.0 * inverse - 2.0) as usize
}

/// `base` to the power of `exponent`.
pub(crate) fn power(base: usize, exponent: usize) -> f64 {
    std::iter::repeat_n(base as f64, exponent).product()
}

/// The least positive integer whose `degree`-th power is at least `value`.
pub(crate) fn root(value: f64, degree: usize) -> usize {
    let (mut below, mut enough) = (0, usize::MAX);
    while enough - below > 1 {
        let middle = below.midpoint(enough);
        *(if power(middle, degree) >= value { &mut enough } else { &mut below }) = middle;
    }
    enough
}

/// ⌈log₂ `value`⌉, and at least 1.
pub(crate) fn log(value: usize) -> f64 {
    f64::from(value.max(2).next_power_of_two().ilog2())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn epsilon_becomes_a_length() {
        let lengths = [0.999, 0.5, 0.49, 0.125, 0.1, 1.0 / 3.0].map(longest_path_for);
        assert_eq!(lengths, [2, 2, 4, 14, 18, 6]);
        assert_eq!(longest_path_for(f64::from_bits(1)), usize::MAX);
    }

    #[test]
    fn roots_round_up() {
        assert_eq!([0.0, 1.0, 1.5, 32.0, 33.0].map(|value| root(value, 5)), [1, 1, 2, 2, 3]);
        assert_eq!(root(power(1 << 24, 5), 6), 1 << 20);
    }
}
