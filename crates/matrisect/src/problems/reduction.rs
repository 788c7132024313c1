//! A named problem as two matroids.

use std::borrow::Cow;

use matrisect_families::DirectSum;
use matrisect_oracle::hold;

use super::graph::positions;
use crate::{Error, FamilyError, Graphic, Matroid, Partition, Weights};

/// One matroid of a reduction.
pub(super) enum Side<'a> {
    Graphic(Vec<[usize; 2]>),
    /// Blocks, and their capacities unless all are 1.
    Partition(Vec<usize>, Option<Vec<usize>>),
    /// Matroids laid end to end.
    Sum(Vec<&'a dyn Matroid>),
}

impl Side<'_> {
    pub(super) fn build(&self) -> Result<Box<dyn Matroid + '_>, Error> {
        let invalid = |option| {
            move |error: FamilyError| Error::InvalidOption { option, reason: error.to_string() }
        };
        Ok(match self {
            Self::Graphic(edges) => Box::new(Graphic::new(edges)),
            Self::Partition(block_of, None) => Box::new(Partition::new(block_of)),
            Self::Partition(block_of, Some(capacities)) => Box::new(
                Partition::with_capacities(block_of, capacities).map_err(invalid("quotas"))?,
            ),
            Self::Sum(parts) => {
                Box::new(DirectSum::new(parts.clone()).map_err(invalid("matroids"))?)
            }
        })
    }

    #[cfg(feature = "format")]
    pub(super) fn describe(&self) -> Result<crate::format::Description, Error> {
        use crate::format::Description;

        match self {
            Self::Graphic(edges) => Ok(Description::graphic(edges.clone())),
            Self::Partition(block_of, None) => Ok(Description::partition(block_of.clone())),
            Self::Partition(block_of, Some(capacities)) => {
                Ok(Description::partition_with_capacities(block_of.clone(), capacities.clone()))
            }
            Self::Sum(_) => {
                let reason = "a file cannot describe a matroid that is given as an oracle".into();
                Err(Error::InvalidOption { option: "instance", reason })
            }
        }
    }
}

/// Two matroids on `copies` copies of `items` edges or rows, laid end to end.
pub(super) struct Reduction<'a> {
    pub(super) sides: [Side<'a>; 2],
    pub(super) items: usize,
    pub(super) copies: usize,
    pub(super) at_most: Option<usize>,
}

impl<'a> Reduction<'a> {
    /// One element for each item.
    pub(super) fn plain(items: usize, first: Side<'a>, second: Side<'a>) -> Self {
        Self { sides: [first, second], items, copies: 1, at_most: None }
    }

    /// Each item may be used in one of the copies that `first` makes, once their number is known to
    /// be within the limit.
    pub(super) fn union(
        items: usize,
        copies: usize,
        first: impl FnOnce() -> Side<'a>,
    ) -> Result<Self, Error> {
        let size = items.saturating_mul(copies);
        Error::check_sizes(size, size)?;
        let once = Side::Partition((0..copies).flat_map(|_| 0..items).collect(), None);
        Ok(Self { sides: [first(), once], items, copies, at_most: None })
    }

    /// The items' weights, for each of their copies.
    pub(super) fn spread<'w>(&self, weights: &'w Weights) -> Result<Cow<'w, Weights>, Error> {
        match weights.as_slice() {
            all if all.len() != self.items => {
                Err(Error::WeightCount { weights: all.len(), size: self.items })
            }
            _ if self.copies == 1 => Ok(Cow::Borrowed(weights)),
            all => Weights::wide(all.repeat(self.copies)).map(Cow::Owned),
        }
    }

    /// The items of each copy among these elements.
    pub(super) fn parts(&self, elements: &[usize]) -> Vec<Vec<usize>> {
        let mut parts = vec![Vec::new(); self.copies];
        elements.iter().for_each(|element| parts[element / self.items].push(element % self.items));
        parts
    }

    /// Which items have all their copies in `cover`. The second matroid pays for the others.
    pub(super) fn covered(&self, cover: &[usize]) -> Vec<bool> {
        let mut counts = vec![0; self.items];
        cover.iter().for_each(|element| counts[element % self.items] += 1);
        counts.into_iter().map(|count| count == self.copies).collect()
    }
}

/// The union of all covers that prove the set `largest` to be so, which is itself one: what the
/// exchange graph does not reach from the elements that are free in the first matroid. It gives the
/// shortest explanation, and the same one whichever algorithm ran.
pub(super) fn widest_cover(
    first: &dyn Matroid,
    second: &dyn Matroid,
    largest: &[usize],
) -> Vec<usize> {
    let mut is_covered = vec![true; first.size()];
    let [mut first, mut second] = [first, second].map(|matroid| {
        let mut held = hold(matroid);
        largest.iter().for_each(|&element| held.insert(element));
        held.begin_search();
        held
    });
    let elements = 0..is_covered.len();
    let mut reached = positions(elements.map(|it| !first.contains(it) && first.can_insert(it)));
    while let Some(element) = reached.pop() {
        if !std::mem::take(&mut is_covered[element]) {
            continue;
        } else if first.contains(element) {
            first.search_cocircuit(element, usize::MAX, &mut reached);
        } else {
            second.search_circuit(element, usize::MAX, &mut reached);
        }
    }
    positions(is_covered)
}
