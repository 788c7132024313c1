//! The named problems and their explanations, against enumeration.

mod arborescences;
mod blocks;
mod capacities;
mod demands;
mod inputs;
mod named;
mod rules;

use std::collections::BTreeSet;

use matrisect::problems::{self, Answer, Graph, Problem};
use matrisect::{
    Error, Event, Graphic, Matroid, Objective, Options, Status, Stop, Uniform, Weights,
};
use matrisect_testkit::small;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Edges = Vec<[usize; 2]>;

const SEEDS: u64 = 300;

/// A multigraph with loops, whose vertex numbers are sometimes sparse, and weights for it.
fn random(seed: u64, most_edges: usize) -> (ChaCha8Rng, Edges, Weights) {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let (vertices, step) = (rng.random_range(1..=6), [1, 3, 1 << 20][seed as usize % 3]);
    let edges: Edges = (0..rng.random_range(0..=most_edges))
        .map(|_| [(); 2].map(|()| rng.random_range(0..vertices) * step))
        .collect();
    let weights = edges.iter().map(|_| rng.random_range(-4..10)).collect();
    (rng, edges, weights)
}

fn subsets(size: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1_u32 << size).map(move |mask| (0..size).filter(|bit| mask >> bit & 1 == 1).collect())
}

fn ends(edges: &[[usize; 2]], set: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
    set.into_iter().flat_map(|edge| edges[edge]).collect()
}

fn vertices(edges: &[[usize; 2]]) -> BTreeSet<usize> {
    ends(edges, 0..edges.len())
}

fn are_distinct(values: impl ExactSizeIterator<Item = usize>) -> bool {
    values.len() == values.collect::<BTreeSet<_>>().len()
}

fn is_forest(edges: &[[usize; 2]], set: &[usize]) -> bool {
    let mut left: Edges = set.iter().map(|&edge| edges[edge]).collect();
    while let Some([u, v]) = left.pop() {
        if u == v {
            return false;
        }
        left.as_flattened_mut().iter_mut().filter(|end| **end == u).for_each(|end| *end = v);
    }
    true
}

/// Whether `set` splits into sets that the tests accept, one for each.
fn splits(set: &[usize], parts: &mut [Vec<usize>], fits: &dyn Fn(usize, &[usize]) -> bool) -> bool {
    let Some((&first, rest)) = set.split_first() else { return true };
    (0..parts.len()).any(|part| {
        parts[part].push(first);
        let works = fits(part, &parts[part]) && splits(rest, parts, fits);
        parts[part].pop();
        works
    })
}

/// Checks the answer to each objective against the feasible sets, and returns those that are largest.
fn solve_all<'a, W, O: AsRef<[&'a dyn Matroid]>>(
    problem: impl Fn() -> Problem<W, O>,
    weights: &Weights,
    objectives: &[Objective],
    is_feasible: impl Fn(&[usize]) -> bool,
) -> Vec<Answer<W>> {
    let feasible: Vec<_> = subsets(weights.as_slice().len()).filter(|it| is_feasible(it)).collect();
    let mut largest = Vec::new();
    for &objective in objectives {
        let merit = |set: &[usize]| {
            let gain = objective.sign() * weights.total(set);
            (
                objective.needs_max_size().then_some(set.len()),
                objective.is_weighted().then_some(gain),
            )
        };
        let answer = problem().weights(weights).objective(objective).solve().unwrap();
        assert!(answer.status() == Status::Optimal && is_feasible(answer.chosen()));
        assert_eq!(Some(merit(answer.chosen())), feasible.iter().map(|it| merit(it)).max());
        assert_eq!(answer.weight(), Some(&weights.total(answer.chosen()).into()));
        largest.extend(objective.needs_max_size().then_some(answer));
    }
    largest
}

/// The edges between `pieces`, which must be a partition of the vertices.
fn crossing(edges: &[[usize; 2]], pieces: &[Vec<usize>]) -> Vec<usize> {
    assert!(are_distinct(pieces.concat().into_iter()) && pieces.iter().all(|it| !it.is_empty()));
    assert_eq!(pieces.concat().into_iter().collect::<BTreeSet<_>>(), vertices(edges));
    let piece = |vertex| pieces.iter().position(|piece| piece.contains(&vertex));
    (0..edges.len()).filter(|&edge| piece(edges[edge][0]) != piece(edges[edge][1])).collect()
}

