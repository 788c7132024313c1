//! The stages that continue from two probes, for any algorithm that holds a set.

use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::reachability::{Categorization, Outcome, find_path};
use matrisect_exchange::{Guarantee, Options, Parameter, Probe, Run};
use matrisect_oracle::{Element, Error, Matroid, Solution};

use super::parameters::longest_path_for;
use crate::greedy::start_greedily;

/// The two probes of a run, which hold the same set.
pub(crate) type Probes<'m, M> = [Probe<'m, M>; 2];

/// One way of finding layers, and paths through them.
pub(crate) struct Method<'m, M: ?Sized> {
    pub(crate) update: Update<'m, M>,
    pub(crate) next_path: NextPath<'m, M>,
}

type Update<'m, M> = fn(&mut Layers, &mut Probe<'m, M>, &mut Probe<'m, M>, Option<usize>) -> Reach;
type NextPath<'m, M> =
    fn(&mut Layers, &mut Probe<'m, M>, &mut Probe<'m, M>) -> Option<Vec<Element>>;

impl<'m, M: Matroid + ?Sized> Method<'m, M> {
    /// The binary-search form of Cunningham's algorithm.
    pub(crate) fn binary_search() -> Self {
        Self { update: Layers::update, next_path: Layers::next_path }
    }

    /// A whole run under this name: greedy, then phases to the end or to the distance that ε calls
    /// for.
    pub(super) fn solve(
        &self,
        name: &'static str,
        guarantee: Guarantee,
        matroids: [&'m M; 2],
        options: Options<'_>,
    ) -> Result<Solution, Error> {
        after_greedy(name, guarantee, matroids, options, |run, probes, layers| {
            let longest = (guarantee != Guarantee::Exact).then(|| longest_path_for(run.epsilon()));
            self.run_phases(run, probes, layers, longest);
            None
        })
    }

    /// Augments along shortest paths until none has at most `longest` arcs.
    pub(crate) fn run_phases(
        &self,
        run: &mut Run<'_>,
        probes: &mut Probes<'m, M>,
        layers: &mut Layers,
        longest: Option<usize>,
    ) -> Reach {
        loop {
            let reach = self.find_layers(run, probes, layers, longest);
            if reach != Reach::Sink {
                return reach;
            }
            self.augment_through(run, probes, layers);
        }
    }

    /// The first half of a phase.
    pub(crate) fn find_layers(
        &self,
        run: &mut Run<'_>,
        [first, second]: &mut Probes<'m, M>,
        layers: &mut Layers,
        longest: Option<usize>,
    ) -> Reach {
        let reach = (self.update)(layers, first, second, longest);
        if reach != Reach::Stopped {
            run.emit_layers((1..=layers.count()).map(|distance| layers.layer(distance)));
        }
        reach
    }

    /// The second half, for layers that reach a sink.
    pub(crate) fn augment_through(
        &self,
        run: &mut Run<'_>,
        [first, second]: &mut Probes<'m, M>,
        layers: &mut Layers,
    ) {
        let size = first.members().len();
        while let Some(path) = (self.next_path)(layers, first, second) {
            augment(run, first, second, &path);
        }
        if first.members().len() == size && !run.should_stop() {
            run.contradict("the layers reach a sink, but no path runs through them");
        }
        run.emit_phase(first.members().len());
    }
}

pub(crate) fn augment<M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    first: &mut Probe<'_, M>,
    second: &mut Probe<'_, M>,
    path: &[Element],
) {
    first.augment(path);
    second.augment(path);
    run.emit_path(path);
}

/// A whole run: greedy, then `stages`. It ends with the set that the probes hold, and with the cover
/// that the stages return, or else the best that the layers have seen.
pub(crate) fn after_greedy<'m, M: Matroid + ?Sized>(
    name: &'static str,
    guarantee: Guarantee,
    [first, second]: [&'m M; 2],
    options: Options<'_>,
    stages: impl FnOnce(&mut Run<'_>, &mut Probes<'m, M>, &mut Layers) -> Option<Vec<Element>>,
) -> Result<Solution, Error> {
    let mut run = Run::start(name, &first, &second, options)?;
    let (mut probes, mut layers) =
        (start_greedily(&mut run, first, second), Layers::new(run.size()));
    let cover = stages(&mut run, &mut probes, &mut layers);
    let covers = cover.into_iter().chain([layers.cover().to_vec()]);
    run.finish(guarantee, probes[0].members().as_slice().to_vec(), covers)
}

/// The last two stages of the subquadratic exact algorithms: shortest paths of at most `longest`
/// arcs, unless [`Parameter::LongPathDistance`] is set, then heavy/light searches until one ends in
/// a cover. `None` if the layers prove the set largest before that, or the run is stopped.
pub(crate) fn finish_exactly<M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    probes: &mut Probes<'_, M>,
    layers: &mut Layers,
    longest: usize,
    categorization: Categorization,
) -> Option<Vec<Element>> {
    let longest = run.parameter(Parameter::LongPathDistance).unwrap_or(longest);
    if augment_along_short_paths(run, probes, layers, longest) != Reach::Limit {
        return None;
    }
    run.emit_stage("long-paths");
    let ([first, second], mut rng) = (probes, run.rng());
    loop {
        match find_path(run, first, second, categorization, &mut rng) {
            Outcome::Path(path) => augment(run, first, second, &path),
            Outcome::Cover(cover) => return Some(cover),
            _ => return None,
        }
        run.emit_phase(first.members().len());
    }
}

/// Cunningham's algorithm, until the distance from s to t is more than `longest`.
pub(crate) fn augment_along_short_paths<M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    probes: &mut Probes<'_, M>,
    layers: &mut Layers,
    longest: usize,
) -> Reach {
    run.emit_stage("shortest-paths");
    Method::binary_search().run_phases(run, probes, layers, Some(longest))
}
