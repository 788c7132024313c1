use matrisect_exchange::reachability::{Outcome, Search, shorten};
use matrisect_exchange::{Options, Run};
use matrisect_families::{Graphic, Partition};
use matrisect_oracle::{Element, Matroid, from_fn};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::graph::{Graph, Pair, Probes, bound, instance, start};

/// Invariants 1 and 3 of section 3.4.
fn assert_found_is_reachable_and_closed(search: &Search, graph: &Graph, members: &[Element]) {
    let distances = graph.distances();
    for found in (0..distances.len()).filter(|&element| search.is_found(element)) {
        assert!(distances[found].is_some());
        assert!(members.contains(&found) || graph.heads[found].iter().all(|&e| search.is_found(e)));
    }
}

/// Runs one search, checking every step. Returns its path, if any, and its number of phases.
fn search(
    run: &mut Run<'_>,
    pair: &Pair,
    [first, second]: &mut Probes<'_>,
    heavy_degree: usize,
    samples: Option<usize>,
) -> (Option<Vec<Element>>, usize) {
    let members = first.members().as_slice().to_vec();
    let graph = Graph::new(pair, &members);
    let (mut search, mut rng) = (Search::new(second, heavy_degree), run.rng());
    for phase in 1.. {
        match samples {
            Some(samples) => search.categorize_by_sampling(run, second, samples, &mut rng),
            None => search.categorize_by_weight(run, second),
        }
        // A single sample often calls a light element heavy, which must cost only queries.
        let is_reliable = samples != Some(1);
        for element in (0..run.size()).filter(|e| !members.contains(e) && !search.is_found(*e)) {
            let degree = graph.heads[element].iter().filter(|&&e| !search.is_found(e)).count();
            let heavy = degree >= heavy_degree || graph.sinks.contains(&element);
            assert!(search.is_heavy(element) == heavy || (!is_reliable && !heavy));
        }
        assert!(!is_reliable || phase <= members.len() / heavy_degree + 1);
        let link = match search.reverse_search(run, first) {
            Outcome::Path(link) => link,
            Outcome::Cover(cover) => {
                assert_eq!(bound(pair, &cover), members.len());
                return (None, phase);
            }
            _ => break,
        };
        assert!(search.is_found(link[0]) || graph.sources.contains(&link[0]));
        assert!(link.windows(2).all(|arc| graph.heads[arc[0]].contains(&arc[1])));
        assert!(search.is_heavy(link[link.len() - 1]));
        if let Some(path) = search.extend(second, &link) {
            assert!(path.windows(2).all(|arc| graph.heads[arc[0]].contains(&arc[1])));
            let path = shorten(first, second, &path).unwrap();
            graph.assert_chordless(&path);
            return (Some(path), phase);
        }
        assert_found_is_reachable_and_closed(&search, &graph, &members);
    }
    panic!("nothing stops this run")
}

#[test]
fn categories_and_invariants_hold_after_every_step() {
    for samples in [None, Some(1), Some(41)] {
        let mut long_searches = 0;
        for seed in 0..180 {
            let pair = instance(seed);
            let mut run =
                Run::start("test", &pair[0], &pair[1], Options::new().seed(seed)).unwrap();
            let mut probes = start(&run, &pair, seed);
            let heavy_degree = 1 + seed as usize / 6 % 3;
            while let (Some(path), phases) =
                search(&mut run, &pair, &mut probes, heavy_degree, samples)
            {
                probes.iter_mut().for_each(|probe| probe.augment(&path));
                long_searches += usize::from(phases >= 3);
            }
        }
        assert!(long_searches >= 100, "only {long_searches} searches had three phases");
    }
}

#[test]
fn random_walks_are_shortened_to_chordless_paths() {
    let mut shortened = 0;
    for seed in 0..180 {
        let pair = instance(seed);
        let run = Run::start("test", &pair[0], &pair[1], Options::new().seed(seed)).unwrap();
        let [mut first, mut second] = start(&run, &pair, seed);
        let members = first.members().as_slice().to_vec();
        let (graph, mut rng) = (Graph::new(&pair, &members), run.rng());
        for _ in 0..30 {
            // As in the paper, every member has an arc to a source and from a sink.
            let mut walk = Vec::from_iter(graph.sources.choose(&mut rng).copied());
            while let Some(&tail) = walk.last()
                && (!graph.sinks.contains(&tail) || rng.random_bool(0.3))
            {
                let mut heads = graph.heads[tail].clone();
                heads.extend(graph.sources.iter().filter(|_| members.contains(&tail)));
                heads.extend(members.iter().filter(|_| graph.sinks.contains(&tail)));
                heads.retain(|head| !walk.contains(head));
                let Some(&head) = heads.choose(&mut rng) else { break };
                walk.push(head);
            }
            if walk.last().is_some_and(|end| graph.sinks.contains(end)) {
                let path = shorten(&mut first, &mut second, &walk).unwrap();
                graph.assert_chordless(&path);
                let mut rest = walk.iter();
                assert!(path.iter().all(|element| rest.any(|other| other == element)));
                shortened += usize::from(path.len() > 3 && path.len() < walk.len());
            }
        }
    }
    assert!(shortened >= 100, "only {shortened} long paths had a chord");
}

#[test]
fn a_list_that_is_no_path_is_refused() {
    let matroid = Partition::new([0, 0]);
    for list in [&[][..], &[1]] {
        let run = Run::start("test", &matroid, &matroid, Options::new()).unwrap();
        let [mut first, mut second] = [(); 2].map(|()| run.probe(&matroid));
        first.insert(0);
        second.insert(0);
        assert_eq!(shorten(&mut first, &mut second, list), None);
        assert!(run.should_stop());
    }
}

/// Every element outside S has arcs to all members. If each took the first member as its proof,
/// all the binary searches would end alike; by least weight they end on different members.
#[test]
fn proofs_of_heaviness_are_spread_over_the_members() {
    let (members, size) = (8, 16);
    let edges: Vec<_> = (0..size).map(|e| if e < members { [e, e + 1] } else { [0, 8] }).collect();
    let graph = Graphic::new(edges);
    let proofs = std::cell::RefCell::new(Vec::new());
    let watched = from_fn(size, |set| {
        let independent = graph.is_independent(set);
        if independent && set.len() == members {
            proofs.borrow_mut().extend((0..members).find(|member| !set.contains(member)));
        }
        independent
    });
    let mut run = Run::start("test", &watched, &watched, Options::new()).unwrap();
    let mut second = run.probe(&watched);
    (0..members).for_each(|member| second.insert(member));
    Search::new(&mut second, 1).categorize_by_weight(&mut run, &mut second);
    let mut proofs = proofs.take();
    proofs.sort_unstable();
    assert_eq!(proofs, Vec::from_iter(0..members));
}
