use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::{Options, Run};

use crate::graph::{Graph, bound, instance, start};

#[derive(Clone, Copy, PartialEq)]
enum Walk {
    Parents,
    Scan,
    Rank,
}

fn assert_exact(layers: &Layers, graph: &Graph) {
    for (element, distance) in graph.distances().into_iter().enumerate() {
        let layer = (1..=layers.count()).find(|&k| layers.layer(k).contains(&element));
        assert_eq!(layer, distance.filter(|&distance| distance <= layers.count()));
    }
}

fn assert_labels_are_lower_bounds(layers: &Layers, graph: &Graph) {
    for (element, distance) in graph.distances().into_iter().enumerate() {
        assert!(distance.is_none_or(|distance| layers.label(element) <= distance));
    }
}

/// Solves an instance, checking every step, and returns the longest path's length.
fn solve(seed: u64, walk: Walk) -> usize {
    let pair = instance(seed);
    let run = Run::start("test", &pair[0], &pair[1], Options::new()).unwrap();
    let [mut first, mut second] = start(&run, &pair, seed);
    let mut layers = Layers::new(run.size());
    let mut graph = Graph::new(&pair, first.members().as_slice());
    let (mut longest, mut length) = (seed as usize % 4, 0);
    loop {
        let reach = match walk {
            Walk::Rank => layers.update_by_rank(&mut first, &mut second, Some(longest)),
            _ => layers.update(&mut first, &mut second, Some(longest)),
        };
        assert_exact(&layers, &graph);
        assert_labels_are_lower_bounds(&layers, &graph);
        let size = first.members().len();
        match reach {
            Reach::Sink => assert_eq!(graph.shortest(), Some(layers.count())),
            Reach::Exhausted => {
                assert_eq!(bound(&pair, layers.cover()), size);
                return length;
            }
            _ => {
                assert!(graph.shortest().is_none_or(|elements| elements + 1 > longest));
                let half = longest / 2;
                assert!(half * bound(&pair, layers.cover()) <= (half + 1) * size);
                longest += 3;
                continue;
            }
        }
        length = layers.count();
        assert!(length < longest);
        while let Some(path) = match walk {
            Walk::Parents => layers.next_path(&mut first, &mut second),
            Walk::Scan => layers.next_path_by_scan(&mut first, &mut second),
            Walk::Rank => layers.next_path_by_rank(&mut first, &mut second),
        } {
            graph.assert_chordless(&path);
            assert_eq!(graph.shortest(), Some(path.len()));
            first.augment(&path);
            second.augment(&path);
            graph = Graph::new(&pair, first.members().as_slice());
            assert_labels_are_lower_bounds(&layers, &graph);
        }
        assert!(first.members().len() > size);
        let is_blocked = graph.shortest().is_none_or(|elements| elements > length);
        assert!(is_blocked || walk == Walk::Parents, "the batch is not maximal");
    }
}

#[test]
fn layers_labels_paths_and_covers_hold_after_every_step() {
    for walk in [Walk::Parents, Walk::Scan, Walk::Rank] {
        let deep = (0..180).filter(|&seed| solve(seed, walk) >= 7).count();
        assert!(deep >= 60, "only {deep} cases had a long path");
    }
}