#[test]
fn matchings_are_best_and_crowds_are_true() {
    for seed in 0..SEEDS {
        let (_, pairs, weights) = random(seed, 9);
        let is_matching =
            |set: &[usize]| (0..2).all(|side| are_distinct(set.iter().map(|&it| pairs[it][side])));
        for answer in
            solve_all(|| problems::matching(&pairs), &weights, Objective::ALL, is_matching)
        {
            let why = answer.obstacle();
            let crowds = [why.and_then(|why| why.left()), why.and_then(|why| why.right())];
            for (side, crowd) in crowds.into_iter().enumerate() {
                let all: BTreeSet<_> = pairs.iter().map(|pair| pair[side]).collect();
                let unmatched = all.len() - answer.chosen().len();
                assert_eq!(crowd.is_some(), unmatched > 0);
                let Some(crowd) = crowd else { continue };
                let at_crowd = pairs.iter().filter(|pair| crowd.vertices().contains(&pair[side]));
                let neighbours: BTreeSet<_> = at_crowd.map(|pair| pair[1 - side]).collect();
                assert!(neighbours.iter().eq(crowd.neighbors()));
                assert_eq!(crowd.vertices().len(), neighbours.len() + unmatched);
                let can_be_missed = |vertex: &usize| {
                    let sets = subsets(pairs.len()).filter(|it| it.len() == answer.chosen().len());
                    sets.filter(|it| is_matching(it))
                        .any(|set| set.iter().all(|&it| pairs[it][side] != *vertex))
                };
                assert!(all.iter().filter(|it| can_be_missed(it)).eq(crowd.vertices()));
            }
        }
    }
}

#[test]
fn rainbow_forests_are_best_and_lack_the_colours_that_they_say() {
    for seed in 0..SEEDS {
        let (mut rng, edges, weights) = random(seed, 9);
        let colours: Vec<_> = edges.iter().map(|_| rng.random_range(0..5) * 1000).collect();
        let is_rainbow = |set: &[usize]| {
            is_forest(&edges, set) && are_distinct(set.iter().map(|&it| colours[it]))
        };
        let (problem, mut explanations) = (|| problems::rainbow(&edges, &colours), BTreeSet::new());
        for answer in solve_all(problem, &weights, Objective::ALL, is_rainbow) {
            let lacking = vertices(&edges).len().saturating_sub(1) - answer.chosen().len();
            assert_eq!(answer.obstacle().is_some(), lacking > 0);
            let Some(why) = answer.obstacle() else { continue };
            let between = crossing(&edges, why.pieces()).into_iter().map(|edge| colours[edge]);
            assert!(between.collect::<BTreeSet<_>>().iter().eq(why.colours()));
            assert_eq!(why.pieces().len() - 1, why.colours().len() + lacking);
            explanations.insert(why.pieces().to_vec());
        }
        assert!(explanations.len() < 2, "the explanation depends on the objective");
    }
}

#[test]
fn arborescences_are_best_and_miss_only_what_no_path_reaches() {
    for seed in 0..SEEDS {
        let (_, arcs, weights) = random(seed, 10);
        let reach = |set: &[usize]| {
            let mut reached = BTreeSet::from([0]);
            for [from, to] in set.iter().flat_map(|_| set).map(|&arc| arcs[arc]) {
                if reached.contains(&from) {
                    reached.insert(to);
                }
            }
            reached
        };
        let objectives: Vec<_> =
            Objective::ALL.iter().copied().filter(|it| it.needs_max_size()).collect();
        let is_tree = |set: &[usize]| reach(set).len() == set.len() + 1;
        for answer in solve_all(|| problems::arborescence(&arcs, 0), &weights, &objectives, is_tree)
        {
            let missed = &vertices(&arcs) - &reach(&Vec::from_iter(0..arcs.len()));
            assert_eq!(answer.obstacle().is_none(), missed.is_empty());
            assert!(answer.obstacle().is_none_or(|why| missed.iter().eq(why.vertices())));
        }
    }
}

#[test]
fn packings_are_best_and_their_cuts_are_thin() {
    for seed in 0..SEEDS {
        let ((_, edges, weights), k) = (random(seed, 8), seed as usize % 4);
        let packs =
            |set: &[usize]| splits(set, &mut vec![vec![]; k], &|_, it| is_forest(&edges, it));
        for answer in solve_all(|| problems::pack_trees(&edges, k), &weights, Objective::ALL, packs)
        {
            assert!(answer.parts().len() <= k && are_distinct(answer.parts().concat().into_iter()));
            assert!(answer.parts().iter().all(|part| is_forest(&edges, part)));
            let lacking = k * vertices(&edges).len().saturating_sub(1) - answer.chosen().len();
            assert_eq!(answer.obstacle().is_some(), lacking > 0);
            let Some(why) = answer.obstacle() else { continue };
            assert_eq!(crossing(&edges, why.pieces()), why.crossing());
            assert_eq!(k * (why.pieces().len() - 1), why.crossing().len() + lacking);
        }
    }
}

fn complete(vertices: usize) -> Edges {
    (0..vertices).flat_map(|u| (0..u).map(move |v| [u, v])).collect()
}

