//! Keys in whole units of weight, which prove the optimum with no gap and keep the numbers small.
//!
//! Add a threshold to the first keys and round them down; take it from the second keys and round
//! them up. That keeps each matroid's order, and the two still cover the weight. A chosen element
//! loses all its slack unless the threshold lies in a range as long as that slack. So any threshold
//! outside those ranges proves the set best, and there is one once they add up to less than a unit.

use matrisect_oracle::Element;

/// A threshold below `scale` that leaves no element of `set` any slack.
pub(super) fn threshold(
    set: &[Element],
    first_and_slack: impl Fn(Element) -> [i128; 2],
    scale: i128,
) -> Option<i128> {
    let mut ranges = Vec::new();
    for &element in set {
        let [first, slack] = first_and_slack(element);
        if slack >= scale {
            return None;
        }
        if slack > 0 {
            let start = (-first).rem_euclid(scale);
            ranges.push([start, start + slack]);
        }
    }
    ranges.sort_unstable();
    let wrapped = ranges.iter().map(|[_, end]| end - scale).fold(0, i128::max);
    let extend =
        |free: i128, &[start, end]: &[i128; 2]| if start <= free { free.max(end) } else { free };
    Some(ranges.iter().fold(wrapped, extend)).filter(|&free| free < scale)
}

pub(super) fn round([first, second]: &mut [Vec<i128>; 2], threshold: i128, scale: i128) {
    for (keys, added) in [(first, threshold), (second, scale - 1 - threshold)] {
        keys.iter_mut().for_each(|key| *key = quotient(*key + added, scale));
    }
}

/// Dividing in 64 bits is several times faster.
#[inline]
pub(super) fn quotient(value: i128, divisor: i128) -> i128 {
    match (u64::try_from(value), u64::try_from(divisor)) {
        (Ok(value), Ok(divisor)) => (value / divisor).into(),
        _ => value.div_euclid(divisor),
    }
}
