//! The verifier: one greedy pass per matroid and certificate.

use crate::{Element, Error, Matroid, Solution, Split, Status, Weights, heaviest_first, hold};

/// Why [`verify`] did not accept a solution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The solution does not fit the problem, or its set is dependent.
    #[error(transparent)]
    Invalid(#[from] Error),
    /// The set is larger than the limit that it was solved under.
    #[error("the set has {size} elements, more than its limit of {limit}")]
    OverLimit {
        /// The size of the set.
        size: usize,
        /// The limit.
        limit: usize,
    },
    /// The stated weight is not the sum over the set.
    #[error("the stated weight is {stated}, but the elements weigh {actual}")]
    WrongWeight {
        /// The stated weight.
        stated: i128,
        /// The true one.
        actual: i128,
    },
    /// A claim needs a certificate that is not there.
    #[error("there is no {part} to prove the claim")]
    MissingCertificate {
        /// `"cover"` or `"split"`.
        part: &'static str,
    },
    /// The split's scale is not positive, or its lists have the wrong length.
    #[error("the split needs a positive scale and two shares for each element")]
    MalformedSplit,
    /// An element's two shares add up to less than its scaled weight.
    #[error("the shares of element {element} in the split do not cover its weight")]
    Uncovered {
        /// The element.
        element: Element,
    },
    /// The cover leaves room for a larger set than is claimed.
    #[error("the cover proves only that the size is at most {proved}, not {claimed}")]
    WeakCover {
        /// The bound that the cover gives.
        proved: usize,
        /// The bound that is claimed.
        claimed: i128,
    },
    /// The split leaves room for a better weight than is claimed.
    #[error("the split leaves a weight of {proved} possible, which is better than {claimed}")]
    WeakSplit {
        /// The bound that the split gives.
        proved: i128,
        /// The bound that is claimed.
        claimed: i128,
    },
}

/// Checks that a solution is feasible, and that its certificate proves its status and its bound.
///
/// Without a certificate only the bounds that hold for any matroids pass: the size of the ground
/// set, and the sum of the positive gains.
///
/// # Errors
/// The first claim that fails.
pub fn verify(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: Option<&Weights>,
    solution: &Solution,
) -> Result<(), Rejection> {
    let size = Error::check_sizes(first.size(), second.size())?;
    let (list, objective) = ("the solution", solution.objective());
    Error::check_subset(list, solution.elements(), size)?;
    for (oracle, matroid) in [(first, "first"), (second, "second")] {
        if !oracle.is_independent(solution.elements()) {
            return Err(Error::Dependent { list, matroid }.into());
        }
    }
    let limit = solution.at_most().unwrap_or(size);
    if solution.size() > limit {
        return Err(Rejection::OverLimit { size: solution.size(), limit });
    }

    let referee = Referee { first, second, solution, limit };
    let largest = referee.size_bound()?;
    let optimal = solution.status() == Status::Optimal;
    if optimal && objective.needs_max_size() {
        referee.require_size(largest, solution.size() as i128)?;
    }
    if !objective.is_weighted() {
        if let (Some(weights), Some(_)) = (weights, solution.weight()) {
            referee.check_weight(weights)?;
        }
        return solution.bound().map_or(Ok(()), |bound| referee.require_size(largest, bound));
    }

    let weights = weights.ok_or(Error::MissingWeights { objective })?;
    let weight = referee.check_weight(weights)?;
    let exact_size = (objective.needs_max_size() && largest == solution.size()).then_some(largest);
    let best = referee.weight_bound(weights, exact_size)?;
    let claims = optimal.then_some(weight).into_iter().chain(solution.bound());
    for claimed in claims {
        if claimed.cmp(&best) == 0.cmp(&objective.sign()) {
            return Err(match solution.split() {
                Some(_) => Rejection::WeakSplit { proved: best, claimed },
                None => Rejection::MissingCertificate { part: "split" },
            });
        }
    }
    Ok(())
}

struct Referee<'a> {
    first: &'a dyn Matroid,
    second: &'a dyn Matroid,
    solution: &'a Solution,
    /// The rank to which the second matroid is truncated.
    limit: usize,
}

impl Referee<'_> {
    fn size_bound(&self) -> Result<usize, Rejection> {
        let size = self.first.size();
        let Some(cover) = self.solution.cover() else {
            return Ok(size.min(self.limit));
        };
        let covered = Error::check_subset("the cover", cover, size)?;
        let rest = (0..size).filter(|&element| !covered[element]);
        let inside = greedy(self.first, cover.iter().copied()).count();
        Ok(self.limit.min(inside + greedy(self.second, rest).count()))
    }

    fn require_size(&self, proved: usize, claimed: i128) -> Result<(), Rejection> {
        match self.solution.cover() {
            _ if proved as i128 <= claimed => Ok(()),
            Some(_) => Err(Rejection::WeakCover { proved, claimed }),
            None => Err(Rejection::MissingCertificate { part: "cover" }),
        }
    }

    fn check_weight(&self, weights: &Weights) -> Result<i128, Rejection> {
        let size = self.first.size();
        if weights.as_slice().len() != size {
            return Err(Error::WeightCount { weights: weights.as_slice().len(), size }.into());
        }
        let actual = weights.total(self.solution.elements());
        match self.solution.weight() {
            Some(stated) if stated != actual => Err(Rejection::WrongWeight { stated, actual }),
            _ => Ok(actual),
        }
    }

    fn weight_bound(
        &self,
        weights: &Weights,
        exact_size: Option<usize>,
    ) -> Result<i128, Rejection> {
        let sign = self.solution.objective().sign();
        let gains = weights.as_slice().iter().map(|weight| sign * weight);
        let Some(split) = self.solution.split() else {
            return Ok(sign * gains.filter(|&gain| gain > 0).sum::<i128>());
        };
        check_shares(split, gains)?;
        let first = heaviest(self.first, split.first(), exact_size, usize::MAX);
        let second = heaviest(self.second, split.second(), exact_size, self.limit);
        let gain = split.unscaled_sum(first.into_iter().chain(second))?;
        Ok(gain.checked_mul(sign).ok_or(Error::Overflow)?)
    }
}

fn check_shares(
    split: &Split,
    gains: impl ExactSizeIterator<Item = i128>,
) -> Result<(), Rejection> {
    if split.scale() <= 0
        || split.first().len() != gains.len()
        || split.second().len() != gains.len()
    {
        return Err(Rejection::MalformedSplit);
    }
    for (element, gain) in gains.enumerate() {
        let shares = split.first()[element].checked_add(split.second()[element]);
        let (shares, needed) =
            shares.zip(gain.checked_mul(split.scale())).ok_or(Error::Overflow)?;
        if shares < needed {
            return Err(Rejection::Uncovered { element });
        }
    }
    Ok(())
}

/// The shares of the heaviest independent set: of exactly `exact_size` elements, or else of any
/// size up to `limit`.
fn heaviest(
    matroid: &dyn Matroid,
    shares: &[i128],
    exact_size: Option<usize>,
    limit: usize,
) -> Vec<i128> {
    let useful = (0..shares.len()).filter(|&element| exact_size.is_some() || shares[element] > 0);
    let taken = greedy(matroid, heaviest_first(shares, useful)).take(exact_size.unwrap_or(limit));
    taken.map(|element| shares[element]).collect()
}

fn greedy(
    matroid: &dyn Matroid,
    order: impl Iterator<Item = Element>,
) -> impl Iterator<Item = Element> {
    let mut held = hold(matroid);
    order.filter(move |&element| held.try_insert(element))
}
