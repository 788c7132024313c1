//! The keyed base of a truncation: the heaviest few elements of a heaviest inner base.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use crate::{Element, KeyedBase, heaviest_first};

/// The inner base's other elements are *spare*. An element whose inner circuit has a spare one can
/// replace any held element, so the two heaps answer for it.
pub(super) struct HeaviestFew<'m> {
    inner: Box<dyn KeyedBase + 'm>,
    /// The keys, plus 1 if held, so that ties keep the held elements in the inner base.
    inner_keys: Vec<i128>,
    /// The elements whose inner keys are out of date. They wait for the next question, since only
    /// then are the held elements sure to be heaviest again.
    changed: Vec<Element>,
    /// Spare elements whose inner keys may still have the 1 from when they were held. To lower a key
    /// in a base costs a cocircuit, and only a tie or a question about spares needs it.
    overrated: Vec<Element>,
    held: FixedBitSet,
    /// How many more elements may be held. Only a keyed set has room.
    room: usize,
    /// Every held element under its key, and stale entries.
    lightest: BinaryHeap<Reverse<(i128, Element)>>,
    /// Every spare element under its key, and stale entries.
    spares: BinaryHeap<(i128, Element)>,
    found: Vec<Element>,
}

impl<'m> HeaviestFew<'m> {
    pub(super) fn boxed(
        mut inner: Box<dyn KeyedBase + 'm>,
        rank: usize,
        keys: &[i128],
        is_base: bool,
    ) -> Box<dyn KeyedBase + 'm> {
        let base: Vec<_> =
            heaviest_first(keys, (0..keys.len()).filter(|&element| inner.contains(element)))
                .collect();
        if rank >= if is_base { base.len() } else { keys.len() } {
            return inner;
        }
        let is_wanted = |&&element: &&Element| is_base || keys[element] > 0;
        let count = base.iter().take(rank).take_while(is_wanted).count();
        let (mut inner_keys, mut held) = (keys.to_vec(), FixedBitSet::with_capacity(keys.len()));
        for &element in &base[..count] {
            held.insert(element);
            inner_keys[element] = keys[element].saturating_add(1);
            inner.key_changed(element, &inner_keys);
        }
        let lightest = held.ones().map(|element| Reverse((keys[element], element))).collect();
        let spares = base[count..].iter().map(|&element| (keys[element], element)).collect();
        Box::new(Self {
            inner,
            inner_keys,
            changed: Vec::new(),
            overrated: Vec::new(),
            held,
            room: rank - count,
            lightest,
            spares,
            found: Vec::new(),
        })
    }

    /// Brings the inner base up to date. Rises go first: they push out most of the elements whose
    /// falls would otherwise each cost a cocircuit.
    fn catch_up(&mut self, keys: &[i128]) {
        let mut changed = std::mem::take(&mut self.changed);
        for &element in &changed {
            if self.inner_key(element, keys) > self.inner_keys[element] {
                self.set_inner_key(element, self.inner_key(element, keys));
            }
        }
        for &element in &changed {
            let is_spare = !self.held.contains(element) && self.inner.contains(element);
            if is_spare && self.inner_keys[element] == keys[element].saturating_add(1) {
                self.overrated.push(element);
            } else {
                self.lower(element, keys);
            }
        }
        changed.append(&mut self.changed);
        let is_shut_out =
            |&element: &Element| self.held.contains(element) && !self.inner.contains(element);
        if self.overrated.len() > keys.len() || changed.iter().any(is_shut_out) {
            self.lower_overrated(keys);
        }
        changed.drain(..).for_each(|element| self.note_if_spare(element));
        self.changed = changed;
    }

    fn inner_key(&self, element: Element, keys: &[i128]) -> i128 {
        keys[element].saturating_add(self.held.contains(element).into())
    }

    fn lower(&mut self, element: Element, keys: &[i128]) {
        if self.inner_key(element, keys) < self.inner_keys[element] {
            self.set_inner_key(element, self.inner_key(element, keys));
        }
    }

    fn lower_overrated(&mut self, keys: &[i128]) {
        while let Some(element) = self.overrated.pop() {
            self.lower(element, keys);
            self.note_if_spare(element);
        }
    }

    fn set_inner_key(&mut self, element: Element, key: i128) {
        let (inner, keys) = (&mut self.inner, &self.inner_keys);
        let mut entered = None;
        if key > keys[element] && !inner.contains(element) {
            let wins = |&(lighter, price): &(Element, i128)| {
                (price, self.held.contains(lighter)) < (key, self.held.contains(element))
            };
            if let Some((lighter, _)) = inner.lightest_in_circuit(element, keys).filter(wins) {
                inner.swap(lighter, element, keys);
                // A tie may push out a held element in place of a spare one.
                self.changed.extend(self.held.contains(lighter).then_some(lighter));
            }
        } else if key < keys[element] && inner.contains(element) {
            self.found.clear();
            inner.heaviest_in_cocircuit(element, keys, &mut self.found);
            entered = self
                .found
                .iter()
                .copied()
                .max_by_key(|&candidate| keys[candidate])
                .filter(|&candidate| keys[candidate] > key);
            entered.inspect(|&heavier| inner.swap(element, heavier, keys));
        }
        self.inner_keys[element] = key;
        self.inner.key_changed(element, &self.inner_keys);
        entered.inspect(|&heavier| self.note_if_spare(heavier));
    }

    fn note_held(&mut self, element: Element, keys: &[i128]) {
        if self.lightest.len() > 2 * keys.len() {
            self.lightest = self.held.ones().map(|held| Reverse((keys[held], held))).collect();
        } else {
            self.lightest.push(Reverse((keys[element], element)));
        }
    }

    fn lightest_held(&mut self, keys: &[i128]) -> Option<Element> {
        loop {
            let &Reverse((key, element)) = self.lightest.peek()?;
            if self.held.contains(element) && keys[element] == key {
                return Some(element);
            }
            self.lightest.pop();
        }
    }

    fn is_spare(&self, (key, element): (i128, Element)) -> bool {
        !self.held.contains(element)
            && self.inner.contains(element)
            && self.inner_keys[element] == key
    }

    fn note_if_spare(&mut self, element: Element) {
        let entry = (self.inner_keys[element], element);
        if self.spares.len() > 2 * self.inner_keys.len() {
            let entries = self.inner_keys.iter().copied().zip(0..);
            self.spares = entries.filter(|&entry| self.is_spare(entry)).collect();
        } else if self.is_spare(entry) {
            self.spares.push(entry);
        }
    }
}

