//! The exchange graph of a set, on its members alone, and the moves that it suggests.
//!
//! An arc from i to j is an outside element that replaces member i in the first matroid and member
//! j in the second. An arc from the source replaces nothing in the first, and one to the sink
//! nothing in the second. A cycle exchanges its members for its arcs, and a path from source to sink
//! also adds one element.

use matrisect_oracle::{Element, checkpoint};

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) element: Element,
    /// The index of the member that leaves the second matroid, or the sink.
    pub(super) head: usize,
    /// The change of conditioning, if this were the only exchange.
    pub(super) conditioning: f64,
    /// That, and the weighted change of gain.
    pub(super) profit: f64,
}

pub(super) struct Graph {
    /// The number of members. As a tail it is the source, and as a head the sink.
    members: usize,
    /// What each arc of a move must earn. It keeps moves short, and the search from crawling.
    least_profit: f64,
    /// The most profitable arc for each tail and head.
    arcs: Vec<Option<Arc>>,
}

/// Per member: the profit of the best walk to it, with that walk's last tail.
type Walks = Vec<(f64, Option<usize>)>;

impl Graph {
    pub(super) fn new(members: usize, least_profit: f64) -> Self {
        Self { members, least_profit, arcs: vec![None; (members + 1) * (members + 1)] }
    }

    #[inline]
    pub(super) fn offer(&mut self, tail: usize, arc: Arc) {
        let best = &mut self.arcs[tail * (self.members + 1) + arc.head];
        if best.is_none_or(|best| arc.profit > best.profit) {
            *best = Some(arc);
        }
    }

    fn arc(&self, tail: usize, head: usize) -> Option<Arc> {
        self.arcs[tail * (self.members + 1) + head]
    }

    /// The profitable single swaps, best first.
    pub(super) fn swaps(&self) -> Vec<Arc> {
        let loops = (0..self.members).filter_map(|member| self.arc(member, member));
        let mut swaps = Vec::from_iter(loops.filter(|arc| arc.profit > self.least_profit));
        swaps.sort_by(|one, other| other.profit.total_cmp(&one.profit));
        swaps
    }

    /// A profitable cycle, if there is one.
    pub(super) fn cycle(&self) -> Option<Vec<Arc>> {
        self.best_walks(vec![(0.0, None); self.members], f64::INFINITY).err()
    }

    /// The most profitable augmenting path, where no arc between members counts for more than
    /// `cap`. With a cap of zero it is found even if there are profitable cycles.
    pub(super) fn augmenting_path(&self, cap: f64) -> Option<Vec<Arc>> {
        let terminal = self.members;
        let start =
            |head| (self.arc(terminal, head).map_or(f64::NEG_INFINITY, |arc| arc.profit), None);
        let mut walks = self.best_walks((0..terminal).map(start).collect(), cap).ok()?;
        walks.push((0.0, None));
        let ends = (0..=terminal).filter_map(|tail| Some((tail, self.arc(tail, terminal)?)));
        let profit = |&(tail, arc): &(usize, Arc)| walks[tail].0 + arc.profit;
        let reached = ends.filter(|end| profit(end).is_finite());
        let (mut head, last) =
            reached.max_by(|one, other| profit(one).total_cmp(&profit(other)))?;
        let mut path = vec![last];
        while head != terminal {
            let tail = walks[head].1.unwrap_or(terminal);
            path.extend(self.arc(tail, head));
            head = tail;
        }
        Some(path)
    }

    /// Bellman and Ford's method among the members. The error is a profitable cycle.
    fn best_walks(&self, mut walks: Walks, cap: f64) -> Result<Walks, Vec<Arc>> {
        loop {
            checkpoint(self.arcs.len());
            let mut has_improved = false;
            for tail in 0..self.members {
                for arc in (0..self.members).filter_map(|head| self.arc(tail, head)) {
                    let profit = walks[tail].0 + (arc.profit.min(cap) - self.least_profit);
                    if profit > walks[arc.head].0 {
                        (walks[arc.head], has_improved) = ((profit, Some(tail)), true);
                    }
                }
            }
            if !has_improved {
                return Ok(walks);
            }
            if let Some(cycle) = self.cycle_of_tails(&walks) {
                return Err(cycle);
            }
        }
    }

    fn cycle_of_tails(&self, walks: &Walks) -> Option<Vec<Arc>> {
        let back_from = |start| std::iter::successors(Some(start), |&head: &usize| walks[head].1);
        let on_cycle = (0..self.members).find_map(|start| back_from(start).nth(self.members))?;
        let others = back_from(on_cycle).skip(1).take_while(|&head| head != on_cycle);
        others.chain([on_cycle]).map(|head| self.arc(walks[head].1?, head)).collect()
    }
}
