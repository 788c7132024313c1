//! The weighted searches against the explicit exchange graph.

use std::cmp::Reverse;

use matrisect_exchange::event::Weighted;
use matrisect_exchange::shortest_paths::{Basis, BasisGraph, InducedGraph, OrderedSet};
use matrisect_exchange::{Candidates, Event, Options, Run, Trace};
use matrisect_families::Uniform;
use matrisect_oracle::{Element, ElementSet, Error, Matroid, Rank, RankOnly, Weights};
use matrisect_testkit::small::Case;
use matrisect_testkit::workloads::{rainbow, staircase};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Random matroids, or for every third seed sparse ones, whose paths are long.
fn case(seed: u64) -> Case {
    let sparse = match seed % 6 {
        0 => staircase(60, seed),
        3 => rainbow(50, seed),
        _ => return Case::random(seed, 40),
    };
    let [first, second] = sparse.build();
    Case { first, second, weights: Weights::default() }
}

/// Whether `set` − `removed` + `added` is independent, with any padding left out.
fn is_exchange(matroid: &dyn Matroid, set: &ElementSet, removed: Element, added: Element) -> bool {
    let swapped = set.iter().filter(|&element| element != removed).chain([added]);
    set.contains(removed)
        && !set.contains(added)
        && matroid.is_independent(&swapped.filter(|&e| e < matroid.size()).collect::<Vec<_>>())
}

/// The length of the shortest arc for every pair.
fn explicit_graph(
    matroids: [&dyn Rank; 2],
    bases: &[Basis; 2],
    shares: &[Vec<i128>; 2],
) -> Vec<Vec<Option<i128>>> {
    let arc = |side: usize, held, other| {
        is_exchange(matroids[side], bases[side].members(), held, other)
            .then(|| shares[side][held] - shares[side][other])
    };
    let pair = |tail, head| arc(0, tail, head).into_iter().chain(arc(1, head, tail)).min();
    let all = || 0..shares[0].len();
    all().map(|tail| all().map(|head| pair(tail, head)).collect()).collect()
}

/// The distance and the fewest arcs for each element.
fn plain_dijkstra(arcs: &[Vec<Option<i128>>], sources: &[Element]) -> Vec<Option<(i128, usize)>> {
    let (mut labels, mut open) = (vec![None; arcs.len()], Vec::from_iter(0..arcs.len()));
    sources.iter().for_each(|&source| labels[source] = Some((0, 0)));
    while let Some(((distance, count), tail)) =
        open.iter().filter_map(|&element| Some((labels[element]?, element))).min()
    {
        open.retain(|&element| element != tail);
        for &head in &open {
            let offered = arcs[tail][head].map(|length| (distance + length, count + 1));
            labels[head] = labels[head].into_iter().chain(offered).min();
        }
    }
    labels
}

