//! Each round's ε and core, from what the rounds before it have shown.
//!
//! A core is a guess, and a round on a wrong one makes new violations. So every setback widens all
//! later cores, until they are the whole network, where ε falls as in plain cost scaling.
//! The constants are guesses that affect only the time.

use super::bidding::Epsilons;
use super::exact::Effort;
use super::pricing::{Selection, Violations};

/// The bits by which ε is below the violations that it meets: a scaling factor of 8.
const EPSILON_BITS: u32 = 3;
/// The first is smaller still, since prices that know nothing overstate the violations.
const FIRST_EPSILON_BITS: u32 = 3;
/// Violations at fewer than one node in this many are no reason for a larger ε.
const FEW: usize = 32;
/// The bits by which a bid may exceed ε, so that a node with one good arc does not overshoot.
const REACH_BITS: u32 = 5;
/// The bits by which a reduced cost in the core may exceed ε. Prices seldom move further in a
/// round.
const WINDOW_BITS: u32 = 9;
/// The bits by which prices are expected to move less than in the round before.
const MOVE_BITS: u32 = 4;
/// After this many setbacks the core is the whole network, and after twice as many bidding ends.
/// The quotas have then grown 4,096-fold, which leaves little to gain from a core.
const MOST_SETBACKS: u32 = 24;
/// Exact prices are worth a try after a round that changed the cost by less than so many times ε.
const SETTLED: u32 = 2000;
/// What such a try may cost: about as much as a round of bids.
const TRY: Effort = Effort { passes: 12, cycles: 16 };

pub(super) struct Plan {
    pub(super) selection: Selection,
    /// For exact prices, if they are worth a try.
    pub(super) effort: Option<Effort>,
    pub(super) epsilons: Epsilons,
}

/// All sizes of reduced costs and ε are in bits.
pub(super) struct Schedule {
    nodes: usize,
    unit: u32,
    largest_epsilon: u32,
    last_epsilon: Option<u32>,
    last_worst: u32,
    last_move: u32,
    setbacks: u32,
    is_settled: bool,
}

impl Schedule {
    pub(super) fn new(nodes: usize, unit: u32, largest_epsilon: u32) -> Self {
        Self {
            nodes,
            unit,
            largest_epsilon,
            last_epsilon: None,
            last_worst: u32::MAX,
            last_move: 0,
            setbacks: 0,
            is_settled: false,
        }
    }

    /// From now on only exact prices are tried for, on the whole network and to the end.
    pub(super) fn end_bidding(&mut self) {
        self.setbacks = 2 * MOST_SETBACKS;
    }

    pub(super) fn plan(&mut self, Violations { count, worst, typical }: Violations) -> Plan {
        let below = |bits: u32| bits.saturating_sub(EPSILON_BITS + 1).min(self.largest_epsilon);
        let (wanted, largest) = (below(typical), below(worst));
        let epsilon = match self.last_epsilon {
            None => wanted.saturating_sub(FIRST_EPSILON_BITS),
            Some(last) if count < self.nodes / FEW => wanted.min(last),
            Some(_) => wanted,
        };
        let has_stalled =
            self.last_epsilon.is_some_and(|last| epsilon >= last) || worst > self.last_worst;
        self.setbacks += u32::from(has_stalled);
        self.last_worst = worst;

        // Prices move about as far as the worst violation, and exact ones by whole units.
        let moves = worst.max(self.last_move.saturating_sub(MOVE_BITS)).max(self.unit + 2);
        let (window, breadth) = match self.setbacks {
            MOST_SETBACKS.. => (u32::MAX, u32::MAX),
            setbacks => (moves.max(epsilon + WINDOW_BITS) + setbacks, 1 << setbacks.div_ceil(2)),
        };
        let is_last =
            self.setbacks >= 2 * MOST_SETBACKS || (self.last_epsilon, largest) == (Some(0), 0);
        let is_near = self.is_settled || count <= TRY.cycles;
        Plan {
            selection: Selection { epsilon, window, breadth },
            effort: if is_last { Some(Effort::ANY) } else { is_near.then_some(TRY) },
            epsilons: Epsilons { first: epsilon, largest, reach: epsilon + REACH_BITS },
        }
    }

    /// The round made the prices exact on its core.
    pub(super) fn was_exact(&mut self, plan: &Plan) {
        (self.last_epsilon, self.is_settled) = (Some(plan.epsilons.first), true);
    }

    /// The bids ended with this `epsilon`, had `moved` no price by more bits, and changed the
    /// flow's cost by `change`.
    pub(super) fn was_bid(&mut self, plan: &Plan, epsilon: u32, moved: u32, change: u128) {
        self.setbacks += u32::from(epsilon > plan.epsilons.first);
        (self.last_epsilon, self.last_move) = (Some(epsilon), moved);
        self.is_settled = change >> epsilon < SETTLED.into();
    }
}
