//! The direct sum of matroids.

mod keyed;
mod layout;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{
    Element, GreedyRank, HeldSet, KeyedBase, Marks, Matroid, Rank, Structure, hold,
};

use super::stand_in::described;
use crate::FamilyError;
use crate::support::checks::check_size;
use crate::support::fill::{Fill, keyed_by_fill};
use keyed::Parts;
use layout::Layout;

/// Matroids with their ground sets laid end to end. A set is independent when its share of each
/// is. A direct sum of nothing but black boxes is a black box.
///
/// Parts of different types go in as `Box<dyn Matroid>` or `&dyn Matroid`.
///
/// ```
/// use matrisect_families::{DirectSum, Graphic, Uniform};
/// use matrisect_oracle::Matroid;
///
/// let (triangle, one_of_two) = (Graphic::new([[0, 1], [1, 2], [0, 2]]), Uniform::new(2, 1));
/// let sum = DirectSum::new([&triangle as &dyn Matroid, &one_of_two])?;
/// assert!(sum.is_independent(&[0, 1, 4]) && !sum.is_independent(&[3, 4]));
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DirectSum<M> {
    parts: Vec<M>,
    layout: Layout,
}

impl<M: Matroid> DirectSum<M> {
    /// The sum of these matroids, in order. The sum of none has no elements.
    ///
    /// # Errors
    /// If they have more elements together than the limit.
    pub fn new(of: impl IntoIterator<Item = M>) -> Result<Self, FamilyError> {
        let parts = Vec::from_iter(of);
        let mut starts = vec![0];
        for (index, part) in parts.iter().enumerate() {
            let end = part.size().saturating_add(starts[index]);
            check_size(format_args!("of[{index}]"), end)?;
            starts.push(end);
        }
        Ok(Self { parts, layout: Layout { starts } })
    }

    fn keyed(&self, keys: &[i128], fill: Fill) -> Option<Box<dyn KeyedBase + '_>> {
        Some(Box::new(Parts::new(&self.parts, &self.layout, keys, fill)?))
    }
}

impl<M: Matroid> Matroid for DirectSum<M> {
    fn size(&self) -> usize {
        self.layout.starts[self.parts.len()]
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.layout.shares([set]).all(|(part, [share])| self.parts[part].is_independent(&share))
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        let native: Vec<_> = self.parts.iter().map(Matroid::native_held_set).collect();
        if !native.is_empty() && native.iter().all(Option::is_none) {
            return None;
        }
        let parts = native.into_iter().zip(&self.parts);
        Some(Box::new(SideBySide {
            parts: parts.map(|(held, part)| held.unwrap_or_else(|| hold(part))).collect(),
            layout: &self.layout,
            searching: Marks::new(self.parts.len()),
        }))
    }

    keyed_by_fill!();

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        let mut parts = Vec::new();
        for (part, [kept, contracted]) in self.layout.shares([kept, contracted]) {
            parts.push(self.parts[part].native_minor(&kept, &contracted)?);
        }
        Some(Box::new(DirectSum::new(parts).ok()?))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        let parts = self.parts.iter().filter(|part| part.size() > 0);
        Structure::direct_sum(parts.map(described).collect::<Option<_>>()?)
    }

    fn construction(&self) -> Construction<'_> {
        let parts = self.parts.iter().map(|part| part as _).collect();
        Construction::DirectSum(parts, |parts| {
            Box::new(DirectSum::new(parts).expect("the sizes fitted before"))
        })
    }
}

impl<M: Matroid> Rank for DirectSum<M> {
    fn rank(&self, set: &[Element]) -> usize {
        let shares = self.layout.shares([set]);
        shares.map(|(part, [share])| GreedyRank::new(&self.parts[part]).rank(&share)).sum()
    }
}

struct SideBySide<'m> {
    parts: Vec<Box<dyn HeldSet + 'm>>,
    layout: &'m Layout,
    /// The parts that this search has reached. The others have not been told of it.
    searching: Marks,
}

impl SideBySide<'_> {
    /// Puts a question about `element` to its part, and renumbers what that appends.
    fn ask<T>(
        &mut self,
        element: Element,
        found: &mut Vec<Element>,
        question: impl FnOnce(&mut dyn HeldSet, Element, &mut Vec<Element>) -> T,
    ) -> T {
        let ((part, local), start) = (self.layout.locate(element), found.len());
        let answer = question(self.parts[part].as_mut(), local, found);
        found[start..].iter_mut().for_each(|local| *local += self.layout.starts[part]);
        answer
    }

    fn join_search(&mut self, element: Element) {
        let (part, _) = self.layout.locate(element);
        if self.searching.insert(part) {
            self.parts[part].begin_search();
        }
    }
}

impl HeldSet for SideBySide<'_> {
    fn contains(&self, element: Element) -> bool {
        let (part, local) = self.layout.locate(element);
        self.parts[part].contains(local)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        let (part, local) = self.layout.locate(element);
        self.parts[part].can_insert(local)
    }

    fn insert(&mut self, element: Element) {
        let (part, local) = self.layout.locate(element);
        self.parts[part].insert(local);
    }

    fn try_insert(&mut self, element: Element) -> bool {
        let (part, local) = self.layout.locate(element);
        self.parts[part].try_insert(local)
    }

    fn remove(&mut self, element: Element) {
        let (part, local) = self.layout.locate(element);
        self.parts[part].remove(local);
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        for (part, [removed, added]) in self.layout.shares([removed, added]) {
            self.parts[part].exchange(&removed, &added);
        }
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        self.layout.shares([removed, added]).all(|(part, [removed, added])| {
            added.is_empty() || self.parts[part].can_exchange(&removed, &added)
        })
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.ask(spanned, found, |part, spanned, found| part.circuit(spanned, found));
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.ask(held, found, |part, held, found| part.cocircuit(held, found));
    }

    fn begin_search(&mut self) {
        self.searching.clear();
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        self.join_search(spanned);
        self.ask(spanned, found, |part, spanned, found| part.search_circuit(spanned, effort, found))
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        self.join_search(held);
        self.ask(held, found, |part, held, found| part.search_cocircuit(held, effort, found))
    }
}