#[test]
fn the_buffered_tree_is_that_of_plain_dijkstra() {
    let (mut flushes, mut deep) = ([0, 0], 0);
    for seed in 0..400 {
        let (case, rng) = (case(seed), &mut ChaCha8Rng::seed_from_u64(seed));
        let hidden = [&case.first, &case.second].map(RankOnly::new);
        let matroids: [&dyn Rank; 2] =
            if seed % 2 == 0 { [&case.first, &case.second] } else { [&hidden[0], &hidden[1]] };
        let (padding, spread) = (rng.random_range(0..3), [1, 2, 4, 1000][seed as usize / 2 % 4]);
        let elements = Vec::from_iter(0..case.first.size() + padding);
        // Shares that mostly agree leave few sources, and so make deep trees.
        let common = Vec::from_iter(elements.iter().map(|_| rng.random_range(0..spread)));
        let shares: [Vec<i128>; 2] = [(); 2].map(|()| {
            common.iter().map(|share| share + rng.random_range(0..=spread / 2)).collect()
        });
        let ranks = matroids.map(|matroid| matroid.rank(&elements[..matroid.size()]));
        let rank = ranks[0].min(ranks[1]) + padding / 2;

        let mut trace = Trace::new();
        let options = Options::new().observer(&mut trace);
        let mut run = Run::start("test", matroids[0], matroids[1], options).unwrap();
        let mut bases = [0, 1].map(|side| {
            let mut order = elements.clone();
            order.sort_by_key(|&element| Reverse(shares[side][element]));
            Basis::greedy(&run, matroids[side], padding, rank, order)
        });
        let only_in = |side: usize| {
            Vec::from_iter(bases[side].members().iter().filter(|&e| !bases[1 - side].contains(e)))
        };
        let (sources, sinks) = (only_in(0), only_in(1));
        let arcs = explicit_graph(matroids, &bases, &shares);
        let labels = plain_dijkstra(&arcs, &sources);
        deep += usize::from(labels.iter().flatten().any(|label| label.1 >= 4));
        let mut graph = BasisGraph::new(&mut bases, [&shares[0], &shares[1]], &elements);
        for buffer_size in [1, 2, 5, usize::MAX] {
            let tree = graph.tree(&mut run, buffer_size).unwrap();
            for &element in &elements {
                let path = tree.path(element);
                let label = tree.distance(element).map(|distance| (distance, path.len() - 1));
                assert_eq!(label, labels[element], "seed {seed}, element {element}");
                let length = path.windows(2).map(|arc| arcs[arc[0]][arc[1]].unwrap()).sum();
                assert_eq!(tree.distance(element).unwrap_or(0), length);
                assert!(path.first().is_none_or(|start| sources.contains(start)));
            }
            let sink = graph.tree_to_sink(&mut run, buffer_size).unwrap().sink();
            let nearest = sinks.iter().filter_map(|&sink| labels[sink]).min();
            assert_eq!((sink.and_then(|sink| labels[sink]), sink), (nearest, tree.sink()));
        }
        drop(run);
        for event in trace.events() {
            if let Event::Weighted(Weighted::Flush { matroid, tails: 5, relaxed: 1.., .. }) = event
            {
                flushes[matroid - 1] += 1;
            }
        }
    }
    assert!(flushes[0] > 100 && flushes[1] > 100 && deep > 40, "{flushes:?}, {deep}");
}

#[test]
fn shares_too_large_to_add_are_an_overflow() {
    let matroid = Uniform::new(2, 1);
    let mut run = Run::start("test", &matroid, &matroid, Options::new()).unwrap();
    let mut bases = [0, 1].map(|element| Basis::greedy(&run, &matroid, 0, 1, [element]));
    for largest in [i128::MAX, 1 << 125] {
        let shares: [&[i128]; 2] = [&[largest, -largest], &[-largest, largest]];
        let tree = BasisGraph::new(&mut bases, shares, &[0, 1]).tree(&mut run, 1);
        assert_eq!(tree.err(), Some(Error::Overflow));
    }
}

/// The layers of the explicit graph of the exchanges between equal shares, up to the first sink.
fn explicit_layers(case: &Case, graph: &InducedGraph, level: i128) -> Vec<Vec<Element>> {
    let (set, shares) = (graph.members(), graph.shares());
    let is_free = |matroid: &dyn Matroid, element| {
        !set.contains(element) && matroid.is_independent(&[set.as_slice(), &[element]].concat())
    };
    let is_arc = |tail: Element, head: Element| {
        (shares[0][tail] == shares[0][head] && is_exchange(&case.first, set, tail, head))
            || (shares[1][tail] == shares[1][head] && is_exchange(&case.second, set, head, tail))
    };
    let (mut left, mut layers) = (Vec::from_iter(0..case.first.size()), Vec::<Vec<_>>::new());
    loop {
        let layer = Vec::from_iter(left.extract_if(.., |&mut head| match layers.last() {
            Some(tails) => tails.iter().any(|&tail| is_arc(tail, head)),
            None => shares[0][head] == level && is_free(&case.first, head),
        }));
        let is_last = layer.is_empty() || layer.iter().any(|&end| is_free(&case.second, end));
        layers.extend((!layer.is_empty()).then_some(layer));
        if is_last {
            return layers;
        }
    }
}

