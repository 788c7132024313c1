//! The start of the engine: elements that some optimum is sure to hold.
//!
//! A coloop of one matroid can join any common independent set at the cost of at most one element,
//! from its circuit in the other. Once it is taken, what it spans there can be given up, and that
//! leaves new coloops. On two partition matroids this is matching a graph's leaves first.

use fixedbitset::FixedBitSet;
use matrisect_exchange::Run;
use matrisect_oracle::Element;

use super::state::{BATCH, State};

/// Takes coloops for as long as the held sets report any. Taking those of one matroid makes none in
/// the other, so each has one turn.
pub(super) fn take_coloops(run: &Run<'_>, state: &mut State<'_>) {
    let mut settled = FixedBitSet::with_capacity(run.size());
    let (mut coloops, mut next) = (Vec::new(), Vec::new());
    let (mut taken, mut dropped) = (Vec::<Element>::new(), Vec::new());
    for side in [0, 1] {
        let [first, second] = &mut state.held;
        let (own, other) = if side == 0 { (first, second) } else { (second, first) };
        own.coloops_without(&[], &mut coloops);
        while !coloops.is_empty() {
            coloops.retain(|&element| !settled.put(element));
            for batch in coloops.chunks(BATCH).take_while(|_| !run.should_stop()) {
                own.prefetch(batch);
                other.prefetch(batch);
                for &element in batch {
                    if own.can_insert(element) && other.try_insert(element) {
                        own.insert(element);
                        taken.push(element);
                    }
                }
                other.spanned_since(&taken, &mut dropped);
                dropped.retain(|&element| !settled.put(element));
                own.coloops_without(&dropped, &mut next);
                dropped.clear();
                state.queries.independence += 2 * batch.len() as u64;
                state.queries.searches += 2;
                state.size += taken.len();
                taken.drain(..).for_each(|element| state.chosen[element] = true);
            }
            coloops.clear();
            std::mem::swap(&mut coloops, &mut next);
        }
    }
}
