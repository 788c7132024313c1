//! Dijkstra's algorithm on an exchange graph that is never built: Lemmas 3.4 and 3.5 of Tu (2022).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Bound;

use matrisect_oracle::{Element, Error};

use super::tree::{Arrival, Label};
use super::{Basis, OrderedSet, Tree};
use crate::event::Weighted;
use crate::{Event, Run};

/// The largest share and the largest distance. Three such values add up within 128 bits.
const LIMIT: u128 = 1 << 125;

/// The exchange graph of two bases S₁ and S₂, each the heaviest of its matroid under its shares.
///
/// There is an arc from x to y if S₁ − x + y is a basis of the first matroid, and from y to x if
/// S₂ − x + y is one of the second. Its length is the share of x less that of y, in that matroid.
/// The sources are S₁ − S₂, and the sinks S₂ − S₁.
///
/// A search keeps the latest tails of each matroid in a buffer, and knows only the shortest arc
/// out of each. When a buffer is full, every head asks once for its best tail in it.
///
/// - **Cost:** O(n √r log n) rank queries for a search, with buffers of √r.
/// - **Source:** Tu, *Subquadratic Weighted Matroid Intersection Under Rank Oracles*, 2022,
///   Lemmas 3.4 and 3.5.
///
/// ```
/// use matrisect_exchange::shortest_paths::{Basis, BasisGraph};
/// use matrisect_exchange::{Options, Run};
/// use matrisect_families::Uniform;
///
/// let any_one = Uniform::new(3, 1);
/// let mut run = Run::start("example", &any_one, &any_one, Options::new())?;
/// let shares: [&[i128]; 2] = [&[9, 7, 0], &[0, 1, 4]];
/// let mut bases = [0, 2].map(|heaviest| Basis::greedy(&run, &any_one, 0, 1, [heaviest]));
/// let tree = BasisGraph::new(&mut bases, shares, &[0, 1, 2]).tree(&mut run, 1)?;
/// assert_eq!((tree.distance(1), tree.distance(2)), (Some(2), Some(4)));
/// tree.augment(&mut bases);
/// assert!(bases.iter().all(|basis| basis.contains(0)));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
#[derive(Debug)]
pub struct BasisGraph<'g, 'm> {
    bases: &'g mut [Basis<'m>; 2],
    shares: [&'g [i128]; 2],
    elements: &'g [Element],
}

/// The state of one search. Index 0 is for the arcs of the first matroid, and 1 for the second's.
struct Search {
    tree: Tree,
    queue: BinaryHeap<Reverse<(Arrival, Element)>>,
    /// The best label in the queue for each element.
    estimates: Vec<Option<Label>>,
    /// The unvisited heads, by height.
    heads: [OrderedSet<i128>; 2],
    /// The recent tails, by their labels with the height taken off the distance.
    buffers: [OrderedSet<Label>; 2],
}

impl<'g, 'm> BasisGraph<'g, 'm> {
    /// The graph on `elements`, which include both bases. Both lists of `shares` are by element,
    /// and cover the padding too.
    pub fn new(
        bases: &'g mut [Basis<'m>; 2],
        shares: [&'g [i128]; 2],
        elements: &'g [Element],
    ) -> Self {
        Self { bases, shares, elements }
    }

    /// The shortest paths to all that the sources reach. A buffer is flushed when it holds
    /// `buffer_size` tails. The tree is partial if the run is stopped.
    ///
    /// # Errors
    /// [`Error::Overflow`] if a share or a distance is past 2¹²⁵ in magnitude.
    pub fn tree(&mut self, run: &mut Run<'_>, buffer_size: usize) -> Result<Tree, Error> {
        self.search(run, buffer_size, false)
    }

    /// Like [`tree`](Self::tree), but ends at the nearest sink.
    ///
    /// # Errors
    /// [`Error::Overflow`] if a share or a distance is past 2¹²⁵ in magnitude.
    pub fn tree_to_sink(&mut self, run: &mut Run<'_>, buffer_size: usize) -> Result<Tree, Error> {
        self.search(run, buffer_size, true)
    }

    /// Lemma 3.4.
    fn search(
        &mut self,
        run: &mut Run<'_>,
        buffer_size: usize,
        ends_at_sink: bool,
    ) -> Result<Tree, Error> {
        let mut search = self.start()?;
        while let Some(Reverse((arrival, head))) = search.queue.pop() {
            if run.should_stop() {
                break;
            }
            if arrival.label.0.unsigned_abs() > LIMIT {
                return Err(Error::Overflow);
            }
            if search.tree.arrivals[head].is_none() {
                self.visit(&mut search, head, arrival);
                if ends_at_sink && search.tree.sink.is_some() {
                    break;
                }
                for side in [0, 1] {
                    if search.buffers[side].key(head).is_none() {
                        continue;
                    }
                    if search.buffers[side].as_slice().len() >= buffer_size {
                        self.flush(run, &mut search, side, arrival.label.0);
                    } else {
                        self.offer_shortest_arc(&mut search, side, head, head);
                    }
                }
            }
            // The paper asks again for every buffered tail after every visit. The answer can only
            // matter once the tail's last arc has left the queue, so it is asked for then.
            if let Some((tail, side)) = arrival.parent {
                self.offer_shortest_arc(&mut search, side, tail, head);
            }
        }
        Ok(search.tree)
    }

