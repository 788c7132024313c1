//! The keyed base of a basis.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use matrisect_oracle::{Element, KeyedBase};

use super::Basis;
use crate::support::fill::Fill;
use crate::support::held::filter_map_from;
use crate::support::numbering::scramble;

/// The heaviest elements that are tried before the cocircuit of a dense basis is listed.
const TRIES: usize = 64;

/// A heaviest base, or a heaviest independent set under keys that are not negative.
pub(crate) struct Keyed<'m> {
    basis: Box<dyn Basis + 'm>,
    fill: Fill,
    /// No held element is lighter, so a search of a circuit can end at this key.
    floor: i128,
    /// The elements outside, each under its `filed` key. Both are empty unless the basis is dense.
    outside: BTreeSet<(i128, u32)>,
    filed: Vec<i128>,
}

impl<'m> Keyed<'m> {
    /// `room` is at least the rank.
    pub(crate) fn new(
        mut basis: Box<dyn Basis + 'm>,
        mut room: usize,
        keys: &[i128],
        fill: Fill,
    ) -> Self {
        // Ties are scrambled. A base of a band taken from one end has circuits as long as the band.
        let mut order = Vec::from_iter((0..keys.len()).filter(|&it| fill.wants(keys[it])));
        order.sort_by_cached_key(|&element| (Reverse(keys[element]), scramble(element as u64)));
        let mut floor = i128::MAX;
        for element in order {
            if room > 0 && basis.is_free(element) {
                basis.insert(element);
                (room, floor) = (room - 1, keys[element]);
            }
        }
        let filed = if basis.is_dense() { keys.to_vec() } else { Vec::new() };
        let outside = filed.iter().copied().zip(0..).filter(|it| !basis.contains(it.1 as usize));
        Self { outside: outside.collect(), basis, fill, floor, filed }
    }
}

impl KeyedBase for Keyed<'_> {
    fn contains(&self, element: Element) -> bool {
        self.basis.contains(element)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        if self.fill == Fill::Set && self.basis.is_free(outside) {
            return Some((outside, 0));
        }
        self.basis.lightest(outside, keys, self.floor).map(|element| (element, keys[element]))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        for &(key, element) in self.outside.iter().rev().take(TRIES) {
            if !self.fill.wants(key) {
                return true;
            } else if self.basis.replaces(held, element as usize) {
                found.push(element as usize);
                return false;
            }
        }
        let start = found.len();
        self.basis.crossing(held, usize::MAX, found);
        if self.fill == Fill::Set {
            // Only elements without a positive key can be free.
            filter_map_from(found, start, |element| (keys[element] > 0).then_some(element));
        }
        true
    }

    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]) {
        self.basis.remove(held);
        self.basis.insert(outside);
        self.floor = self.floor.min(keys[outside]);
        for element in [held, outside].into_iter().filter(|_| !self.filed.is_empty()) {
            let entry = (self.filed[element], element as u32);
            if self.basis.contains(element) {
                self.outside.remove(&entry);
            } else {
                self.outside.insert(entry);
            }
        }
    }

    fn key_changed(&mut self, element: Element, keys: &[i128]) {
        if keys[element] < self.floor && self.contains(element) {
            self.floor = keys[element];
        }
        if let Some(filed) = self.filed.get_mut(element)
            && self.outside.remove(&(std::mem::replace(filed, keys[element]), element as u32))
        {
            self.outside.insert((keys[element], element as u32));
        }
    }
}
