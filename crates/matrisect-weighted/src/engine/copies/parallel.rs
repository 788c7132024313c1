//! The parallel extension of a matroid: several copies of each element, of which one may be chosen.

use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Structure, keyed_base, keyed_set};

/// Copy i of element e has the number i × `originals` + e.
#[derive(Clone, Copy)]
struct Numbering {
    originals: usize,
    copies: usize,
}

impl Numbering {
    /// There are few copies, so this beats a division.
    #[inline]
    fn original(self, mut copy: Element) -> Element {
        while copy >= self.originals {
            copy -= self.originals;
        }
        copy
    }

    #[inline]
    fn copies_of(self, original: Element) -> impl Iterator<Item = Element> + Clone {
        (0..self.copies).map(move |index| index * self.originals + original)
    }

    /// The other copies of the same element.
    #[inline]
    fn twins_of(self, copy: Element) -> impl Iterator<Item = Element> {
        self.copies_of(self.original(copy)).filter(move |&twin| twin != copy)
    }

    /// Replaces each original from `found[start]` on by all its copies.
    #[inline]
    fn expand(self, found: &mut Vec<Element>, start: usize) {
        for index in start..found.len() {
            found.extend(self.copies_of(found[index]).skip(1));
        }
    }
}

pub(super) struct Parallel<'m> {
    inner: &'m dyn Matroid,
    numbering: Numbering,
}

impl<'m> Parallel<'m> {
    pub(super) fn new(inner: &'m dyn Matroid, copies: usize) -> Self {
        Self { inner, numbering: Numbering { originals: inner.size(), copies } }
    }

    fn keyed(
        &self,
        keys: &[i128],
        build: impl FnOnce(&[i128]) -> Box<dyn KeyedBase + 'm>,
    ) -> Option<Box<dyn KeyedBase + 'm>> {
        let numbering = self.numbering;
        let heaviest = |original| numbering.copies_of(original).max_by_key(|&copy| keys[copy]);
        let held_copy: Vec<_> = (0..numbering.originals).filter_map(heaviest).collect();
        let inner_keys: Vec<_> = held_copy.iter().map(|&copy| keys[copy]).collect();
        Some(Box::new(KeyedCopies { inner: build(&inner_keys), inner_keys, numbering, held_copy }))
    }
}

impl Matroid for Parallel<'_> {
    fn size(&self) -> usize {
        self.numbering.originals * self.numbering.copies
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        let mut originals: Vec<_> = set.iter().map(|&copy| self.numbering.original(copy)).collect();
        originals.sort_unstable();
        originals.dedup();
        originals.len() == set.len() && self.inner.is_independent(&originals)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        let inner = self.inner.native_held_set()?;
        let is_blocks = matches!(self.inner.structure(), Some(Structure::Blocks { .. }));
        let (numbering, held_copy) = (self.numbering, vec![0; self.numbering.originals]);
        Some(Box::new(HeldCopies { inner, numbering, held_copy, is_blocks }))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.keyed(keys, |keys| keyed_base(self.inner, keys))
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.keyed(keys, |keys| keyed_set(self.inner, keys))
    }
}

struct HeldCopies<'m> {
    inner: Box<dyn HeldSet + 'm>,
    numbering: Numbering,
    /// Per original that the inner set holds: the copy that stands for it.
    held_copy: Vec<Element>,
    is_blocks: bool,
}

