//! The engine's way through a matroid whose circuits all overlap.
//!
//! A flow or a rigid graph that is nearly full has a core in which each element can replace most
//! others. The first scan claims all of it, and listing a circuit for each bid costs as much. But
//! any free place that is moved into the core frees all of it, and greedy then fills that place.

use matrisect_exchange::Run;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::state::{BATCH, State};

/// Swaps free elements in and extends the set greedily, on each side in turn, for up to `rounds`
/// rounds or until one gains no more than the last phase did, for less work. The set stays maximal and never shrinks.
pub(super) fn enlarge(run: &Run<'_>, state: &mut State<'_>, rounds: u64, phase_gain: usize) {
    // At random, or the next round would undo the swaps of this one.
    let mut rng = run.rng();
    for _ in 0..rounds {
        let size_before = state.size;
        for side in 0..2 {
            swap_in(run, state, side, &mut rng);
            state.extend(run);
        }
        if state.size <= size_before + phase_gain || run.should_stop() {
            return;
        }
    }
}

/// Lets each element that is free in matroid `side` replace one of its circuit in the other. That
/// one is in no earlier circuit, so the swaps hold together.
fn swap_in(run: &Run<'_>, state: &mut State<'_>, side: usize, rng: &mut impl Rng) {
    let mut claimed = vec![false; run.size()];
    let (mut found, mut removed, mut added) = (Vec::new(), Vec::new(), Vec::new());
    state.free[side].shuffle(rng);
    state.held[1 - side].begin_search();
    for batch in state.free[side].chunks(BATCH).take_while(|_| !run.should_stop()) {
        for element in batch.iter().map(|&element| element as usize) {
            state.queries.independence += 1;
            if state.chosen[element] || !state.held[side].can_insert(element) {
                continue;
            }
            found.clear();
            state.queries.searches += 1;
            state.held[1 - side].search_circuit(element, usize::MAX, &mut found);
            found.retain(|&held| !std::mem::replace(&mut claimed[held], true));
            if let Some(&replaced) = found.choose(rng) {
                state.held[side].insert(element);
                removed.push(replaced);
                added.push(element);
            }
        }
    }
    state.held[side].exchange(&removed, &[]);
    state.held[1 - side].exchange(&removed, &added);
    removed.iter().for_each(|&element| state.chosen[element] = false);
    added.iter().for_each(|&element| state.chosen[element] = true);
}
