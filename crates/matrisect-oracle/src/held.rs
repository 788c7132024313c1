//! The stateful view of one independent set.

use crate::Element;

/// One independent set S of a matroid, kept in a form that makes nearby questions cheap.
///
/// An element outside S is *free* if S stays independent with it, and *spanned* otherwise.
///
/// Six methods are required. The others have correct defaults, and are there to be made faster.
/// A caller that breaks a stated condition may get wrong answers from then on, but no method may
/// loop forever because of it. Answers must depend only on the calls made, never on hash order.
pub trait HeldSet {
    /// Whether `element` is in S.
    fn contains(&self, element: Element) -> bool;

    /// Whether `element`, which is not in S, is free.
    fn can_insert(&mut self, element: Element) -> bool;

    /// Adds a free element.
    fn insert(&mut self, element: Element);

    /// Takes out an element of S.
    fn remove(&mut self, element: Element);

    /// Appends to `found` each x of S for which S − x + `spanned` is independent: the fundamental
    /// circuit, without `spanned` itself.
    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>);

    /// Appends to `found` each spanned y for which S − `held` + y is independent. Free elements
    /// are left out.
    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>);

    /// Whether S − `removed` + `added` is independent. `removed` lies in S and `added` outside it.
    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        removed.iter().for_each(|&element| self.remove(element));
        let fitted = added.iter().take_while(|&&element| self.try_insert(element)).count();
        self.exchange(&added[..fitted], removed);
        fitted == added.len()
    }

    /// Replaces S by S − `removed` + `added`, which is independent. `removed` lies in S and
    /// `added` outside it, and their orders mean nothing.
    ///
    /// Solvers augment through this method, where the span of S never shrinks. A structure for
    /// which a lone removal is costly should take advantage of that.
    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        removed.iter().for_each(|&element| self.remove(element));
        added.iter().for_each(|&element| self.insert(element));
    }

    /// Adds `element`, which is not in S, if it is free, and says whether it was.
    fn try_insert(&mut self, element: Element) -> bool {
        let free = self.can_insert(element);
        if free {
            self.insert(element);
        }
        free
    }

    /// A hint, which changes nothing, that searches from these few elements come next. Loading
    /// their data in one tight loop lets the cache misses overlap.
    fn prefetch(&self, elements: &[Element]) {
        let _ = elements;
    }

    /// A hint that a cocircuit costs far less to search than a circuit, as in the dual of a graph.
    fn has_cheap_cocircuits(&self) -> bool {
        false
    }

    /// A hint for a good start, which leaves S as it is. The caller gives up `dropped`, which lie
    /// outside S, each at most once. Appends to `found` elements that thereby come to lie in no
    /// circuit of the elements not given up, and at the first call those that never did.
    ///
    /// It may leave out any of them, and may include elements that are held or given up. It is
    /// called only while S has never lost an element.
    fn coloops_without(&mut self, dropped: &[Element], found: &mut Vec<Element>) {
        let _ = (dropped, found);
    }

    /// A hint for a good start, which changes nothing. Appends to `found` elements that are spanned
    /// now and were free before `latest`, the elements last inserted.
    ///
    /// It may leave out any of them, and may include any held or spanned element.
    fn spanned_since(&mut self, latest: &[Element], found: &mut Vec<Element>) {
        let _ = (latest, found);
    }

    /// Starts a search: a run of [`search_circuit`](Self::search_circuit) and
    /// [`search_cocircuit`](Self::search_cocircuit) calls in which each element need be reported
    /// only once, so that the whole search can cost as little as one pass over the matroid.
    ///
    /// During a search the caller may also use `contains`, `can_insert`, `insert`, `try_insert`
    /// and `prefetch`; any other call ends it. It searches only from elements that were held or
    /// spanned when the search began.
    fn begin_search(&mut self) {}

    /// Like [`circuit`](Self::circuit), but may leave out what `search_circuit` has already
    /// reported in this search.
    ///
    /// If the answer would take much more than `effort` steps, it may instead report nothing and
    /// return `false`; the caller then tries cheaper elements first. It must not do so when
    /// `effort` is `usize::MAX`.
    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        let _ = effort;
        self.circuit(spanned, found);
        true
    }

    /// Like [`cocircuit`](Self::cocircuit), but may leave out what `search_cocircuit` has already
    /// reported in this search, and may include or leave out any element that was free when the
    /// search began. `effort` and the result are as for [`search_circuit`](Self::search_circuit).
    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        let _ = effort;
        self.cocircuit(held, found);
        true
    }
}
