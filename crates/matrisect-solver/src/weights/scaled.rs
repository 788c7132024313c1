//! Weights in the unit of one solve.
//!
//! No gain is ever lowered: one that is not a whole number of units is rounded up, and a loss too
//! large to fit is cut down. So every bound and split for these weights holds for the true ones,
//! and an optimum whose own weights are unchanged is a true optimum.

use std::borrow::Cow;

use super::DecimalWeights;
use super::units::{clamped, fits};
use crate::{Element, Objective, Solution, Status, Weights};

#[derive(Clone, Debug)]
pub(crate) struct Scaled<'w> {
    pub(crate) units: Cow<'w, Weights>,
    /// The unit is ten to this power.
    pub(crate) exponent: i32,
    is_rounded: bool,
    /// The elements whose losses were cut down, ascending.
    cut: Vec<Element>,
}

impl<'w> Scaled<'w> {
    /// In the finest unit at which every gain fits, leaving out the ascending `forbidden`.
    pub(super) fn finest(
        weights: &'w DecimalWeights,
        objective: Objective,
        forbidden: &[Element],
    ) -> Self {
        if let Some(own) = Self::own(weights, objective) {
            return own;
        }
        let (mut finest, mut widest) = (None, i32::MIN);
        for (element, weight) in weights.iter().enumerate() {
            if weight.sign().is_ne() && forbidden.binary_search(&element).is_err() {
                finest = Some(weight.exponent().min(finest.unwrap_or(i32::MAX)));
                if weight.sign() as i128 == objective.sign() {
                    widest = widest.max(weight.leading_place());
                }
            }
        }
        let least = finest.unwrap_or(0).max(widest.saturating_sub(digits(weights) + 1));
        Self::from_exponent(weights, objective, forbidden, least)
    }

    /// In a coarser unit that has room for more losses, if some of those in `set` were cut down.
    pub(super) fn coarser(
        &self,
        weights: &'w DecimalWeights,
        set: &Solution,
        forbidden: &[Element],
    ) -> Option<Self> {
        let place = |element| weights.weight(element).leading_place();
        let needed = self.cut_in(set).map(place).max()?;
        let mut places = Vec::from_iter(self.cut.iter().copied().map(place));
        places.sort_unstable();
        // Those beyond a wide gap may be avoidable once the ones before it are seen as they are.
        let nearest = places.chunk_by(|a, b| b - a <= digits(weights) / 2).next()?;
        let widest = needed.min(*nearest.last()?);
        // With room above them, the losses that are still cut down can be told from these.
        let room = (2 * weights.iter().len()).ilog10() as i32 + 1;
        let wanted = (widest + room - digits(weights)).min(weights.exponent());
        Some(Self::from_exponent(
            weights,
            set.objective(),
            forbidden,
            wanted.max(self.exponent + 1),
        ))
    }

    /// The weights' own units, where those will do.
    fn own(weights: &'w DecimalWeights, objective: Objective) -> Option<Self> {
        let (units, exponent) = (Cow::Borrowed(weights.units()), weights.exponent());
        let is_rounded = units.finer().is_some() && objective.is_weighted();
        let own = Self { units, exponent, is_rounded, cut: Vec::new() };
        (!weights.is_rounded() || !objective.is_weighted()).then_some(own)
    }

    fn from_exponent(
        weights: &'w DecimalWeights,
        objective: Objective,
        forbidden: &[Element],
        mut exponent: i32,
    ) -> Self {
        loop {
            match Self::new(weights, objective, forbidden, exponent) {
                Some(scaled) => return scaled,
                None => exponent += 1,
            }
        }
    }

    /// In units of 10^`exponent`. `None` if a gain does not fit. The units of the elements that are
    /// allowed do not depend on which others are forbidden.
    pub(super) fn new(
        weights: &'w DecimalWeights,
        objective: Objective,
        forbidden: &[Element],
        exponent: i32,
    ) -> Option<Self> {
        if let Some(own) = Self::own(weights, objective).filter(|own| own.exponent == exponent) {
            return Some(own);
        }
        let (size, sign) = (weights.iter().len(), objective.sign());
        let (mut all, mut cut, mut is_rounded) = (Vec::with_capacity(size), Vec::new(), false);
        for (element, weight) in weights.iter().enumerate() {
            let inexact = weight.is_finer_than(exponent);
            let floor = weight.floor_units(exponent);
            let units =
                fits(floor.and_then(|it| it.checked_add((inexact && sign > 0).into())), size);
            if forbidden.binary_search(&element).is_err() {
                match units {
                    Some(_) => is_rounded |= inexact,
                    None if weight.sign() as i128 == sign => return None,
                    None => cut.push(element),
                }
            }
            all.push(units);
        }
        Some(Self { units: Cow::Owned(clamped(all, |_| -sign)), exponent, is_rounded, cut })
    }

    pub(crate) fn into_owned(self) -> Scaled<'static> {
        Scaled { units: Cow::Owned(self.units.into_owned()), ..self }
    }

    fn cut_in(&self, set: &Solution) -> impl Iterator<Item = Element> {
        set.elements().iter().copied().filter(|element| self.cut.binary_search(element).is_ok())
    }

    /// Whether an optimum for these units is one for the true weights.
    pub(super) fn is_exact_for(&self, set: &Solution) -> bool {
        !self.is_rounded && self.cut_in(set).next().is_none()
    }

    /// A solution for these units, with its status and its total for the true weights.
    pub(crate) fn restate(&self, weights: &DecimalWeights, solution: Solution) -> Solution {
        let status = match solution.status() {
            Status::Optimal if !self.is_exact_for(&solution) => Status::Approximate,
            status => status,
        };
        let total = weights.total(solution.elements()).to_f64();
        solution.with_status(status).with_units(self.exponent, total)
    }
}

/// The digits that are sure to fit in a weight.
fn digits(weights: &DecimalWeights) -> i32 {
    Weights::limit(weights.iter().len()).ilog10() as i32
}