impl HeldSet for HeldCopies<'_> {
    fn contains(&self, copy: Element) -> bool {
        let original = self.numbering.original(copy);
        self.held_copy[original] == copy && self.inner.contains(original)
    }

    fn can_insert(&mut self, copy: Element) -> bool {
        let original = self.numbering.original(copy);
        !self.inner.contains(original) && self.inner.can_insert(original)
    }

    fn insert(&mut self, copy: Element) {
        let original = self.numbering.original(copy);
        self.held_copy[original] = copy;
        self.inner.insert(original);
    }

    fn remove(&mut self, copy: Element) {
        self.inner.remove(self.numbering.original(copy));
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        let original = |&copy: &Element| self.numbering.original(copy);
        added.iter().for_each(|copy| self.held_copy[original(copy)] = *copy);
        // An original that only changes its copy stays in the inner set.
        let leaving = removed.iter().filter(|&copy| self.held_copy[original(copy)] == *copy);
        let entering = added.iter().map(original).filter(|&new| !self.inner.contains(new));
        let (leaving, entering) = (Vec::from_iter(leaving.map(original)), Vec::from_iter(entering));
        self.inner.exchange(&leaving, &entering);
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.begin_search();
        self.search_circuit(spanned, usize::MAX, found);
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        let start = found.len();
        self.inner.cocircuit(self.numbering.original(held), found);
        self.numbering.expand(found, start);
        found.extend(self.numbering.twins_of(held));
    }

    fn has_cheap_cocircuits(&self) -> bool {
        self.is_blocks || self.inner.has_cheap_cocircuits()
    }

    fn begin_search(&mut self) {
        self.inner.begin_search();
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        let (original, start) = (self.numbering.original(spanned), found.len());
        let mut is_answered = true;
        match self.inner.contains(original) {
            true => found.push(original),
            false => is_answered = self.inner.search_circuit(original, effort, found),
        }
        found[start..].iter_mut().for_each(|member| *member = self.held_copy[*member]);
        is_answered
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        let start = found.len();
        let is_answered = self.inner.search_cocircuit(self.numbering.original(held), effort, found);
        if is_answered {
            self.numbering.expand(found, start);
            found.extend(self.numbering.twins_of(held));
        }
        is_answered
    }
}

/// The inner base, in which each element has the key of its heaviest copy.
struct KeyedCopies<'m> {
    inner: Box<dyn KeyedBase + 'm>,
    inner_keys: Vec<i128>,
    numbering: Numbering,
    /// Per original in the inner base: the copy that stands for it.
    held_copy: Vec<Element>,
}

impl KeyedBase for KeyedCopies<'_> {
    fn contains(&self, copy: Element) -> bool {
        let original = self.numbering.original(copy);
        self.held_copy[original] == copy && self.inner.contains(original)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        let original = self.numbering.original(outside);
        if self.inner.contains(original) {
            return Some((self.held_copy[original], keys[self.held_copy[original]]));
        }
        let (lightest, key) = self.inner.lightest_in_circuit(original, &self.inner_keys)?;
        Some((if lightest == original { outside } else { self.held_copy[lightest] }, key))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        _: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        let (original, start) = (self.numbering.original(held), found.len());
        let all_listed = self.inner.heaviest_in_cocircuit(original, &self.inner_keys, found);
        self.numbering.expand(found, start);
        found.extend(self.numbering.twins_of(held));
        all_listed
    }

    fn visit_cocircuit(
        &mut self,
        held: Element,
        floor: i128,
        _: &[i128],
        visit: &mut dyn FnMut(Element) -> i128,
    ) -> bool {
        let (numbering, original) = (self.numbering, self.numbering.original(held));
        let mut visit_copies =
            |other| numbering.copies_of(other).fold(floor, |_, copy| visit(copy));
        let is_visited =
            self.inner.visit_cocircuit(original, floor, &self.inner_keys, &mut visit_copies);
        if is_visited {
            numbering.twins_of(held).for_each(|twin| _ = visit(twin));
        }
        is_visited
    }

    fn swap(&mut self, held: Element, outside: Element, _: &[i128]) {
        let [leaving, entering] = [held, outside].map(|copy| self.numbering.original(copy));
        self.held_copy[entering] = outside;
        if leaving != entering || held == outside {
            self.inner.swap(leaving, entering, &self.inner_keys);
        }
    }

    fn key_changed(&mut self, copy: Element, keys: &[i128]) {
        let original = self.numbering.original(copy);
        let heaviest = self.numbering.copies_of(original).map(|copy| keys[copy]).max().unwrap_or(0);
        if std::mem::replace(&mut self.inner_keys[original], heaviest) != heaviest {
            self.inner.key_changed(original, &self.inner_keys);
        }
    }
}
