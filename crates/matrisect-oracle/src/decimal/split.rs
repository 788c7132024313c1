//! A weight splitting for decimal weights.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use crate::{Decimal, Element, Split};

/// A [`Split`] for decimal weights: the same inequalities, in integers of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecimalSplit(Form);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    /// A split of the weights counted in units of ten to this power.
    Units(Split, i32),
    Wide(Decimal, Arc<[Vec<Decimal>; 2]>),
}

impl DecimalSplit {
    /// A splitting as claimed; [`verify`](crate::verify) checks it.
    pub fn new(scale: Decimal, first: Vec<Decimal>, second: Vec<Decimal>) -> Self {
        let narrow =
            |shares: &[Decimal]| shares.iter().map(Decimal::to_i128).collect::<Option<_>>();
        let narrowed = || {
            let digits = scale.in_units(scale.exponent()).filter(|_| scale.is_integer())?;
            Some(Split::new(digits, narrow(&first)?, narrow(&second)?))
        };
        match narrowed() {
            Some(split) => Self::of_units(split, -scale.exponent()),
            None => Self(Form::Wide(scale, Arc::new([first, second]))),
        }
    }

    /// From a `split` of the weights counted in units of 10^`exponent`.
    pub fn of_units(split: Split, exponent: i32) -> Self {
        Self(Form::Units(split, exponent))
    }

    /// The arguments of [`of_units`](Self::of_units). `None` if the shares are too long for that.
    pub fn in_units(&self) -> Option<(&Split, i32)> {
        match &self.0 {
            Form::Units(split, exponent) => Some((split, *exponent)),
            Form::Wide(..) => None,
        }
    }

    /// The positive factor on the weights.
    pub fn scale(&self) -> Decimal {
        match &self.0 {
            Form::Units(split, exponent) => Decimal::new(split.scale(), (-exponent).max(0)),
            Form::Wide(scale, _) => scale.clone(),
        }
    }

    /// The shares of the matroid with the index `side`, 0 or 1, by element.
    pub fn shares(&self, side: usize) -> impl ExactSizeIterator<Item = Decimal> + Clone {
        let size = match &self.0 {
            Form::Units(split, _) => [split.first(), split.second()][side].len(),
            Form::Wide(_, shares) => shares[side].len(),
        };
        (0..size).map(move |element| self.share(side, element))
    }

    /// One of the [`shares`](Self::shares). `element` is in range.
    pub fn share(&self, side: usize, element: Element) -> Decimal {
        match &self.0 {
            Form::Units(split, exponent) => {
                Decimal::new([split.first(), split.second()][side][element], *exponent.max(&0))
            }
            Form::Wide(_, shares) => shares[side][element].clone(),
        }
    }

    /// How the two shares of `element` together compare with its scaled `gain`. They are never
    /// less in a valid split. In one with no gap, no optimum holds an element where they are more.
    pub fn compare(&self, element: Element, gain: &Decimal) -> Ordering {
        let in_128_bits = || {
            let (split, exponent) = self.in_units()?;
            let sum = split.first()[element].checked_add(split.second()[element])?;
            Some(sum.cmp(&gain.in_units(exponent)?.checked_mul(split.scale())?))
        };
        in_128_bits().unwrap_or_else(|| {
            (&self.share(0, element) + &self.share(1, element)).cmp(&(&self.scale() * gain))
        })
    }

    /// Whether it has a positive scale and two shares for each of `size` elements, all integers.
    pub(crate) fn fits(&self, size: usize) -> bool {
        let is_whole = match &self.0 {
            Form::Units(..) => true,
            Form::Wide(scale, shares) => {
                shares.iter().flatten().chain([scale]).all(Decimal::is_integer)
            }
        };
        is_whole
            && self.scale().sign().is_gt()
            && (0..2).all(|side| self.shares(side).len() == size)
    }

    /// Integers with the order, the ties and the signs of the [`shares`](Self::shares). That is all
    /// that decides which sets are heaviest in a matroid.
    pub fn keys(&self, side: usize) -> Cow<'_, [i128]> {
        let shares = match &self.0 {
            Form::Units(split, _) => return Cow::Borrowed([split.first(), split.second()][side]),
            Form::Wide(_, shares) => &shares[side],
        };
        let exponent = shares.iter().map(Decimal::exponent).min().unwrap_or(0);
        let whole = shares.iter().map(|share| share.in_big_units(exponent));
        let mut sorted: Vec<_> = whole.chain([0.into()]).zip(0..).collect();
        sorted.sort_unstable();
        let mut keys = vec![0; sorted.len()];
        for (level, equals) in (0..).zip(sorted.chunk_by(|a, b| a.0 == b.0)) {
            equals.iter().for_each(|&(_, element): &(_, usize)| keys[element] = level);
        }
        let zero = keys.pop().unwrap_or(0);
        keys.into_iter().map(|key| key - zero).collect()
    }
}
