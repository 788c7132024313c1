//! The exact optimum for weights that span more digits than one run can hold, by weight scaling.
//!
//! A round solves for rounded weights. That gives a set S and a split p + q with no gap, so S is
//! heaviest under p in the first matroid and under q in the second. The true gains are p + q + t,
//! where the *remainders* t are what rounding left out. Let δ exceed all that they can
//! change in favour of another set.
//!
//! Sort the values of p and zero, and shrink every step between neighbours to at most δ. Call the
//! result p′, and make q′ in the same way. Order, ties and signs are kept, so S is heaviest under
//! p′ and under p − p′. A set that is not heaviest under p − p′ falls short of S by a shrunk step,
//! which is δ, and the remainders cannot make that up. So **an optimum for p′ + q′ + t is one for
//! p + q + t**, and its split plus (p − p′, q − q′) proves that.
//!
//! The new gains are below (2n + 1)δ, so they fit a finer unit, in which the next round solves them.
//! A round settles at least 21 digits at a thousand elements and 9 at a million. Places in which no
//! weight has a digit are skipped: 1e300 beside 1 costs no more rounds than 1e40 does.

use matrisect_oracle::{DecimalSplit, Split, checkpoint, heaviest_first};

use crate::check::{conclude, conclude_in_units};
use crate::reduced::{Reduced, Round};
use crate::rounded::{Rounded, digits};
use crate::{Decimal, Element, Error, Options, Solution, Status, Weights};

/// What a few operations on long decimals count for at a [`checkpoint`].
const DECIMAL_STEPS: usize = 50;

/// The answer for the true weights, from that of the `first` round.
pub(crate) fn refine(
    reduced: &Reduced<'_>,
    first: Round,
    options: &mut Options<'_>,
) -> Result<Solution<Decimal>, Error> {
    let (all, exponent) = (reduced.request.weights.as_ref(), first.weights.exponent);
    let Some(weights) = reduced.weights.as_ref().filter(|_| reduced.needs_rounding()) else {
        return Ok(conclude_in_units(all, reduced.lift(first.solution), exponent));
    };
    let rounded = conclude_in_units(all, reduced.lift(first.solution.clone()), exponent);
    if first.solution.status() != Status::Optimal || rounded.status() == Status::Optimal {
        return Ok(rounded);
    }
    let ended = options.share().unless_stopped(|mut options| {
        Scaling::new(weights, &first).finish(reduced, first, &mut options)
    });
    Ok(match ended.transpose()? {
        Some(Ok(exact)) => exact,
        // Only the first round's bound holds for the true weights.
        Some(Err(last)) => rounded.with_status(last.status()).with_queries(last.queries()),
        None => rounded.with_status(Status::Interrupted),
    })
}

/// What the rounds so far have settled. All of it is in gains, which are weights times `sign`.
struct Scaling {
    sign: i128,
    /// The remainders that are not zero.
    remainders: Vec<(Element, Decimal)>,
    /// Each round's part of the split, and the power of ten that is its unit.
    parts: Vec<([Vec<i128>; 2], i32)>,
    /// The most that the parts let a set gain.
    bound: Decimal,
}

impl Scaling {
    fn new(weights: &Weights<Decimal>, first: &Round) -> Self {
        let (sign, exponent) = (first.solution.objective().sign(), first.weights.exponent);
        let mut remainders = Vec::new();
        for (element, &units) in first.weights.units.as_slice().iter().enumerate() {
            checkpoint(DECIMAL_STEPS);
            let weight = weights.get(element);
            if weight.in_units(exponent) != Some(units) {
                let remainder = &weight - &Decimal::new(units, exponent);
                remainders.push((element, &remainder * &sign.into()));
            }
        }
        Self { sign, remainders, parts: Vec::new(), bound: Decimal::ZERO }
    }

    /// Runs the rounds after `round`. The inner error is a round that did not reach its optimum.
    fn finish(
        mut self,
        reduced: &Reduced<'_>,
        mut round: Round,
        options: &mut Options<'_>,
    ) -> Result<Result<Solution<Decimal>, Solution>, Error> {
        let mut carried = Split::new(1, Vec::new(), Vec::new());
        loop {
            let (set, exponent) = (round.solution.elements(), round.weights.exponent);
            let shares = self.record(&round, &carried)?;
            let Some(reach) = self.reach(set) else { break };
            let (weights, shrunk) = self.shrink(&shares, exponent, reach)?;
            let gain = |&element: &Element| shrunk.first()[element] + shrunk.second()[element];
            self.bound = &self.bound - &Decimal::new(set.iter().map(gain).sum(), weights.exponent);

            // A warm start would skip an auction's coarse phases, and then bid for the new digits in
            // its smallest steps. That gained little where measured, and on some inputs lost much.
            let next = reduced.run(weights, options.share())?;
            let queries = round.solution.queries() + next.solution.queries();
            (round, carried) =
                (Round { solution: next.solution.with_queries(queries), ..next }, shrunk);
            if round.solution.status() != Status::Optimal {
                return Ok(Err(round.solution));
            }
        }
        let (bound, split) = (&self.bound * &self.sign.into(), self.split(reduced));
        let solution = reduced.lift(round.solution.with_split(None));
        Ok(Ok(conclude(reduced.request.weights.as_ref(), solution, Some(bound), Some(split))))
    }