#[test]
fn the_complete_graph_on_2k_vertices_is_k_trees() {
    for k in 1..=8 {
        let answer = problems::pack_trees(complete(2 * k), k).solve().unwrap();
        assert_eq!(answer.parts().iter().filter(|tree| tree.len() == 2 * k - 1).count(), k);
        for (vertices, forests) in [(2 * k, k), (2 * k + 1, k + 1)] {
            let covering = problems::arboricity(complete(vertices), Options::new()).unwrap();
            assert_eq!(covering.parts().len(), forests);
        }
    }
}

#[test]
fn parallel_edges_stay_distinct_and_a_huge_k_costs_nothing() {
    let answer = problems::pack_trees([[0, 1]; 3], usize::MAX).solve().unwrap();
    assert_eq!((answer.chosen(), answer.parts().len()), (&[0, 1, 2][..], 3));
    assert_eq!(answer.obstacle().unwrap().crossing(), [0, 1, 2]);
    assert_eq!(problems::arboricity([[0, 1]; 3], Options::new()).unwrap().parts().len(), 3);
}

#[test]
fn an_isolated_vertex_is_a_piece_of_its_own() {
    let answer = problems::pack_trees(Graph::from([[0, 1]]).with_vertices([7]), 1).solve().unwrap();
    assert!(answer.obstacle().unwrap().pieces().contains(&vec![7]));
}

#[test]
fn selections_are_best_and_their_full_groups_account_for_the_size() {
    for seed in 0..SEEDS {
        let (mut rng, rows, weights) = random(3 * seed, 9);
        let quotas = [(); 2].map(|()| [(); 6].map(|()| rng.random_range(0..4)));
        let total = rng.random_bool(0.4).then(|| rng.random_range(0..6));
        let load = |set: &[usize], column: usize, group| {
            set.iter().filter(|&&row| rows[row][column] == group).count()
        };
        let fits = |set: &[usize]| {
            total.is_none_or(|total| set.len() <= total)
                && (0..2).all(|it| (0..6).all(|group| load(set, it, group) <= quotas[it][group]))
        };
        let problem = || problems::select(&rows, [&quotas[0], &quotas[1]], total);
        for answer in solve_all(problem, &weights, Objective::ALL, fits) {
            let size = answer.chosen().len();
            assert_eq!(answer.obstacle().is_none(), size == rows.len() || Some(size) == total);
            let Some(groups) = answer.obstacle().map(|why| why.groups()) else { continue };
            let outside = rows.iter().filter(|row| (0..2).all(|it| !groups[it].contains(&row[it])));
            let places =
                (0..2).flat_map(|it| groups[it].iter().map(move |&group| quotas[it][group]));
            assert_eq!(outside.count() + places.sum::<usize>(), size);
        }
    }
}

fn rank(matroid: &dyn Matroid, set: &[usize]) -> usize {
    let picks = subsets(set.len()).map(|picks| picks.iter().map(|&it| set[it]).collect::<Vec<_>>());
    picks.filter(|it| matroid.is_independent(it)).map(|it| it.len()).max().unwrap()
}

#[test]
fn unions_are_best_and_what_they_leave_is_dense() {
    for seed in 0..SEEDS {
        let (mut rng, edges, weights) = random(seed, 7);
        let owned: Vec<_> = (0..=seed % 3).map(|_| small::matroid(&mut rng, edges.len())).collect();
        let matroids: Vec<&dyn Matroid> = owned.iter().map(|it| it as _).collect();
        let fits = |part: usize, set: &[usize]| matroids[part].is_independent(set);
        let unites = |set: &[usize]| splits(set, &mut vec![vec![]; matroids.len()], &fits);
        for answer in solve_all(|| problems::union(&matroids), &weights, Objective::ALL, unites) {
            assert_eq!(answer.parts().len(), matroids.len());
            assert!(answer.parts().iter().enumerate().all(|(part, set)| fits(part, set)));
            let left_over = edges.len() - answer.chosen().len();
            assert_eq!(answer.obstacle().is_some(), left_over > 0);
            let Some(dense) = answer.obstacle() else { continue };
            let ranks = matroids.iter().map(|&matroid| rank(matroid, dense.elements()));
            assert_eq!(ranks.sum::<usize>(), dense.rank());
            assert_eq!(dense.elements().len(), dense.rank() + left_over);
        }
    }
}

/// Checks that the parts are a covering, and that a dense set of this true rank needs them all.
fn check_covering(matroid: &dyn Matroid, covering: &problems::Covering, dense_rank: usize) {
    let is_loop = |element: &usize| !matroid.is_independent(&[*element]);
    let (loops, others): (Vec<_>, Vec<_>) = (0..matroid.size()).partition(is_loop);
    let mut held = covering.parts().concat();
    held.sort_unstable();
    assert_eq!((covering.status(), covering.loops(), held), (Status::Optimal, &*loops, others));
    assert!(covering.parts().iter().all(|part| matroid.is_independent(part)));
    let dense = covering.dense().elements();
    assert!(are_distinct(dense.iter().copied()) && !dense.iter().any(is_loop));
    assert_eq!(covering.dense().rank(), dense_rank);
    assert_eq!(covering.parts().len(), dense.len().div_ceil(dense_rank.max(1)));
}

