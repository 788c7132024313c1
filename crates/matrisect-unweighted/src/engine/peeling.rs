//! The start of the engine: elements that some optimum is sure to hold.
//!
//! A coloop of one matroid can join any common independent set at the cost of at most one element,
//! from its circuit in the other. Once it is taken, what it spans there can be given up, and that
//! leaves new coloops. On two partition matroids this is matching a graph's leaves first.

use fixedbitset::FixedBitSet;
use matrisect_exchange::Run;
use matrisect_oracle::{Element, HeldSet};

use super::state::{BATCH, State};

/// The common independent set `start`, extended to a maximal set, in two empty held sets.
pub(super) fn maximal_state<'m>(
    run: &Run<'_>,
    held: [Box<dyn HeldSet + 'm>; 2],
    start: &[Element],
) -> State<'m> {
    let mut state = State::new(run, held, start);
    if start.is_empty() {
        take_coloops(run, &mut state);
    }
    state.extend(run);
    state
}

/// Takes coloops for as long as the held sets report any. Taking those of one matroid makes none in
/// the other, so each has one turn.
fn take_coloops(run: &Run<'_>, state: &mut State<'_>) {
    let mut settled = FixedBitSet::with_capacity(run.size());
    // A stack, so that a batch stays near the one before it, whose data is still in the cache.
    let mut coloops = Vec::new();
    let (mut batch, mut dropped) = (Vec::new(), Vec::new());
    for side in [0, 1] {
        let [first, second] = &mut state.held;
        let (own, other) = if side == 0 { (first, second) } else { (second, first) };
        if !settled.is_full() {
            own.coloops_without(&[], &mut coloops);
        }
        while !coloops.is_empty() && !run.should_stop() {
            batch.clear();
            let unsettled =
                std::iter::from_fn(|| coloops.pop()).filter(|&coloop| !settled.put(coloop));
            batch.extend(unsettled.take(BATCH));
            state.queries.independence += 2 * batch.len() as u64;
            state.queries.searches += 2;
            own.prefetch(&batch);
            other.prefetch(&batch);
            batch.retain(|&element| {
                let fits = own.can_insert(element) && other.try_insert(element);
                if fits {
                    own.insert(element);
                    state.chosen[element] = true;
                }
                fits
            });
            state.size += batch.len();

            dropped.clear();
            other.spanned_since(&batch, &mut dropped);
            dropped.retain(|&element| !settled.put(element));
            own.coloops_without(&dropped, &mut coloops);
        }
    }
}
