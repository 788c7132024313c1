//! Min-cost flow by cost scaling, for two matroids that are each a partition matroid or a network,
//! truncated or not (Goldberg and Tarjan, *Finding Minimum-Cost Circulations by Successive
//! Approximation*, 1990).
//!
//! # Definitions
//! A common independent set is a flow from the first matroid's supplies, over one unit edge for
//! each element, to the second's. Parallel elements form one convex-cost edge, with a segment for
//! each. Every node has a *price*, and the *reduced cost* of a residual arc is its cost plus the
//! price of its head less that of its tail. A flow is *ε-optimal* if none is below −ε.
//!
//! # Invariant
//! Between rounds the flow is feasible, and a largest one if the objective asks for that. A round
//! makes it ε-optimal on a *core* of promising edges. The run ends only when a pass over all edges
//! finds no negative reduced cost. The flow is then cheapest, and the prices at the two ends of
//! each element are its dual weights in a weight splitting of scale 1.
//!
//! # Why it ends
//! Every round that fails to lower ε widens the later cores. After a fixed number of those the core
//! is the whole network, and after twice as many the remaining negative cycles are cancelled, each
//! of which lowers the cost. A round on n nodes and m edges is one refinement of cost scaling, in
//! O(n² m), and with costs up to C there are O(log nC) of them. The cancelling has no polynomial
//! bound. It is a last resort that always gives the optimum.
//!
//! # Parts
//! - `network` builds the edges, and `residual` the residual graph of a core.
//! - `largest` finds a maximum flow first if the objective asks for it. Its cut is the cover.
//! - `scaling` runs the rounds. `schedule` sets each one's ε, and `pricing` picks its core.
//! - In a round, `exact` tries for exact prices. If the flow is still far from cheapest, `bidding`
//!   makes it ε-optimal by pushes and relabels, with global price updates from `distances`.

mod arc;
mod bidding;
mod distances;
mod exact;
mod largest;
mod matroid;
mod network;
mod pricing;
mod range;
mod residual;
mod scaling;
mod schedule;
mod start;
mod stop;
mod task;
mod unweighted;

pub(super) use task::Networks;
pub use unweighted::LargestFlow;