#[test]
fn partitions_are_least_and_prove_it() {
    for seed in 0..SEEDS {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let matroid = small::matroid(&mut rng, seed as usize % 11);
        let covering = problems::partition(&matroid, Options::new()).unwrap();
        check_covering(&matroid, &covering, rank(&matroid, covering.dense().elements()));
    }
}

#[test]
fn arboricity_is_least_and_its_subgraph_is_dense() {
    let mut later_rounds = 0;
    for seed in 0..10 * SEEDS {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (vertices, count) = (rng.random_range(1..14), rng.random_range(0..40));
        let mut edges: Edges =
            (0..count).map(|_| [(); 2].map(|()| rng.random_range(0..vertices))).collect();
        // A bundle of parallel edges is denser than peeling by degree lets on.
        edges.extend(vec![[20, 21]; seed as usize % 6]);
        let mut runs = 0;
        let mut count_runs =
            |event: &Event| runs += usize::from(matches!(event, Event::Finish { .. }));
        let covering =
            problems::arboricity(&edges, Options::new().observer(&mut count_runs)).unwrap();
        let among = ends(&edges, covering.dense().elements().iter().copied());
        let is_inside = |[u, v]: [usize; 2]| u != v && among.contains(&u) && among.contains(&v);
        let induced: Vec<_> = (0..edges.len()).filter(|&edge| is_inside(edges[edge])).collect();
        assert_eq!(induced, covering.dense().elements());
        assert!(covering.parts().iter().all(|part| is_forest(&edges, part)));
        check_covering(&Graphic::new(&edges), &covering, among.len().saturating_sub(1));
        later_rounds += usize::from(runs > 1);
    }
    assert!(later_rounds > 0);
}

#[test]
fn a_stopped_run_is_feasible_and_claims_nothing() {
    let (stop, edges) = (Stop::new(), complete(12));
    stop.raise();
    let problem = problems::pack_trees(&edges, 7);
    let answer = problem.solve_with(Options::new().stop(&stop)).unwrap();
    assert!(answer.status() == Status::Interrupted && answer.obstacle().is_none());

    let covering = problems::arboricity(&edges, Options::new().stop(&stop)).unwrap();
    assert_eq!((covering.status(), covering.parts().concat().len()), (Status::Interrupted, 66));
    assert!(covering.parts().iter().all(|part| is_forest(&edges, part)));
    let covering = problems::partition(&Graphic::new(&edges), Options::new().stop(&stop)).unwrap();
    assert_eq!(covering.status(), Status::Interrupted);
}

#[test]
fn parts_that_do_not_fit_are_typed_errors() {
    let (path, one) = ([[0, 1], [1, 2]], Weights::from([1]));
    let packing = problems::pack_trees(path, 2).weights(&one).solve();
    assert_eq!(packing.unwrap_err(), Error::WeightCount { weights: 1, size: 2 });
    assert!(matches!(problems::rainbow(path, &[0]).solve(), Err(Error::SizeMismatch { .. })));
    let no_quota = problems::select(&path, [&[1], &[1, 1, 1]], None).solve();
    assert!(matches!(no_quota, Err(Error::InvalidOption { option: "quotas", .. })));
    let branching = problems::arborescence(path, 0).objective(Objective::MaxWeight).solve();
    assert!(matches!(branching, Err(Error::UnsupportedObjective { .. })));
    let (small, huge) = (Uniform::new(2, 1), Uniform::new(1 << 28, 1));
    assert!(matches!(problems::union(&[&small, &huge]).solve(), Err(Error::SizeMismatch { .. })));
    assert!(matches!(problems::union(&[&huge, &huge]).solve(), Err(Error::TooManyElements { .. })));
}

#[test]
fn partition_ends_on_an_oracle_that_answers_at_random() {
    for seed in 0..SEEDS {
        let rng = std::cell::RefCell::new(ChaCha8Rng::seed_from_u64(seed));
        let coin = matrisect::from_fn(8, |set| set.is_empty() || rng.borrow_mut().random_bool(0.7));
        assert!(problems::partition(&coin, Options::new()).is_err());
        match problems::partition(&coin, Options::new().check_oracles(false)) {
            Ok(covering) => assert!(are_distinct(covering.parts().concat().into_iter())),
            Err(error) => assert!(matches!(error, Error::Inconsistent { .. }), "{error}"),
        }
    }
}
