//! The elements that no set near the optimum can change.
//!
//! Any set differs from the optimum by cycles of the optimum's exchange graph, whose costs add up
//! to its gap. So below a gap called the *horizon*, it differs only within the strong components of
//! the arcs that can lie on a cheaper cycle than that. All other elements are *frozen*, and need no
//! search. Under a low horizon the components are small, however large the set and its circuits
//! are.
//!
//! The arcs are found from circuits alone: only the few other elements of the core have one, while
//! every member has a cocircuit.

use matrisect_oracle::groups::Groups;
use matrisect_oracle::{checkpoint, hold};

use super::prices::Prices;
use crate::{Element, Matroid, strong_components};

/// The arcs that the first horizon admits beyond those of no cost, or one for every 16 elements.
/// Among 10⁵ random elements that is enough for about ten answers, and ten times as many make one
/// giant component.
const FIRST_ARCS: usize = 128;
/// The factor on that for each later horizon. Every part must then search again, so it is large.
const GROWTH: usize = 5;
/// The elements that a wider core gains for each of those arcs, so that it serves two horizons.
const ELEMENTS_PER_ARC: usize = 6;
/// For each element of the core: the most cheap arcs, and the most members of circuits to look
/// through for them. Past either, ties have made the graph dense, and answers are near at hand.
const MOST_ARCS: usize = 16;
const MOST_STEPS: usize = 1024;

pub(super) struct Frozen {
    /// The cheap arcs of the core, each after a bound on the cycles through it, ascending. `None`
    /// if they are too many, and nothing in the core is then frozen.
    arcs: Option<Vec<(i128, [u32; 2])>>,
    /// The arcs that the next horizon is to add.
    quota: usize,
    pub(super) horizon: i128,
    /// The highest horizon that the present core allows.
    highest: i128,
    /// Per element of the whole ground set.
    pub(super) is_frozen: Vec<bool>,
    /// Per member, by its node: whether to replace it in the first matroid costs twice the highest
    /// horizon. The way to a later answer takes less than one horizon off that in exchanges, and
    /// less than its gap in shares. So the arcs from such a member are never short enough to
    /// matter.
    pub(super) is_dead_end: Vec<bool>,
}

impl Frozen {
    pub(super) fn all(size: usize) -> Self {
        let (is_frozen, is_dead_end) = (vec![true; size], Vec::new());
        let quota = FIRST_ARCS.min(1 + size / 16);
        Self { arcs: None, quota, horizon: 0, highest: 0, is_frozen, is_dead_end }
    }

    /// How many more elements the core needs before the horizon can rise, if any.
    pub(super) fn lacks(&self) -> Option<usize> {
        (self.horizon == self.highest).then_some(self.quota.saturating_mul(ELEMENTS_PER_ARC))
    }

    /// Takes the arcs of a new `core`.
    pub(super) fn list_arcs(&mut self, core: [&dyn Matroid; 2], prices: &Prices) {
        let (size, bound) = (prices.core.len(), prices.least_outside);
        self.highest = if bound == i128::MAX { bound } else { bound - bound / 2 };
        (self.arcs, self.is_dead_end) = (None, Vec::new());
        // A cycle through an arc also has an arc of the other matroid at each end, or one at both.
        let mut cheapest = [(); 2].map(|()| [vec![bound; size], vec![0; 2]].concat());
        let mut arcs = Vec::new();
        for (side, keeps) in [(1, false), (0, true), (1, true)] {
            let visit = |ends: [usize; 2], cost: i128| {
                let next = cheapest[1 - side][ends[0]].max(cheapest[1 - side][ends[1]]);
                ends.into_iter()
                    .for_each(|end| cheapest[side][end] = cheapest[side][end].min(cost));
                if keeps && cost < self.highest - next {
                    arcs.push((cost + next, ends.map(|end| end as u32)));
                }
                arcs.len() <= MOST_ARCS * size
            };
            if !visit_arcs(core[side], side, prices, visit) {
                return;
            }
        }
        arcs.sort_unstable_by_key(|&(least, _)| least);
        self.is_dead_end = cheapest[0].iter().map(|&cost| cost == bound).collect();
        self.arcs = Some(arcs);
    }

    /// Raises the horizon as far as the quota and the core allow. Returns the elements that thaw.
    pub(super) fn raise_horizon(&mut self, prices: &Prices) -> Vec<Element> {
        let nodes = prices.core.len() + 2;
        let mut can_change = vec![self.arcs.is_none(); nodes];
        let before = std::mem::replace(&mut self.horizon, self.highest);
        if let Some(arcs) = &self.arcs {
            let passed = arcs.partition_point(|&(least, _)| least <= before);
            self.horizon = arcs.get(passed + self.quota).map_or(self.highest, |&(least, _)| least);
            let cheap = &arcs[..arcs.partition_point(|&(least, _)| least < self.horizon)];
            let heads = Groups::new(nodes, cheap.iter().map(|&(_, [tail, head])| (tail, head)));
            let component =
                strong_components(nodes, |tail| heads[tail].iter().map(|&head| head as usize));
            for &(_, [tail, head]) in cheap {
                can_change[tail as usize] |= component[tail as usize] == component[head as usize];
            }
        }
        self.quota = self.quota.saturating_mul(GROWTH).min(u32::MAX as usize / 8);
        let changing = prices.core.iter().zip(can_change).filter(|&(_, can_change)| can_change);
        let elements = changing.map(|(&element, _)| element);
        elements.filter(|&element| std::mem::take(&mut self.is_frozen[element])).collect()
    }
}

/// Shows `visit` the tail, the head and the cost of each arc that [`Graph`](super::graph::Graph)
/// has for one matroid at the optimum. `false` if `visit` says so, or the circuits are too long.
fn visit_arcs(
    matroid: &dyn Matroid,
    side: usize,
    prices: &Prices,
    mut visit: impl FnMut([usize; 2], i128) -> bool,
) -> bool {
    let (size, hub, shares) = (prices.core.len(), prices.hubs()[side], prices.core_shares());
    let mut exchange = |leaving: usize, entering: usize| {
        let ends = if side == 0 { [leaving, entering] } else { [entering, leaving] };
        visit(ends, shares[leaving][side] - shares[entering][side])
    };
    let (mut held, mut circuit, mut steps) = (hold(matroid), Vec::new(), 0);
    let mut members = prices.members.iter().map(|&member| prices.numbers[member] as usize);
    members.clone().for_each(|member| held.insert(member));
    let has_hub = side == 1 || prices.has_room;
    members.all(|member| !has_hub || exchange(member, hub))
        && (0..size).all(|other| {
            match held.contains(other) {
                true => {}
                false if held.can_insert(other) => circuit.push(hub),
                false => held.circuit(other, &mut circuit),
            }
            steps += circuit.len();
            checkpoint(1 + circuit.len());
            steps <= MOST_STEPS * size && circuit.drain(..).all(|member| exchange(member, other))
        })
}