    fn start(&self) -> Result<Search, Error> {
        if self.shares.iter().copied().flatten().any(|share| share.unsigned_abs() > LIMIT) {
            return Err(Error::Overflow);
        }
        let (size, elements) = (self.shares[0].len(), self.elements.iter().copied());
        let mut search = Search {
            tree: Tree { arrivals: vec![None; size], sink: None },
            queue: BinaryHeap::new(),
            estimates: vec![None; size],
            heads: [0, 1].map(|side| {
                let heads = elements.clone().filter(|&element| !self.is_tail(side, element));
                OrderedSet::new(size, heads.map(|head| (head, self.height(side, head))))
            }),
            buffers: [(); 2].map(|()| OrderedSet::new(size, [])),
        };
        for source in elements.filter(|&e| self.is_tail(0, e) && self.is_tail(1, e)) {
            search.queue.push(Reverse((Arrival { label: (0, 0), parent: None }, source)));
        }
        Ok(search)
    }

    fn visit(&self, search: &mut Search, element: Element, arrival: Arrival) {
        search.tree.arrivals[element] = Some(arrival);
        let (distance, arcs) = arrival.label;
        for side in [0, 1] {
            if self.is_tail(side, element) {
                search.buffers[side].insert(element, (distance - self.height(side, element), arcs));
            } else {
                search.heads[side].remove(element);
            }
        }
        if !self.is_tail(0, element) && !self.is_tail(1, element) {
            search.tree.sink.get_or_insert(element);
        }
    }

    /// Case 2: queues the shortest arc from `tail`, if it is still buffered, to an unvisited head.
    /// None of those is lower than `previous`.
    fn offer_shortest_arc(
        &mut self,
        search: &mut Search,
        side: usize,
        tail: Element,
        previous: Element,
    ) {
        if search.buffers[side].key(tail).is_none() {
            return;
        }
        let found = {
            let heads = search.heads[side].range(self.height(side, previous)..);
            match side {
                0 => self.bases[0].find_replacement(tail, &heads),
                _ => self.bases[1].find_removable(tail, &heads),
            }
        };
        if let Some(head) = found {
            self.relax(search, side, tail, head);
        }
    }

    /// Case 1 and Lemma 3.5: queues the best arc from the buffer to each unvisited head, none of
    /// which is nearer than `radius`, and empties the buffer.
    fn flush(&mut self, run: &mut Run<'_>, search: &mut Search, side: usize, radius: i128) {
        let mut relaxed = 0;
        for place in (0..search.heads[side].as_slice().len()).take_while(|_| !run.should_stop()) {
            let head = search.heads[side].as_slice()[place];
            let height = self.height(side, head);
            // Tails before these have no arc to the head, and later ones would not improve it.
            let end = search.estimates[head].map_or(Bound::Unbounded, |(distance, arcs)| {
                Bound::Excluded((distance - height, arcs - 1))
            });
            let found = {
                let tails =
                    search.buffers[side].range((Bound::Included((radius - height, 0)), end));
                match side {
                    0 => self.bases[0].find_removable(head, &tails),
                    _ => self.bases[1].find_replacement(head, &tails),
                }
            };
            if let Some(tail) = found {
                self.relax(search, side, tail, head);
                relaxed += 1;
            }
        }
        let tails = search.buffers[side].as_slice().len();
        run.emit(|| Event::Weighted(Weighted::Flush { matroid: side + 1, tails, relaxed }));
        search.buffers[side].clear();
    }

    fn relax(&self, search: &mut Search, side: usize, tail: Element, head: Element) {
        let Some((base, arcs)) = search.buffers[side].key(tail) else { return };
        let label = (base + self.height(side, head), arcs + 1);
        search.estimates[head] = Some(search.estimates[head].map_or(label, |best| best.min(label)));
        search.queue.push(Reverse((Arrival { label, parent: Some((tail, side)) }, head)));
    }

    /// Whether this matroid's arcs leave `element`. If not, they enter it.
    fn is_tail(&self, side: usize, element: Element) -> bool {
        self.bases[side].contains(element) == (side == 0)
    }

    /// An arc is as long as its head is higher than its tail.
    fn height(&self, side: usize, element: Element) -> i128 {
        if side == 0 { -self.shares[0][element] } else { self.shares[1][element] }
    }
}