    /// Adds the split of `round`, less the p′ and q′ that were `carried` into its weights. Returns
    /// its own shares, lowered to add up to each gain exactly.
    fn record(&mut self, round: &Round, carried: &Split) -> Result<[Vec<i128>; 2], Error> {
        let Round { weights: Rounded { units, exponent, .. }, solution, .. } = round;
        let unproved = Error::Inconsistent { symptom: "an optimum has no split" };
        let (split, bound) = solution.split().zip(solution.bound()).ok_or(unproved)?;
        let gains = units.as_slice().iter().map(|units| self.sign * units);
        let second = gains.zip(split.first()).map(|(gain, first)| gain - first).collect();
        let shares = [split.first().to_vec(), second];
        let mut part = shares.clone();
        for (part, carried) in part.iter_mut().zip([carried.first(), carried.second()]) {
            part.iter_mut().zip(carried).for_each(|(share, before)| *share -= before);
        }
        self.parts.push((part, *exponent));
        self.bound = &self.bound + &Decimal::new(self.sign * bound, *exponent);
        Ok(shares)
    }

    /// The power of ten that is δ. `None` if no remainder can favour another set over `set`.
    fn reach(&self, set: &[Element]) -> Option<i32> {
        let matters = |(element, remainder): &&(Element, Decimal)| {
            remainder.sign().is_gt() || set.binary_search(element).is_ok()
        };
        let places = self.remainders.iter().filter(matters).map(|(_, t)| t.leading_place());
        Some(places.clone().max()? + places_for(places.count()))
    }

    /// The next round's weights, and p′ and q′, from `shares` in units of 10^`coarse` and
    /// δ = 10^`reach`.
    fn shrink(
        &mut self,
        shares: &[Vec<i128>; 2],
        coarse: i32,
        reach: i32,
    ) -> Result<(Rounded, Split), Error> {
        let size = shares[0].len();
        let finest = self.remainders.iter().map(|(_, t)| t.exponent()).fold(reach, i32::min);
        let exponent = finest.max(reach + places_for(2 * size + 1) - digits(size));
        if exponent >= coarse {
            // Only near the limit on the number of elements is there no room for progress.
            return Err(Error::Overflow);
        }
        let delta = 10_i128.pow((reach - exponent) as u32);
        let factor = 10_i128.saturating_pow((coarse - exponent) as u32);
        let [first, second] = shares.each_ref().map(|shares| shrink_steps(shares, factor, delta));
        let mut gains: Vec<_> = first.iter().zip(&second).map(|(p, q)| p + q).collect();
        self.remainders.retain_mut(|(element, remainder)| {
            checkpoint(DECIMAL_STEPS);
            // A loss of δ already keeps an element out of every optimum.
            let Some(units) = remainder.nearest_units(exponent).filter(|&units| units >= -delta)
            else {
                gains[*element] -= delta;
                return false;
            };
            gains[*element] += units;
            *remainder = &*remainder - &Decimal::new(units, exponent);
            remainder.sign().is_ne()
        });
        let units = Weights::wide(gains.into_iter().map(|gain| self.sign * gain).collect())?;
        Ok((Rounded::exact(units, exponent), Split::new(1, first, second)))
    }

    /// The sum of the parts, on the whole ground set.
    fn split(self, reduced: &Reduced<'_>) -> DecimalSplit {
        let scale = self.parts.last().map_or(0, |(_, exponent)| -exponent).max(0);
        let mut sums = [Vec::new(), Vec::new()];
        for (part, exponent) in self.parts {
            for (sums, part) in sums.iter_mut().zip(part) {
                let part = reduced.minors.extend(part);
                sums.resize(part.len(), Decimal::ZERO);
                for (sum, share) in sums.iter_mut().zip(part).filter(|&(_, share)| share != 0) {
                    checkpoint(DECIMAL_STEPS);
                    *sum = &*sum + &Decimal::new(share, exponent + scale);
                }
            }
        }
        let [first, second] = sums;
        DecimalSplit::new(Decimal::new(1, scale), first, second)
    }
}

/// The places that a sum of `count` numbers can have beyond theirs.
fn places_for(count: usize) -> i32 {
    count.ilog10() as i32 + 1
}

/// `shares` times `factor`, with each step between neighbouring values, and from zero to the
/// nearest on either side, shrunk to at most `most`.
fn shrink_steps(shares: &[i128], factor: i128, most: i128) -> Vec<i128> {
    let mut shrunk = vec![0; shares.len()];
    let descending: Vec<_> = heaviest_first(shares, 0..shares.len()).collect();
    let (positive, others) = descending.split_at(descending.partition_point(|&e| shares[e] > 0));
    for outwards in [&mut positive.iter().rev() as &mut dyn Iterator<Item = _>, &mut others.iter()]
    {
        let (mut before, mut after) = (0, 0);
        for &element in outwards {
            checkpoint(1);
            after += (shares[element] - before).saturating_mul(factor).clamp(-most, most);
            (before, shrunk[element]) = (shares[element], after);
        }
    }
    shrunk
}
