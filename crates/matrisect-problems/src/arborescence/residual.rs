//! A digraph in which a few units of flow move from one vertex to the next.

/// The lists of the arcs that leave a vertex, and the search that follows them.
const OUT: usize = 0;
/// The lists of the arcs that enter a vertex, and the search that walks them backwards.
const IN: usize = 1;
/// In place of the arc by which a search came, where it began.
const START: u32 = u32::MAX;

/// The residual graph of some units that began at a root. A unit reverses the arcs that it crosses,
/// so the arcs into a set of vertices plus the units inside it never change in number. All units
/// can thus gather at a vertex exactly if that many arc-disjoint paths lead to it from the root.
///
/// The units stay where they were last needed. A question about a nearby vertex then takes short
/// paths, however far away the root is.
pub(super) struct Residual<'g> {
    arcs: &'g [[usize; 2]],
    /// The tail and head of each arc, as it points at present.
    ends: Vec<[u32; 2]>,
    /// Per vertex, its arcs `OUT` and `IN`.
    lists: Vec<[Vec<u32>; 2]>,
    /// Where each arc stands in the lists of its two ends.
    places: Vec<[u32; 2]>,
    /// Per vertex. A vertex owes one if the arc that brought it was removed.
    units: Vec<isize>,
    /// Every vertex that has a unit, and perhaps some that had one.
    holders: Vec<u32>,
    /// Per vertex: the search that last reached it, which is `epoch` plus a side, and by which arc.
    visits: Vec<(u64, u32)>,
    epoch: u64,
    queues: [Vec<u32>; 2],
    steps: usize,
}

impl<'g> Residual<'g> {
    /// The graph of the `present` ones among `arcs`, with `units` at `root`.
    pub(super) fn new(
        arcs: &'g [[usize; 2]],
        vertices: usize,
        present: impl Iterator<Item = usize>,
        (root, units): (usize, usize),
    ) -> Self {
        let mut residual = Self {
            arcs,
            ends: vec![[0; 2]; arcs.len()],
            lists: vec![Default::default(); vertices],
            places: vec![[0; 2]; arcs.len()],
            units: vec![0; vertices],
            holders: vec![root as u32],
            visits: vec![(0, START); vertices],
            epoch: 0,
            queues: Default::default(),
            steps: 0,
        };
        residual.units[root] = units as isize;
        present.for_each(|arc| residual.insert(arc));
        residual
    }

    /// The arcs that searches have looked at so far.
    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    /// Adds an arc that is absent, in its own direction.
    pub(super) fn insert(&mut self, arc: usize) {
        self.link(arc, self.arcs[arc].map(|end| end as u32));
    }

    /// Removes an arc that is present. If it carries a unit, that goes back to its tail.
    pub(super) fn remove(&mut self, arc: usize) {
        let [from, to] = self.arcs[arc];
        if self.unlink(arc)[OUT] as usize != from {
            self.pass(to, from);
        }
    }

    /// Brings units to `vertex` until it has `wanted`, and says whether that could be done.
    pub(super) fn gather(&mut self, vertex: usize, wanted: usize) -> bool {
        while self.units[vertex] < wanted as isize {
            let Some(bridge) = self.search(vertex) else { return false };
            let ends = self.reverse(bridge);
            let [source, target] = [OUT, IN].map(|side| {
                let mut at = ends[side] as usize;
                while self.visits[at].1 != START {
                    at = self.reverse(self.visits[at].1 as usize)[side] as usize;
                }
                at
            });
            self.pass(source, target);
        }
        true
    }

    /// The vertices from which a path leads to `vertex`. After [`gather`](Self::gather) has failed
    /// there, they are the smallest set around it that fewest arcs of the original graph enter.
    pub(super) fn ancestors(&mut self, vertex: usize) -> Vec<usize> {
        self.epoch += 2;
        self.visits[vertex].0 = self.epoch;
        let (mut found, mut next) = (vec![vertex], 0);
        while let Some(&head) = found.get(next) {
            next += 1;
            for &arc in &self.lists[head][IN] {
                let tail = self.ends[arc as usize][OUT] as usize;
                if std::mem::replace(&mut self.visits[tail].0, self.epoch) != self.epoch {
                    found.push(tail);
                }
            }
        }
        found
    }

    /// Searches from the other units and back from `target`, an arc at a time in turn, for an arc
    /// that joins the two. The cost is twice that of the cheaper side, whatever the degrees.
    fn search(&mut self, target: usize) -> Option<usize> {
        self.epoch += 2;
        let Self { lists, ends, units, holders, visits, queues, epoch, steps, .. } = self;
        let marks = [*epoch, *epoch + 1];
        holders.retain(|&holder| {
            let is_new = std::mem::replace(&mut visits[holder as usize].0, marks[OUT]) != *epoch;
            let has_unit = units[holder as usize] > 0;
            visits[holder as usize] = (if has_unit { marks[OUT] } else { 0 }, START);
            is_new && has_unit
        });
        visits[target] = (marks[IN], START);
        queues.iter_mut().for_each(Vec::clear);
        queues[OUT].extend(holders.iter().filter(|&&holder| holder as usize != target));
        queues[IN].push(target as u32);

        // Per side: the vertex that is being scanned, as a place in the queue, and its next arc.
        let (mut cursors, mut side) = ([(0, 0); 2], OUT);
        loop {
            side ^= 1;
            *steps += 1;
            let (scanned, next) = &mut cursors[side];
            let Some(&arc) = lists[*queues[side].get(*scanned)? as usize][side].get(*next) else {
                (*scanned, *next) = (*scanned + 1, 0);
                continue;
            };
            *next += 1;
            let far = ends[arc as usize][side ^ 1];
            let visit = &mut visits[far as usize];
            if visit.0 == marks[side ^ 1] {
                return Some(arc as usize);
            } else if visit.0 != marks[side] {
                *visit = (marks[side], arc);
                queues[side].push(far);
            }
        }
    }

    fn pass(&mut self, giver: usize, taker: usize) {
        self.units[giver] -= 1;
        self.units[taker] += 1;
        self.holders.push(taker as u32);
    }

    /// Returns the ends that the arc had.
    fn reverse(&mut self, arc: usize) -> [u32; 2] {
        let [tail, head] = self.unlink(arc);
        self.link(arc, [head, tail]);
        [tail, head]
    }

    fn link(&mut self, arc: usize, ends: [u32; 2]) {
        self.ends[arc] = ends;
        for side in [OUT, IN] {
            let list = &mut self.lists[ends[side] as usize][side];
            self.places[arc][side] = list.len() as u32;
            list.push(arc as u32);
        }
    }

    /// Returns the ends that the arc had.
    fn unlink(&mut self, arc: usize) -> [u32; 2] {
        for side in [OUT, IN] {
            let list = &mut self.lists[self.ends[arc][side] as usize][side];
            let place = self.places[arc][side];
            list.swap_remove(place as usize);
            if let Some(&moved) = list.get(place as usize) {
                self.places[moved as usize][side] = place;
            }
        }
        self.ends[arc]
    }
}