#[test]
fn induced_layers_batches_and_slacks_match_the_explicit_graph() {
    let (mut long_paths, mut long_falls) = (0, 0);
    for seed in 0..150 {
        let (case, rng) = (case(seed), &mut ChaCha8Rng::seed_from_u64(seed));
        let (elements, mut level) =
            (Vec::from_iter(0..case.first.size()), [1, 3, 40][seed as usize % 3]);
        let weights = elements.iter().map(|_| rng.random_range(1..=level)).collect();
        let mut run = Run::start("test", &case.first, &case.second, Options::new()).unwrap();
        let mut graph = InducedGraph::new(&run, &case.first, &case.second, weights);
        let mut last_length = 0;
        while level > 0 {
            let layers = graph.layers(&run, &elements, level, usize::MAX);
            let mut sorted = layers.as_slice().to_vec();
            sorted.iter_mut().for_each(|layer| layer.sort_unstable());
            assert_eq!(sorted, explicit_layers(&case, &graph, level), "seed {seed}");
            if layers.has_sink() {
                assert!(sorted.len() > last_length, "Lemma 2.4, seed {seed}");
                assert!(graph.batch_augment(&mut run, &layers) > 0);
                last_length = sorted.len();
                long_paths += usize::from(last_length >= 5);
                continue;
            }
            // Nothing new is reached until the slack is used up, and then something is.
            let slack = graph.slack(&run, &layers, level);
            for _ in 0..slack {
                assert_eq!(sorted, explicit_layers(&case, &graph, level), "seed {seed}");
                let [first, second] = graph.shares_mut();
                for &element in sorted.iter().flatten() {
                    first[element] -= 1;
                    second[element] += 1;
                }
                level -= 1;
            }
            assert!(level == 0 || sorted != explicit_layers(&case, &graph, level), "seed {seed}");
            (last_length, long_falls) = (0, long_falls + usize::from(slack > 1));
        }
    }
    assert!(long_paths > 20 && long_falls > 100, "{long_paths}, {long_falls}");
}

#[test]
fn an_ordered_set_is_a_sorted_list() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let (mut set, mut keys) = (OrderedSet::new(30, []), [None; 30]);
    for _ in 0..2000 {
        let element = rng.random_range(0..30);
        keys[element] = rng.random_bool(0.6).then(|| rng.random_range(0..8));
        match keys[element] {
            Some(key) => set.insert(element, key),
            None => set.remove(element),
        }
        let range = rng.random_range(0..8)..=rng.random_range(0..8);
        let mut expected =
            Vec::from_iter((0..30).filter(|&e| keys[e].is_some_and(|key| range.contains(&key))));
        expected.sort_by_key(|&element| keys[element]);
        let (found, mut sought) = (set.range(range), ElementSet::new(30));
        sought.extend((0..30).filter(|_| rng.random_bool(0.2)));
        assert_eq!(Vec::from_iter((0..found.count()).map(|index| found.at(index))), expected);
        assert_eq!(found.first_index_in(&sought), expected.first_index_in(&sought));
    }
}

#[test]
fn weighted_events_come_back_from_json() {
    let text = [
        r#"{"event":"scale","exponent":-3}"#,
        r#"{"event":"adjustment","steps":5,"exchanges":2,"unmatched":1}"#,
        r#"{"event":"flush","matroid":2,"tails":4,"relaxed":3}"#,
        r#"{"event":"batch","length":3,"paths":2}"#,
        r#"{"event":"shift","elements":7}"#,
        r#"{"event":"excess","layer":4,"elements":1}"#,
        r#"{"event":"freeze","contracted":1,"deleted":2}"#,
    ];
    for line in text {
        let event: Event = serde_json::from_str(line).unwrap();
        assert!(matches!(event, Event::Weighted(_)));
        assert_eq!(serde_json::to_string(&event).unwrap(), line);
    }
}
