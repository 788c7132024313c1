//! What the traces show: whole small runs, and that every stage does work.

use insta::assert_snapshot;
use matrisect_exchange::event::{Reachability, Refining};
use matrisect_exchange::{Event, Trace};
use matrisect_testkit::long_paths::{corridor, corridors, linear_corridors};
use matrisect_testkit::workloads::staircase;
use matrisect_unweighted::{Options, Parameter};

use crate::{ALGORITHMS, Algorithm, build};

fn by_hand(options: Options<'_>) -> Options<'_> {
    options
        .parameter(Parameter::ApproximationDistance, 6)
        .parameter(Parameter::LongPathDistance, 6)
        .parameter(Parameter::HeavyDegree, 2)
}

/// Greedy takes the elements 0 to 20, and leaves paths of 4, 6 and 10 arcs.
#[test]
fn snapshots() {
    let pair = corridors([1, 2, 4], 3, 0).build();
    for algorithm in ALGORITHMS {
        let trace = algorithm.trace(&pair, |options| by_hand(options).epsilon(0.25));
        assert_snapshot!(algorithm.name, trace);
    }
}

#[derive(Debug, Default)]
struct Work {
    augmenting_sets: usize,
    short_paths: usize,
    long_paths: usize,
    experiments: usize,
    least_weight_arcs: usize,
    /// Categorizations with both light elements and more heavy ones than there can be sinks.
    mixed: usize,
    /// Reverse searches that went through a light element.
    through_light: usize,
    chords: usize,
    covers: usize,
}

impl Work {
    fn add(&mut self, trace: &Trace, sinks: usize) {
        let mut stage = "";
        for event in trace.events() {
            match event {
                Event::Stage { name, .. } => stage = name,
                Event::Path { .. } if stage == "long-paths" => self.long_paths += 1,
                Event::Path { .. } => self.short_paths += 1,
                Event::Refining(Refining::AugmentingSet { width, .. }) => {
                    self.augmenting_sets += width;
                }
                Event::Reachability(step) => self.add_step(step, sinks),
                _ => {}
            }
        }
    }

    fn add_step(&mut self, step: &Reachability, sinks: usize) {
        match *step {
            Reachability::Sampling { heavy, light, experiments, .. } => {
                self.experiments += experiments;
                self.mixed += usize::from(heavy > sinks && light > 0);
            }
            Reachability::LeastWeight { heavy, light, arcs, .. } => {
                self.least_weight_arcs += arcs;
                self.mixed += usize::from(heavy > sinks && light > 0);
            }
            Reachability::ReverseSearch { ref path, .. } => {
                self.through_light += usize::from(path.len() > 2);
                self.covers += usize::from(path.is_empty());
            }
            Reachability::Shorten { before, after, .. } => self.chords += before - after,
            _ => {}
        }
    }

    fn assert_categorized_as(&self, name: &str) {
        let samples = name == "bbmn-randomized";
        assert_eq!((self.experiments > 0, self.least_weight_arcs > 0), (samples, !samples));
    }
}

#[test]
fn every_stage_works_on_graphic_and_linear_matroids() {
    const ROOMS: [usize; 4] = [1, 2, 12, 20];
    let kinds = [|seed| build(&corridors(ROOMS, 3, seed)), |seed| linear_corridors(ROOMS, 3, seed)];
    for name in ["bbmn-randomized", "bbmn-deterministic"] {
        for kind in kinds {
            let mut work = Work::default();
            for seed in 0..10 {
                let trace = Algorithm::named(name).trace(&kind(seed), |options| {
                    by_hand(options).parameter(Parameter::HeavyDegree, 4)
                });
                work.add(&trace, ROOMS.len());
            }
            work.assert_categorized_as(name);
            assert!(work.augmenting_sets > 0 && work.short_paths >= 10, "{work:?}");
            assert_eq!([work.long_paths, work.covers], [20, 10], "{work:?}");
            assert!(work.mixed > 0 && work.through_light > 0 && work.chords > 0, "{work:?}");
        }
    }
}

#[test]
fn every_stage_works_on_partition_matroids() {
    for name in ["bbmn-randomized", "bbmn-deterministic"] {
        let mut work = Work::default();
        work.add(&Algorithm::named(name).trace(&staircase(80, 1).build(), by_hand), 8);
        work.assert_categorized_as(name);
        let paths = [work.augmenting_sets, work.short_paths, work.long_paths, work.through_light];
        assert_eq!(paths, [1, 1, 6, 6], "{work:?}");
    }
}

#[test]
fn the_papers_own_parameters_reach_the_heavy_light_search() {
    for name in ["bbmn-randomized", "bbmn-deterministic"] {
        let mut work = Work::default();
        work.add(&Algorithm::named(name).trace(&corridor(1200, 1).build(), |options| options), 1);
        work.assert_categorized_as(name);
        assert!(work.long_paths == 1 && work.mixed > 1 && work.through_light > 1, "{work:?}");
    }
}

#[test]
fn the_seed_decides_the_samples() {
    let (pair, algorithm) = (corridor(600, 1).build(), Algorithm::named("bbmn-randomized"));
    let traces = [7, 7, 8].map(|seed| algorithm.trace(&pair, |options| options.seed(seed)));
    assert_eq!(traces[0], traces[1]);
    assert_ne!(traces[0], traces[2]);
}
