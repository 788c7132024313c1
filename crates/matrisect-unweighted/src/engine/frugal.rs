//! The engine behind a black box, where questions are what costs.
//!
//! Cunningham's phases ask the fewest on ordinary input. Their weakness is a long run of thin
//! layers, since each layer asks about every element not reached yet. Ranks mend that by asking
//! about many at once. Without ranks, the heavy/light search does where arcs are few.

use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::reachability::Categorization;
use matrisect_exchange::{Guarantee, Probe, Run};
use matrisect_oracle::{Error, Matroid, Rank, Solution};
use rand::seq::IndexedRandom;

use crate::greedy::start_greedily;
use crate::paths::parameters::{log, power, root};
use crate::paths::stages::{Method, finish, finish_by_long_paths};

/// The out-degree is sampled on one in this many elements, so that a look costs little.
const ELEMENTS_PER_SAMPLE: usize = 16;
const MOST_SAMPLES: usize = 64;

pub(super) fn by_rank(
    run: Run<'_>,
    first: &dyn Rank,
    second: &dyn Rank,
) -> Result<Solution, Error> {
    let method = Method { update: Layers::update_in_groups, next_path: Layers::next_path };
    method.complete(run, Guarantee::Exact, [first, second])
}

pub(super) fn by_independence(
    mut run: Run<'_>,
    first: &dyn Matroid,
    second: &dyn Matroid,
) -> Result<Solution, Error> {
    let mut probes = start_greedily(&mut run, first, second);
    let (method, mut layers) = (Method::binary_search(), Layers::new(run.size()));
    // Only about r^(1/4) paths can be longer than this.
    let mut longest = root(power(probes[0].members().len(), 3), 4);
    while method.run_phases(&mut run, &mut probes, &mut layers, Some(longest)) == Reach::Limit {
        if arcs_cost_less_than_layers(&run, &mut probes[1], &layers) {
            return finish_by_long_paths(run, probes, &layers, Categorization::LeastWeight);
        }
        longest *= 4;
    }
    finish(run, Guarantee::Exact, &probes, &layers)
}

/// Whether listing the arcs once for each path that may be left takes fewer questions than layers
/// as thin as those so far would take to reach every element.
fn arcs_cost_less_than_layers(run: &Run<'_>, second: &mut Probe<'_>, layers: &Layers) -> bool {
    let outside = Vec::from_iter((0..run.size()).filter(|&element| !second.contains(element)));
    let unreached = outside.iter().filter(|&&element| layers.label(element) > layers.count());
    let unreached = unreached.count();
    let (Some(paths), reached) = (layers.sizes().min(), outside.len() - unreached) else {
        return false;
    };
    let width = reached as f64 / layers.count().div_ceil(2) as f64;
    let layering = power(unreached, 2) / (2.0 * width);

    // Besides the listing, the reverse search and the shortening each find every member once.
    let rank = second.members().len();
    let arcs_afforded = layering / paths as f64 / log(rank) - 2.0 * rank as f64;
    let samples = outside.len().div_ceil(ELEMENTS_PER_SAMPLE).min(MOST_SAMPLES);
    let mut left = arcs_afforded * samples as f64 / outside.len() as f64;
    let mut members = second.members().clone();
    for &tail in outside.choose_multiple(&mut run.rng(), samples) {
        let mut heads = Vec::new();
        if left <= 0.0 || run.should_stop() {
            return false;
        }
        // Every member would seem to have an arc from a sink.
        let is_sink = second.can_insert(tail);
        while !is_sink
            && left > 0.0
            && !run.should_stop()
            && let Some(head) = second.find_removable(tail, &members)
        {
            members.remove(head);
            heads.push(head);
            left -= 1.0;
        }
        members.extend(heads);
    }
    left > 0.0
}
