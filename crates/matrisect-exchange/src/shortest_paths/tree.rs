//! The result of a shortest-path search between two bases.

use matrisect_oracle::Element;

use super::Basis;

/// A distance, and then the number of arcs: the order in which paths are compared.
pub(super) type Label = (i128, usize);

/// The last arc of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arrival {
    pub(super) label: Label,
    /// The arc's tail and the index of its matroid. `None` at a source.
    pub(super) parent: Option<(Element, usize)>,
}

/// Shortest paths from the sources of a [`BasisGraph`](super::BasisGraph), each with the fewest
/// arcs among those of its length.
#[derive(Clone, Debug)]
pub struct Tree {
    pub(super) arrivals: Vec<Option<Arrival>>,
    pub(super) sink: Option<Element>,
}

impl Tree {
    /// The distance of `element`, if the search reached it.
    pub fn distance(&self, element: Element) -> Option<i128> {
        self.arrival(element).map(|arrival| arrival.label.0)
    }

    /// The nearest sink, if the search reached one.
    pub fn sink(&self) -> Option<Element> {
        self.sink
    }

    /// The path from a source to `element`. It is empty if the search did not get there.
    pub fn path(&self, element: Element) -> Vec<Element> {
        let end = self.arrival(element).map(|_| element);
        let back = |&head: &Element| Some(self.arrival(head)?.parent?.0);
        let mut path: Vec<_> = std::iter::successors(end, back).collect();
        path.reverse();
        path
    }

    /// Makes the exchanges on the path to the nearest sink in the `bases` that were searched.
    /// They then have one more element in common (Lemma 3.3).
    pub fn augment(&self, bases: &mut [Basis<'_>; 2]) {
        let (mut tails, mut heads) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        for head in self.sink.map(|sink| self.path(sink)).unwrap_or_default() {
            if let Some((tail, side)) = self.arrival(head).and_then(|arrival| arrival.parent) {
                tails[side].push(tail);
                heads[side].push(head);
            }
        }
        bases[0].exchange(&tails[0], &heads[0]);
        bases[1].exchange(&heads[1], &tails[1]);
    }

    fn arrival(&self, element: Element) -> Option<Arrival> {
        *self.arrivals.get(element)?
    }
}
