//! What one greedy pass shows of each matroid, and so which of the two should bid.

use matrisect_exchange::Run;
use matrisect_oracle::{HeldSet, Matroid, Queries, Structure};

/// How many circuits are sampled: enough to tell short ones from long.
const SAMPLED_CIRCUITS: usize = 16;
/// A matroid whose circuits are this short on average is nearly a partition matroid.
const SHORT_CIRCUIT: usize = 2;

/// What it costs a matroid to bid, which searches a cocircuit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum BidCost {
    /// Far less than to name a price, which searches a circuit: the dual of a graph, say.
    BelowPricing,
    /// A look at one block.
    OneBlock,
    /// A search through the matroid.
    Search,
}

pub(super) struct Survey {
    pub(super) rank: usize,
    pub(super) bid_cost: BidCost,
    circuit_lengths: usize,
}

impl Survey {
    /// `held` is an empty held set of `matroid`.
    pub(super) fn new(
        run: &Run<'_>,
        matroid: &dyn Matroid,
        mut held: Box<dyn HeldSet + '_>,
    ) -> Self {
        let size = matroid.size();
        let elements = (0..size).take_while(|element| element % 64 != 0 || !run.should_stop());
        let rank = elements.filter(|&element| held.try_insert(element)).count();
        let (mut found, mut asked) = (Vec::new(), Queries::default());
        asked.independence = size as u64;
        let sampled = (0..size).rev().step_by(size / (4 * SAMPLED_CIRCUITS) + 1);
        for element in sampled.take_while(|_| !run.should_stop()) {
            if !held.contains(element) && asked.searches < SAMPLED_CIRCUITS as u64 {
                asked.searches += 1;
                held.circuit(element, &mut found);
            }
        }
        run.count(asked);
        let structure = matroid.structure();
        let bid_cost = match structure {
            Some(Structure::Blocks { .. }) => BidCost::OneBlock,
            Some(Structure::Graph { .. }) => BidCost::Search,
            _ if held.has_cheap_cocircuits() => BidCost::BelowPricing,
            _ if found.len() <= SHORT_CIRCUIT * SAMPLED_CIRCUITS => BidCost::OneBlock,
            _ => BidCost::Search,
        };
        Self { rank, bid_cost, circuit_lengths: found.len() }
    }

    /// The matroid that bids first, and so does nearly all the bidding. Where bids cost alike it is
    /// that of lower rank, since fewer of its bidders must lose.
    pub(super) fn leader(surveys: &[Self; 2]) -> usize {
        let [first, second] = surveys.each_ref().map(|survey| {
            let rank = if survey.bid_cost == BidCost::OneBlock { 0 } else { survey.rank };
            (survey.bid_cost, rank, survey.circuit_lengths)
        });
        usize::from(second < first)
    }
}
