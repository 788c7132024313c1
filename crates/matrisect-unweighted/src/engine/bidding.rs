//! The engine's way through large circuits.
//!
//! In a search forest the first scan of a large block claims all of it, so only one path a phase
//! passes through. An auction displaces one element at a time and has no such limit.

use matrisect_exchange::{Auction, Run, STEPS_PER_QUESTION};
use matrisect_oracle::{Element, Matroid, Structure};

use super::state::State;

/// A common independent set at least as large as the state's, for work in proportion to `phases`
/// phases. With every weight d and ε = 1, an auction that ends leaves no augmenting
/// path much shorter than 2d arcs.
///
/// `None` unless both matroids have a keyed base of their own. Without one, each question
/// would list a whole circuit.
pub(super) fn enlarge(
    run: &Run<'_>,
    matroids: [&dyn Matroid; 2],
    state: &State<'_>,
    phases: u64,
) -> Option<Vec<Element>> {
    let weight = i128::from(phases);
    // A bid costs least in the dual of a graph, and then in blocks. Between two alike, fewer free
    // elements mean fewer bidders.
    let is_blocks =
        |side: usize| matches!(matroids[side].structure(), Some(Structure::Blocks { .. }));
    let cost = |side: usize| {
        (!state.held[side].has_cheap_cocircuits(), !is_blocks(side), state.free[side].len())
    };
    let leader = usize::from(cost(1) < cost(0));
    let start = state.elements();
    let keys = [0, 1].map(|side| vec![if side == leader { weight } else { 0 }; run.size()]);
    for (matroid, keys) in matroids.iter().zip(&keys) {
        matroid.native_keyed_base(keys)?;
    }
    let mut auction = Auction::new(matroids, |_| weight, keys, &start);
    let effort = phases.saturating_mul((STEPS_PER_QUESTION * run.size()) as u64);
    auction.settle(run, leader, 1, effort);
    Some(auction.elements())
}
