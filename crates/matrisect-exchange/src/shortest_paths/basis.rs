//! A basis of a truncated and padded matroid, asked only for ranks.

use matrisect_oracle::{Element, ElementSet, Rank};

use crate::arcs::first_passing_index;
use crate::{Candidates, Probe, Run};

/// An independent set S, as a basis of its matroid truncated to |S|.
///
/// The ground set may go on past the matroid's own with *padding*: elements that only the
/// truncation limits. The two searches are Lemma 2.1 of Tu (2022). Every question is a rank query,
/// and none is spent on padding.
///
/// ```
/// use matrisect_exchange::shortest_paths::Basis;
/// use matrisect_exchange::{Options, Run};
/// use matrisect_families::Partition;
///
/// let matroid = Partition::new([0, 0, 1, 1]);
/// let run = Run::start("example", &matroid, &matroid, Options::new())?;
/// // Element 4 is padding.
/// let mut basis = Basis::greedy(&run, &matroid, 1, 2, 0..5);
/// assert_eq!(basis.members().as_slice(), [0, 2]);
/// assert_eq!(basis.find_replacement(2, &[1, 3, 4][..]), Some(3));
/// assert_eq!(basis.find_replacement(2, &[1, 4][..]), Some(4));
/// assert_eq!(basis.find_removable(3, &[0, 2][..]), Some(2));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
#[derive(Debug)]
pub struct Basis<'m> {
    /// Holds S without its padding.
    probe: Probe<'m, dyn Rank + 'm>,
    members: ElementSet,
    /// For each of the matroid's own elements, whether a native held set has called it spanned.
    spanned: Vec<bool>,
}

impl<'m> Basis<'m> {
    /// Takes the elements of `order` in turn while they fit, until it has `rank` of them. If they
    /// come heaviest first, that is the heaviest basis. `padding` elements follow the matroid's.
    ///
    /// At most one rank query for each element. The set falls short if the run is stopped.
    pub fn greedy(
        run: &Run<'_>,
        matroid: &'m dyn Rank,
        padding: usize,
        rank: usize,
        order: impl IntoIterator<Item = Element>,
    ) -> Self {
        let mut basis = Self {
            probe: run.probe(matroid),
            members: ElementSet::new(matroid.size() + padding),
            spanned: vec![false; matroid.size()],
        };
        for element in order {
            if basis.members.len() == rank || run.should_stop() {
                break;
            }
            if basis.is_padding(element) {
                basis.members.insert(element);
            } else if !basis.contains(element) && basis.probe.find_free(&[element][..]).is_some() {
                basis.members.insert(element);
                basis.probe.insert(element);
            }
        }
        basis
    }

    /// The set S, with its padding.
    pub fn members(&self) -> &ElementSet {
        &self.members
    }

    /// Whether `element` is in S.
    pub fn contains(&self, element: Element) -> bool {
        self.members.contains(element)
    }

    /// The first candidate x, all of which are in S, for which S − x + `element` is a basis.
    ///
    /// At most one rank query if there is none, and 1 + ⌈log₂ count⌉ otherwise.
    pub fn find_removable<C: Candidates + ?Sized>(
        &mut self,
        element: Element,
        candidates: &C,
    ) -> Option<Element> {
        let count = candidates.count();
        let index = if count == 0 || self.contains(element) {
            None
        } else if self.is_padding(element) {
            Some(0)
        } else if self.probe.native {
            let first = self.probe.first_neighbor(element, candidates);
            self.probe.replay_by_rank(count, first)
        } else {
            first_passing_index(count, |length| {
                let removed = self.without_padding((0..length).map(|at| candidates.at(at)));
                let kept = self.probe.members().len().saturating_sub(removed.len());
                self.probe.rank_after(&removed, &[element]) > kept
            })
        };
        index.map(|index| candidates.at(index))
    }

    /// The first candidate y, none of which is in S, for which S − `held` + y is a basis.
    ///
    /// At most one rank query if there is none, and 1 + ⌈log₂ count⌉ otherwise.
    pub fn find_replacement<C: Candidates + ?Sized>(
        &mut self,
        held: Element,
        candidates: &C,
    ) -> Option<Element> {
        if !self.contains(held) {
            return None;
        }
        // Padding replaces anything, so only what comes before it is in question.
        let padding = (0..candidates.count()).find(|&at| self.is_padding(candidates.at(at)));
        let count = padding.unwrap_or(candidates.count());
        let index = if self.probe.native {
            let mut first = (0..count).find(|&at| self.is_free(candidates.at(at)));
            if first.unwrap_or(count) > 0 && self.probe.contains(held) {
                first = first.into_iter().chain(self.probe.first_neighbor(held, candidates)).min();
            }
            self.probe.replay_by_rank(count, first)
        } else {
            let removed = self.without_padding([held]);
            let kept = self.probe.members().len().saturating_sub(removed.len());
            first_passing_index(count, |length| {
                let added: Vec<_> = (0..length).map(|at| candidates.at(at)).collect();
                self.probe.rank_after(&removed, &added) > kept
            })
        };
        index.or(padding).map(|index| candidates.at(index))
    }

    /// Moves to S − `removed` + `added`, which is known to be a basis.
    pub fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        let [leaving, entering] =
            [removed, added].map(|list| self.without_padding(list.iter().copied()));
        if self.probe.native {
            self.forget_spanned(&leaving, &entering);
        }
        self.probe.exchange(&leaving, &entering);
        for &element in removed {
            self.members.remove(element);
        }
        self.members.extend(added.iter().copied());
    }

    /// Unmarks all that the span may lose in an exchange.
    fn forget_spanned(&mut self, leaving: &[Element], entering: &[Element]) {
        match *leaving {
            [] => {}
            [_] if entering.len() == 1 && !self.is_free(entering[0]) => {}
            [held] if self.probe.contains(held) => {
                let cocircuit = self.probe.native_neighbors(held).into_iter();
                cocircuit.flat_map(ElementSet::iter).for_each(|lost| self.spanned[lost] = false);
            }
            _ => self.spanned.fill(false),
        }
        entering.iter().for_each(|&element| self.spanned[element] = false);
    }

    fn is_padding(&self, element: Element) -> bool {
        element >= self.spanned.len()
    }

    fn without_padding(&self, elements: impl IntoIterator<Item = Element>) -> Vec<Element> {
        elements.into_iter().filter(|&element| !self.is_padding(element)).collect()
    }

    /// What the native held set says, before truncation.
    #[inline]
    fn is_free(&mut self, element: Element) -> bool {
        if self.spanned[element] || self.probe.contains(element) {
            return false;
        }
        self.spanned[element] = !self.probe.held.can_insert(element);
        !self.spanned[element]
    }
}