impl KeyedBase for HeaviestFew<'_> {
    fn contains(&self, element: Element) -> bool {
        self.held.contains(element)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        self.catch_up(keys);
        let in_inner = match self.inner.contains(outside) {
            true => outside,
            false => self.inner.lightest_in_circuit(outside, &self.inner_keys)?.0,
        };
        if self.room > 0 && !self.held.contains(in_inner) {
            return Some((outside, 0));
        }
        let lightest =
            if self.held.contains(in_inner) { in_inner } else { self.lightest_held(keys)? };
        Some((lightest, keys[lightest]))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        self.catch_up(keys);
        self.lower_overrated(keys);
        while self.spares.peek().is_some_and(|&entry| !self.is_spare(entry)) {
            self.spares.pop();
        }
        found.extend(self.spares.peek().map(|&(_, element)| element));
        if self.inner.contains(held) {
            self.inner.heaviest_in_cocircuit(held, &self.inner_keys, found);
        }
        false
    }

    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]) {
        self.held.remove(held);
        self.held.insert(outside);
        self.room = self.room.saturating_sub((held == outside).into());
        self.note_held(outside, keys);
        self.changed.extend([held, outside]);
    }

    fn key_changed(&mut self, element: Element, keys: &[i128]) {
        if self.held.contains(element) {
            self.note_held(element, keys);
        }
        self.changed.push(element);
    }
}
