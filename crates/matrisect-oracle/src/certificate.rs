//! The weight splitting that certifies a weighted answer.

use crate::Error;

/// Integers with `first[e] + second[e] ≥ scale × gain[e]`, where a gain is a weight times the
/// objective's [`sign`](crate::Objective::sign).
///
/// No common independent set gains more than the heaviest independent set of the first matroid
/// under `first`, plus that of the second under `second`, over `scale`. When only the largest sets
/// qualify and the cover proves their size, "heaviest" is among the sets of that size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    scale: i128,
    first: Vec<i128>,
    second: Vec<i128>,
}

impl Split {
    /// A splitting as claimed; [`verify`](crate::verify) checks it.
    pub fn new(scale: i128, first: Vec<i128>, second: Vec<i128>) -> Self {
        Self { scale, first, second }
    }

    /// The positive factor on the weights.
    pub fn scale(&self) -> i128 {
        self.scale
    }

    /// The first matroid's share of each element.
    pub fn first(&self) -> &[i128] {
        &self.first
    }

    /// The second matroid's share of each element.
    pub fn second(&self) -> &[i128] {
        &self.second
    }

    /// The sum of `shares` over the scale, rounded down. The sum itself may pass 128 bits.
    ///
    /// # Errors
    /// If the scale is not positive, or the result does not fit.
    pub fn unscaled_sum(&self, shares: impl IntoIterator<Item = i128>) -> Result<i128, Error> {
        if self.scale <= 0 {
            return Err(Error::Overflow);
        }
        let (mut whole, mut rest) = (0_i128, 0_i128);
        for share in shares {
            rest = match rest.checked_add(share) {
                Some(sum) => sum,
                None => {
                    // The two have one sign, and their remainders are each below the scale.
                    let carried = (rest / self.scale).checked_add(share / self.scale);
                    whole =
                        carried.and_then(|more| whole.checked_add(more)).ok_or(Error::Overflow)?;
                    (rest % self.scale).checked_add(share % self.scale).ok_or(Error::Overflow)?
                }
            };
        }
        whole.checked_add(rest.div_euclid(self.scale)).ok_or(Error::Overflow)
    }
}
