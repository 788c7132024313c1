//! The frame of the (1 − ε)-approximations: one phase for each distance from s to t.

use matrisect_exchange::augmenting::PartialAugmentingSet;
use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use crate::greedy::start_greedily;
use crate::paths::parameters::longest_path_for;
use crate::paths::stages::{Probes, finish};

/// Augments until no path has at most the given number of arcs.
type Stage<'m> = fn(&mut Run<'_>, &mut Probes<'m, dyn Matroid + 'm>, &mut Layers, usize) -> Reach;

/// A whole run: greedy, then `stage` to the distance that ε calls for.
pub(super) fn approximate<'m>(
    name: &'static str,
    stage: Stage<'m>,
    [first, second]: [&'m dyn Matroid; 2],
    options: Options<'_>,
) -> Result<Solution, Error> {
    let mut run = Run::start(name, first, second, options)?;
    let mut probes = start_greedily(&mut run, first, second);
    let (mut layers, longest) = (Layers::new(run.size()), longest_path_for(run.epsilon()));
    stage(&mut run, &mut probes, &mut layers, longest);
    finish(run, Guarantee::Approximate, &probes, &layers)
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
        let [first, second] = &mut *probes;
        let reach = layers.update(first, second, Some(longest));
        if reach != Reach::Stopped {
            run.emit_layers((1..=layers.count()).map(|distance| layers.layer(distance)));
        }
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
