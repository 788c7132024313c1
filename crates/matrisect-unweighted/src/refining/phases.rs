//! The frame of the (1 − ε)-approximations: one phase for each distance from s to t.

use matrisect_exchange::augmenting::PartialAugmentingSet;
use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use crate::paths::parameters::longest_path_for;
use crate::paths::stages::{Method, Probes, after_greedy};

/// Augments until no path has at most the given number of arcs.
type Stage<'m> = fn(&mut Run<'_>, &mut Probes<'m, dyn Matroid + 'm>, &mut Layers, usize) -> Reach;

/// A whole run: greedy, then `stage` to the distance that ε calls for.
pub(super) fn approximate<'m>(
    name: &'static str,
    stage: Stage<'m>,
    matroids: [&'m dyn Matroid; 2],
    options: Options<'_>,
) -> Result<Solution, Error> {
    after_greedy(name, Guarantee::Approximate, matroids, options, |run, probes, layers| {
        stage(run, probes, layers, longest_path_for(run.epsilon()));
        None
    })
}

/// Finds the layers and hands them to `phase`, which must leave no path of their length, until no
/// path has at most `longest` arcs.
pub(super) fn run_phases<'m, M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    probes: &mut Probes<'m, M>,
    layers: &mut Layers,
    longest: usize,
    mut phase: impl FnMut(&mut Run<'_>, &mut Probes<'m, M>, &mut Layers, PartialAugmentingSet),
) -> Reach {
    let mut done = 0;
    loop {
        let reach = Method::binary_search().find_layers(run, probes, layers, Some(longest));
        if reach != Reach::Sink {
            return reach;
        }
        let count = layers.count();
        match PartialAugmentingSet::new(run.size(), (1..=count).map(|at| layers.layer(at))) {
            Ok(partial) if count > done => phase(run, probes, layers, partial),
            _ => run.contradict("a phase has not made the augmenting paths longer"),
        }
        done = count;
    }
}
