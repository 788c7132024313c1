//! The weight splitting that certifies a weighted answer.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::{Element, Error};

/// Integers with `first[e] + second[e] ≥ scale × gain[e]`, where a gain is a weight times the
/// objective's [`sign`](crate::Objective::sign).
///
/// No common independent set gains more than the heaviest independent set of the first matroid
/// under `first`, plus that of the second under `second`, over `scale`. When only the largest sets
/// qualify and the cover proves their size, "heaviest" is among the sets of that size. Clones
/// share the numbers.
#[derive(Clone)]
pub struct Split {
    scale: i128,
    shares: Shares,
}

#[derive(Clone)]
enum Shares {
    Listed(Arc<[Vec<i128>; 2]>),
    Moved(Arc<Moved>),
}

/// The arguments of [`Split::moved`], and the shares once they have been read.
struct Moved {
    from: Arc<Split>,
    everywhere: i128,
    amounts: Vec<(Element, i128)>,
    listed: OnceLock<[Vec<i128>; 2]>,
}

impl Moved {
    fn list(&self) -> [Vec<i128>; 2] {
        [(self.from.first(), -1), (self.from.second(), 1)].map(|(shares, sign)| {
            let shift =
                |share: i128, amount: i128| share.saturating_add(amount.saturating_mul(sign));
            let mut shares: Vec<_> =
                shares.iter().map(|&share| shift(share, self.everywhere)).collect();
            for &(element, amount) in &self.amounts {
                if let Some(share) = shares.get_mut(element) {
                    *share = shift(*share, amount);
                }
            }
            shares
        })
    }
}

impl Split {
    /// A splitting as claimed; [`verify`](crate::verify) checks it.
    pub fn new(scale: i128, first: Vec<i128>, second: Vec<i128>) -> Self {
        Self { scale, shares: Shares::Listed(Arc::new([first, second])) }
    }

    /// `from`, with `everywhere` moved from each first share to the second, and then the listed
    /// `amounts` too. Its shares take time and memory only once they are read.
    pub fn moved(from: &Arc<Self>, everywhere: i128, amounts: Vec<(Element, i128)>) -> Self {
        // A chain of unread splits would be read and dropped by recursion.
        let from = match from.shares {
            Shares::Listed(_) => Arc::clone(from),
            Shares::Moved(_) => {
                Arc::new(Self::new(from.scale, from.first().into(), from.second().into()))
            }
        };
        let scale = from.scale;
        let moved = Moved { from, everywhere, amounts, listed: OnceLock::new() };
        Self { scale, shares: Shares::Moved(Arc::new(moved)) }
    }

    /// The positive factor on the weights.
    pub fn scale(&self) -> i128 {
        self.scale
    }

    /// The first matroid's share of each element.
    #[inline]
    pub fn first(&self) -> &[i128] {
        &self.shares()[0]
    }

    /// The second matroid's share of each element.
    #[inline]
    pub fn second(&self) -> &[i128] {
        &self.shares()[1]
    }

    #[inline]
    fn shares(&self) -> &[Vec<i128>; 2] {
        match &self.shares {
            Shares::Listed(shares) => shares,
            Shares::Moved(moved) => moved.listed.get_or_init(|| moved.list()),
        }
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

impl PartialEq for Split {
    fn eq(&self, other: &Self) -> bool {
        self.scale == other.scale && self.shares() == other.shares()
    }
}

impl Eq for Split {}

impl fmt::Debug for Split {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Split")
            .field("scale", &self.scale)
            .field("first", &self.first())
            .field("second", &self.second())
            .finish()
    }
}
