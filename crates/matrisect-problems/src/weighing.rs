//! A problem's weights, whole or of any type.

use std::borrow::Cow;

use super::reduction::Reduction;
use crate::{Decimal, Error, Objective, Weights};

#[derive(Clone)]
pub(super) enum Given<'a> {
    Whole(Cow<'a, Weights>),
    Real(Cow<'a, Weights<Decimal>>),
}

impl Given<'_> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Whole(weights) => weights.as_slice().len(),
            Self::Real(weights) => weights.iter().len(),
        }
    }

    pub(super) fn borrowed(&self) -> Given<'_> {
        match self {
            Self::Whole(weights) => Given::Whole(Cow::Borrowed(weights)),
            Self::Real(weights) => Given::Real(Cow::Borrowed(weights)),
        }
    }

    pub(super) fn into_owned(self) -> Given<'static> {
        match self {
            Self::Whole(weights) => Given::Whole(Cow::Owned(weights.into_owned())),
            Self::Real(weights) => Given::Real(Cow::Owned(weights.into_owned())),
        }
    }

    /// `forbidden`, and the items that an infinite weight forbids.
    pub(super) fn forbidding<'f>(
        &self,
        objective: Objective,
        forbidden: &'f [usize],
    ) -> Result<Cow<'f, [usize]>, Error> {
        match self {
            Self::Whole(_) => Ok(forbidden.into()),
            Self::Real(weights) => weights.forbidding(objective, forbidden).map(Cow::Owned),
        }
    }

    /// The items' weights, for each element of `reduction`.
    pub(super) fn spread(&self, reduction: &Reduction<'_>) -> Result<Given<'_>, Error> {
        let spread = |weights: &Weights| {
            let weight = |item: Option<usize>| item.map_or(0, |item| weights.as_slice()[item]);
            Weights::wide(reduction.elements().map(weight).collect())
        };
        Ok(match self {
            _ if reduction.is_plain() => self.borrowed(),
            Self::Whole(weights) => Given::Whole(Cow::Owned(spread(weights)?)),
            Self::Real(weights) => {
                Given::Real(Cow::Owned(weights.rearranged(reduction.elements())))
            }
        })
    }

    pub(super) fn to_decimal(&self) -> Weights<Decimal> {
        match self {
            Self::Whole(weights) => weights.to_decimal(),
            Self::Real(weights) => weights.to_decimal(),
        }
    }

    pub(super) fn total(&self, items: &[usize]) -> Decimal {
        match self {
            Self::Whole(weights) => weights.total(items).into(),
            Self::Real(weights) => weights.total(items),
        }
    }
}
