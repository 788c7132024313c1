//! The matroid of the exchanges that keep a set heaviest under some keys.

use matrisect_oracle::{Element, HeldSet, Matroid, Minor, hold};

/// The direct sum of one minor for each value of the keys: that value's elements, with the
/// heavier ones contracted.
pub(super) struct Layers<'m> {
    parts: Vec<Minor<&'m dyn Matroid>>,
    /// Per element: its part, and its number there.
    places: Vec<[u32; 2]>,
    members: Vec<Vec<Element>>,
}

impl<'m> Layers<'m> {
    /// Element i stands for `ground[i]`. `levels` are the keys of those, falling and distinct.
    pub(super) fn new(
        matroid: &'m dyn Matroid,
        ground: &[Element],
        keys: &[i128],
        levels: &[i128],
    ) -> Option<Self> {
        let mut members = vec![Vec::new(); levels.len()];
        let place = |(index, &element): (usize, &Element)| {
            let part = levels.partition_point(|&level| level > keys[element]);
            members[part].push(index);
            [part as u32, members[part].len() as u32 - 1]
        };
        let places = ground.iter().enumerate().map(place).collect();
        let (mut held, mut contracted, mut parts) = (hold(matroid), Vec::new(), Vec::new());
        for members in &members {
            let kept: Vec<_> = members.iter().map(|&index| ground[index]).collect();
            parts.push(Minor::keeping(matroid, &kept, &contracted).ok()?);
            if parts.len() < levels.len() {
                contracted.extend(kept.into_iter().filter(|&element| held.try_insert(element)));
            }
        }
        Some(Self { parts, places, members })
    }

    #[inline]
    fn place(&self, element: Element) -> (usize, Element) {
        let [part, number] = self.places[element];
        (part as usize, number as usize)
    }

    fn shares(&self, set: &[Element]) -> Vec<Vec<Element>> {
        let mut shares = vec![Vec::new(); self.parts.len()];
        set.iter().map(|&e| self.place(e)).for_each(|(part, number)| shares[part].push(number));
        shares
    }
}

impl Matroid for Layers<'_> {
    fn size(&self) -> usize {
        self.places.len()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.parts.iter().zip(self.shares(set)).all(|(part, share)| part.is_independent(&share))
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(HeldLayers { layers: self, parts: self.parts.iter().map(hold).collect() }))
    }
}

struct HeldLayers<'a> {
    layers: &'a Layers<'a>,
    parts: Vec<Box<dyn HeldSet + 'a>>,
}

impl HeldLayers<'_> {
    #[inline]
    fn ask<T>(
        &mut self,
        element: Element,
        found: &mut Vec<Element>,
        question: impl FnOnce(&mut dyn HeldSet, Element, &mut Vec<Element>) -> T,
    ) -> T {
        let ((part, number), known) = (self.layers.place(element), found.len());
        let answer = question(&mut *self.parts[part], number, found);
        found[known..].iter_mut().for_each(|number| *number = self.layers.members[part][*number]);
        answer
    }
}

impl HeldSet for HeldLayers<'_> {
    fn contains(&self, element: Element) -> bool {
        let (part, number) = self.layers.place(element);
        self.parts[part].contains(number)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.ask(element, &mut Vec::new(), |held, number, _| held.can_insert(number))
    }

    fn insert(&mut self, element: Element) {
        self.ask(element, &mut Vec::new(), |held, number, _| held.insert(number));
    }

    fn remove(&mut self, element: Element) {
        self.ask(element, &mut Vec::new(), |held, number, _| held.remove(number));
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.ask(spanned, found, |held, number, found| held.circuit(number, found));
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.ask(held, found, |held, number, found| held.cocircuit(number, found));
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        let changes = self.layers.shares(removed).into_iter().zip(self.layers.shares(added));
        for (held, (removed, added)) in self.parts.iter_mut().zip(changes) {
            if !(removed.is_empty() && added.is_empty()) {
                held.exchange(&removed, &added);
            }
        }
    }

    fn begin_search(&mut self) {
        self.parts.iter_mut().for_each(|held| held.begin_search());
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        self.ask(spanned, found, |held, number, found| held.search_circuit(number, effort, found))
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        self.ask(held, found, |held, number, found| held.search_cocircuit(number, effort, found))
    }
}
