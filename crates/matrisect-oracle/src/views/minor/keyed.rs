//! The keyed base of a minor: the inner one, with contracted elements on top and deleted ones at
//! the bottom.

use super::{GONE, Minor};
use crate::views::{filter_map_from, native_keyed};
use crate::{Element, KeyedBase, Matroid};

/// The keys beyond the outermost minor's two extremes, which the minors within it take.
const ROOM_FOR_NESTING: i128 = 1 << 32;

pub(super) struct Pinned<'m> {
    inner: Box<dyn KeyedBase + 'm>,
    inner_keys: Vec<i128>,
    kept: &'m [Element],
    numbers: &'m [u32],
}

impl<'m> Pinned<'m> {
    pub(super) fn new(
        minor: &'m Minor<impl Matroid>,
        keys: &[i128],
        is_base: bool,
    ) -> Option<Self> {
        let far = i128::MAX - ROOM_FOR_NESTING;
        // A truncation adds 1 to some keys.
        let top = keys.iter().fold(far, |top, key| top.max(key.saturating_add(2)));
        let bottom = keys.iter().fold(-far, |bottom, key| bottom.min(key.saturating_sub(2)));
        let mut inner_keys = vec![bottom; minor.numbers.len()];
        minor.contracted_base().iter().for_each(|&element| inner_keys[element] = top);
        minor.kept.iter().zip(keys).for_each(|(&element, &key)| inner_keys[element] = key);
        let inner = native_keyed(&minor.inner, &inner_keys, is_base)?;
        Some(Self { inner, inner_keys, kept: &minor.kept, numbers: &minor.numbers })
    }

    fn outward(&self, inner: Element) -> Option<Element> {
        Some(self.numbers[inner]).filter(|&number| number != GONE).map(|number| number as usize)
    }
}

impl KeyedBase for Pinned<'_> {
    fn contains(&self, element: Element) -> bool {
        self.inner.contains(self.kept[element])
    }

    fn lightest_in_circuit(&mut self, outside: Element, _: &[i128]) -> Option<(Element, i128)> {
        let (lightest, key) =
            self.inner.lightest_in_circuit(self.kept[outside], &self.inner_keys)?;
        Some((self.outward(lightest)?, key))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        _: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        let start = found.len();
        let all_listed = self.inner.heaviest_in_cocircuit(self.kept[held], &self.inner_keys, found);
        filter_map_from(found, start, |inner| self.outward(inner));
        all_listed || found.len() == start
    }

    fn swap(&mut self, held: Element, outside: Element, _: &[i128]) {
        self.inner.swap(self.kept[held], self.kept[outside], &self.inner_keys);
    }

    fn key_changed(&mut self, element: Element, keys: &[i128]) {
        self.inner_keys[self.kept[element]] = keys[element];
        self.inner.key_changed(self.kept[element], &self.inner_keys);
    }
}
