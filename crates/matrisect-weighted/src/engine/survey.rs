//! What one greedy pass shows of each matroid, and so which of the two should bid.

use matrisect_exchange::Run;
use matrisect_oracle::{HeldSet, Matroid, Queries, Structure};

/// How many circuits are sampled: enough to tell short ones from long.
const SAMPLED_CIRCUITS: usize = 16;
/// A matroid whose circuits are this short on average is nearly a partition matroid.
const SHORT_CIRCUIT: usize = 2;

/// A circuit is dear if listing it takes more steps than this for each element of the matroid. One
/// pass over the matroid takes far fewer.
const DEAR_CIRCUIT: usize = 16;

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
    pub(super) has_dear_circuits: bool,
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
        let (mut found, mut dear, mut asked) = (Vec::new(), 0, Queries::default());
        asked.independence = size as u64;
        let sampled = (0..size).rev().step_by(size / (4 * SAMPLED_CIRCUITS) + 1);
        for element in sampled.take_while(|_| !run.should_stop()) {
            if !held.contains(element) && asked.searches < SAMPLED_CIRCUITS as u64 {
                asked.searches += 1;
                held.begin_search();
                dear += usize::from(!held.search_circuit(element, DEAR_CIRCUIT * size, &mut found));
            }
        }
        run.count(asked);
        let (structure, circuit_lengths) = (matroid.structure(), found.len() + dear * rank);
        let bid_cost = match structure {
            Some(Structure::Blocks { .. }) => BidCost::OneBlock,
            Some(Structure::Graph { .. }) => BidCost::Search,
            _ if held.has_cheap_cocircuits() => BidCost::BelowPricing,
            _ if circuit_lengths <= SHORT_CIRCUIT * SAMPLED_CIRCUITS => BidCost::OneBlock,
            _ => BidCost::Search,
        };
        Self { rank, bid_cost, has_dear_circuits: dear > 0, circuit_lengths }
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
