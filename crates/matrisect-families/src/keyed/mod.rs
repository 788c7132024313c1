//! The keyed bases of the matroid operations, each on those of its parts.

mod truncation;

use matrisect_oracle::{Element, KeyedBase, Matroid};

use crate::direct_sum::Layout;

pub(crate) use truncation::HeaviestFew;

/// The heaviest base of a dual: the complement of a lightest inner base.
pub(crate) struct Complement<'m> {
    inner: Box<dyn KeyedBase + 'm>,
    /// The bitwise complement of each key, which reverses their order and cannot overflow.
    reversed: Vec<i128>,
    found: Vec<Element>,
}

impl<'m> Complement<'m> {
    /// `None` if the inner matroid has no keyed base of its own to build on.
    pub(crate) fn new(inner: &'m impl Matroid, keys: &[i128]) -> Option<Self> {
        let reversed: Vec<_> = keys.iter().map(|key| !key).collect();
        Some(Self { inner: inner.native_keyed_base(&reversed)?, reversed, found: Vec::new() })
    }
}

impl KeyedBase for Complement<'_> {
    fn contains(&self, element: Element) -> bool {
        !self.inner.contains(element)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        self.found.clear();
        self.inner.heaviest_in_cocircuit(outside, &self.reversed, &mut self.found);
        self.found.iter().map(|&element| (element, keys[element])).min_by_key(|&(_, key)| key)
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        _: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        let heaviest = self.inner.lightest_in_circuit(held, &self.reversed);
        found.extend(heaviest.map(|(element, _)| element));
        heaviest.is_none()
    }

    fn swap(&mut self, held: Element, outside: Element, _: &[i128]) {
        self.inner.swap(outside, held, &self.reversed);
    }

    fn key_changed(&mut self, element: Element, keys: &[i128]) {
        self.reversed[element] = !keys[element];
        self.inner.key_changed(element, &self.reversed);
    }
}

/// The heaviest base of a direct sum: that of each part.
pub(crate) struct Parts<'m> {
    bases: Vec<Box<dyn KeyedBase + 'm>>,
    layout: &'m Layout,
}

impl<'m> Parts<'m> {
    /// `None` unless every part has a keyed base of its own.
    pub(crate) fn new(
        parts: &'m [impl Matroid],
        layout: &'m Layout,
        keys: &[i128],
    ) -> Option<Self> {
        let bases = parts
            .iter()
            .enumerate()
            .map(|(index, part)| part.native_keyed_base(&keys[layout.range(index)]));
        Some(Self { bases: bases.collect::<Option<_>>()?, layout })
    }

    /// The base of the part that has `element`, the part's first element, and its keys.
    fn part_of<'k>(
        &mut self,
        element: Element,
        keys: &'k [i128],
    ) -> (&mut dyn KeyedBase, Element, &'k [i128]) {
        let (part, local) = self.layout.locate(element);
        (self.bases[part].as_mut(), element - local, &keys[self.layout.range(part)])
    }
}

impl KeyedBase for Parts<'_> {
    fn contains(&self, element: Element) -> bool {
        let (part, local) = self.layout.locate(element);
        self.bases[part].contains(local)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        let (base, start, keys) = self.part_of(outside, keys);
        base.lightest_in_circuit(outside - start, keys).map(|(local, key)| (start + local, key))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        let ((base, start, keys), known) = (self.part_of(held, keys), found.len());
        let all_listed = base.heaviest_in_cocircuit(held - start, keys, found);
        found[known..].iter_mut().for_each(|local| *local += start);
        all_listed
    }

    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]) {
        let (base, start, keys) = self.part_of(held, keys);
        base.swap(held - start, outside - start, keys);
    }

    fn key_changed(&mut self, element: Element, keys: &[i128]) {
        let (base, start, keys) = self.part_of(element, keys);
        base.key_changed(element - start, keys);
    }
}
