//! The check that sets are the bases of a matroid.
//!
//! The axiom: for bases A and B and x in A, some y in B makes A − x + y a base. So the elements
//! that complete A − x must meet every base. They are found for all A and x by one sort.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;
use matrisect_oracle::checkpoint;

use super::Listing;
use crate::support::checks::check_limit;
use crate::support::numbering::scramble;
use crate::{FamilyError, Fault};

/// The check takes time quadratic in the number of bases, at 64 of them in a step.
const MAX_BASES: usize = 1 << 18;

/// A base without the element at `gap`.
#[derive(Clone, Copy)]
struct Remainder {
    /// It only speeds up the sort, and decides nothing.
    hash: u64,
    base: u32,
    gap: u32,
}

pub(super) fn check(listing: &Listing) -> Result<(), FamilyError> {
    let Listing { sets: bases, origins, .. } = listing;
    check_limit("bases", bases.len(), MAX_BASES, "bases")?;
    check_lengths(listing)?;
    let elements = |remainder: &Remainder| {
        let (before, after) = bases[remainder.base as usize].split_at(remainder.gap as usize);
        before.iter().chain(&after[1..])
    };
    let compare = |a: &Remainder, b: &Remainder| {
        checkpoint(1);
        a.hash.cmp(&b.hash).then_with(|| elements(a).cmp(elements(b)))
    };
    let mut remainders = Vec::new();
    for (elements, base) in bases.iter().zip(0..) {
        let whole = elements.iter().fold(0, |hash, &element| hash ^ scramble(u64::from(element)));
        let without =
            |(&element, gap)| Remainder { hash: whole ^ scramble(u64::from(element)), base, gap };
        remainders.extend(elements.iter().zip(0..).map(without));
    }
    remainders.sort_by(compare);

    let left_out = |remainder: &Remainder| bases[remainder.base as usize][remainder.gap as usize];
    let mut cover = Cover::new(listing);
    let mut checked = BTreeSet::new();
    for same in remainders.chunk_by(|a, b| compare(a, b).is_eq()) {
        // The sort is stable and the bases are in order, so these ascend.
        let completions: Vec<_> = same.iter().map(left_out).collect();
        if checked.contains(&completions) {
            continue;
        }
        if let Some(missed) = cover.base_avoiding(&completions) {
            let cause = format!(
                "no element of bases[{}] can take the place of its element {}, so these are not \
                 the bases of a matroid",
                origins[missed], completions[0]
            );
            let entry = format!("bases[{}]", origins[same[0].base as usize]);
            return Err(FamilyError::new(Fault::NotAMatroid, entry, cause));
        }
        checked.insert(completions);
    }
    Ok(())
}

fn check_lengths(Listing { sets: bases, origins, .. }: &Listing) -> Result<(), FamilyError> {
    let listed = origins.iter().zip(bases).map(|(&origin, base)| (origin, base.len()));
    let Some((_, rank)) = listed.clone().min() else {
        let cause = "a matroid has at least one base, if only the empty one";
        return Err(FamilyError::new(Fault::NotAMatroid, "bases", cause));
    };
    listed.filter(|&(_, length)| length != rank).min().map_or(Ok(()), |(origin, length)| {
        let cause = format!("its size is {length} and that of bases[0] is {rank}; they must agree");
        Err(FamilyError::new(Fault::NotAMatroid, format!("bases[{origin}]"), cause))
    })
}

struct Cover<'l> {
    listing: &'l Listing,
    /// Per used element: the bases that have it, where bits take less room than a list.
    dense: Vec<Option<FixedBitSet>>,
    met: FixedBitSet,
}

impl<'l> Cover<'l> {
    fn new(listing: &'l Listing) -> Self {
        let met = FixedBitSet::with_capacity(listing.sets.len());
        let as_bits = |&element: &u32| {
            let holders = listing.holders(element as usize);
            (holders.len() * 32 > met.len()).then(|| holders.collect())
        };
        Self { listing, dense: listing.used.iter().map(as_bits).collect(), met }
    }

    fn base_avoiding(&mut self, elements: &[u32]) -> Option<usize> {
        checkpoint(elements.len() * self.met.len() / 256);
        self.met.clear();
        for element in elements.iter().map(|&element| element as usize) {
            match &self.dense[self.listing.place(element)?] {
                Some(holders) => self.met.union_with(holders),
                None => self.met.extend(self.listing.holders(element)),
            }
        }
        self.met.zeroes().next()
    }
}
