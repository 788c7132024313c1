//! What the traces show: whole small runs, and that every stage does work.

use std::collections::BTreeMap;

use matrisect_exchange::Event;
use matrisect_exchange::event::{Reachability, Refining};
use matrisect_oracle::Rank;
use matrisect_testkit::long_paths::{corridor_staircase, corridors, linear_corridors};
use matrisect_testkit::wide_layers::{Rooms, decoys};
use matrisect_testkit::workloads::{Workload, staircase, two_forests};
use matrisect_unweighted::{Options, Parameter};

use crate::{ALGORITHMS, build, named};

fn by_hand(options: Options<'_>) -> Options<'_> {
    options
        .parameter(Parameter::ApproximationDistance, 6)
        .parameter(Parameter::LongPathDistance, 6)
        .parameter(Parameter::HeavyDegree, 2)
}

/// Greedy takes the edges 0 to 9, whose two ends have one number, and five paths remain.
#[rustfmt::skip]
const EDGES: [[usize; 2]; 28] = [
    [0, 0], [1, 1], [2, 2], [3, 3], [4, 4], [5, 5], [6, 6], [7, 7], [8, 8], [9, 9],
    // Three paths of three edges. The first source tries two dead ends, the second one.
    [10, 0], [10, 1], [10, 2], [11, 0], [11, 3], [12, 4], [1, 0], [2, 10], [3, 11], [4, 12],
    // One of five edges.
    [13, 5], [5, 6], [6, 13],
    // One of seven, with a way back.
    [14, 7], [7, 8], [8, 9], [9, 7], [9, 14],
];

#[test]
fn snapshots() {
    let pair = Workload::bipartite(&EDGES).build();
    for algorithm in ALGORITHMS {
        let (_, trace) = algorithm.traced(&pair, |options| {
            if algorithm.name.starts_with("terao") {
                return options.epsilon(0.05);
            }
            let gap = if algorithm.name == "clssw-approx" { 4 } else { 3 };
            by_hand(options).epsilon(0.25).parameter(Parameter::RefineGap, gap)
        });
        insta::assert_snapshot!(algorithm.name, trace);
        for event in trace.events() {
            let line = serde_json::to_string(event).unwrap();
            assert_eq!(&serde_json::from_str::<Event>(&line).unwrap(), event, "{line}");
        }
    }
}

/// The steps that did work in the runs of `name` on `pairs` must include all of `expected`.
fn assert_work<M: Rank>(
    name: &str,
    pairs: impl IntoIterator<Item = [M; 2]>,
    options: impl Fn(Options) -> Options,
    expected: &[&str],
) {
    let mut work = BTreeMap::<&str, usize>::new();
    for pair in pairs {
        let mut long = false;
        for event in named(name).traced(&pair, &options).1.events() {
            let mut add = |step, amount| *work.entry(step).or_default() += amount;
            match event {
                Event::Stage { name, .. } => long = name == "long-paths",
                Event::Path { .. } => add(if long { "long path" } else { "short path" }, 1),
                Event::Refining(Refining::Refine { selected, removed, .. }) => {
                    add("refine to the sinks", *selected.last().unwrap());
                    add("removal from S", removed[1]);
                }
                Event::Refining(Refining::RefinePath { elements, selected, .. }) => {
                    add("path from a source", usize::from(elements.len() == selected.len()));
                    add(
                        "path from within",
                        usize::from((1..selected.len()).contains(&elements.len())),
                    );
                    add("no path left", usize::from(elements.is_empty()));
                }
                &Event::Refining(Refining::AugmentingSet { width, .. }) => {
                    add("wide set", usize::from(width > 1));
                }
                &Event::Refining(Refining::UpdateAba { layer, recognized, .. }) => {
                    add(if layer == 1 { "snapshot 1" } else { "snapshot 3" }, recognized as usize);
                }
                Event::Reachability(step) => match step {
                    Reachability::Sampling { light, .. } => add("sampling", *light),
                    Reachability::LeastWeight { arcs, .. } => add("least weight", *arcs),
                    Reachability::ReverseSearch { path, .. } => {
                        add("reverse search", path.len() / 3)
                    }
                    Reachability::Shorten { before, after, .. } => add("chord", before - after),
                    _ => {}
                },
                _ => {}
            }
        }
    }
    assert!(expected.iter().all(|step| work.get(step) > Some(&0)), "{name}: {work:?}");
}

const REFINING: [&str; 3] = ["refine to the sinks", "removal from S", "wide set"];

#[test]
fn every_refinement_works_on_partition_graphic_and_linear_matroids() {
    for family in 0..3 {
        let pairs = |depth| {
            (0..8).map(move |seed| build(Rooms { depth, width: 20, extra: 25 }, 3 * seed + family))
        };
        let paths = ["path from a source", "path from within", "no path left"];
        for name in ["blikstad-approx", "blikstad-randomized", "blikstad-deterministic"] {
            assert_work(name, pairs(1), |defaults| defaults, &[&REFINING, &paths[2..]].concat());
            assert_work(name, pairs(1), |all| all.parameter(Parameter::RefineGap, 20), &paths);
        }
        let singly = [&REFINING[..], &["short path"]].concat();
        assert_work("clssw-approx", pairs(2), |defaults| defaults, &singly);
        for name in ["terao", "terao-rank"] {
            assert_work(name, pairs(1), |options| options.epsilon(0.01), &REFINING);
        }
        let streamed = [&REFINING[..2], &["snapshot 1"]].concat();
        assert_work("terao-streaming", pairs(1), |options| options.epsilon(0.01), &streamed);
    }
    // What was removed from layer 3 comes up again only if its circuit has a fresh element.
    let forests = (0..4).map(|seed| two_forests(400, seed).build());
    assert_work("terao-streaming", forests, |options| options.epsilon(0.001), &["snapshot 3"]);
}

#[test]
fn every_later_stage_of_the_exact_algorithms_works() {
    const ROOMS: [usize; 5] = [1, 1, 2, 12, 20];
    for (name, kind) in
        [("blikstad-randomized", "sampling"), ("blikstad-deterministic", "least weight")]
    {
        let stages = ["wide set", "short path", "long path", kind, "reverse search", "chord"];
        let options: fn(Options) -> Options =
            |options| by_hand(options).parameter(Parameter::HeavyDegree, 4);
        assert_work(name, (0..6).map(|seed| corridors(ROOMS, 3, seed).build()), options, &stages);
        assert_work(name, (0..6).map(|seed| linear_corridors(ROOMS, 3, seed)), options, &stages);
        let bipartite = [decoys(3, 2), staircase(80, 1)].map(|workload| workload.build());
        assert_work(name, bipartite, options, &stages[..5]);

        // So they do with the paper's parameters.
        let pairs = [corridor_staircase(300, 1), corridors([1, 1, 5, 200], 3, 1)];
        assert_work(
            name,
            pairs.map(|workload| workload.build()),
            |defaults| defaults,
            &stages[..5],
        );
    }
}
