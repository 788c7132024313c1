//! Tiny instances, from building the matroids to the certificate, beside textbook solvers; and the
//! conversion of floats.

use criterion::{BenchmarkId, Criterion, Throughput};
use matrisect::{Graphic, Objective, Partition, Solver, Weights};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Instances take turns, so that the processor cannot learn the branches of one.
const INSTANCES: usize = 256;

/// Tail, head and cost.
type Arc = (usize, usize, i64);
type Solve = fn(usize, &[Arc]) -> i128;

pub(crate) fn measure(criterion: &mut Criterion) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut compare = |name, vertices: usize, share: f64, solvers: [Solve; 2]| {
        let mut digraph = |_| {
            let pairs = (0..vertices).flat_map(|tail| (1..vertices).map(move |head| (tail, head)));
            let arc = |(tail, head)| {
                (tail != head && rng.random_bool(share))
                    .then(|| (tail, head, rng.random_range(0..1000)))
            };
            Vec::from_iter(pairs.filter_map(arc))
        };
        let instances = Vec::from_iter((0..INSTANCES).map(&mut digraph));
        assert!(
            instances.iter().all(|arcs| solvers[0](vertices, arcs) == solvers[1](vertices, arcs))
        );
        let mut group = criterion.benchmark_group(name);
        for (solver, solve) in ["matrisect", "textbook"].into_iter().zip(solvers) {
            let mut turns = instances.iter().cycle();
            group.bench_function(BenchmarkId::new(solver, vertices), |bencher| {
                bencher.iter(|| turns.next().map(|arcs| solve(vertices, arcs)));
            });
        }
        group.finish();
    };
    compare("tiny-arborescence", 25, 1.0, [arborescence, chu_liu]);
    compare("tiny-matching", 50, 0.08, [matching, kuhn]);

    let mut group = criterion.benchmark_group("floats");
    let full = Vec::from_iter((0..10_000).map(|_| rng.random_range(0.0..1000.0_f64)));
    let cents = Vec::from_iter(full.iter().map(|value| (value * 100.0).round() / 100.0));
    group.throughput(Throughput::Elements(full.len() as u64));
    for (name, values) in [("full", full), ("cents", cents)] {
        group.bench_function(name, |bencher| bencher.iter(|| Weights::new(&values)));
    }
    group.finish();
}

fn arborescence(_: usize, arcs: &[Arc]) -> i128 {
    let forests = Graphic::from_edges(arcs.iter().map(|&(tail, head, _)| (tail, head)));
    let heads = Partition::from_blocks(arcs.iter().map(|&(_, head, _)| head));
    let costs: Weights = arcs.iter().map(|&(.., cost)| cost).collect();
    let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
    solver.solve(&forests, &heads).ok().and_then(|best| best.weight()).unwrap_or(-1)
}

fn matching(_: usize, arcs: &[Arc]) -> i128 {
    let tails = Partition::from_blocks(arcs.iter().map(|&(tail, ..)| tail));
    let heads = Partition::from_blocks(arcs.iter().map(|&(_, head, _)| head));
    matrisect::solve(&tails, &heads).map_or(-1, |best| best.size() as i128)
}

/// The cost of a cheapest arborescence from vertex 0, by rounds of contraction. It gives no arcs.
fn chu_liu(mut vertices: usize, arcs: &[Arc]) -> i128 {
    let (mut arcs, mut total) = (arcs.to_vec(), 0);
    loop {
        let mut cheapest = vec![(i64::MAX, 0); vertices];
        for &(tail, head, cost) in &arcs {
            cheapest[head] = cheapest[head].min((cost, tail));
        }
        let (mut group, mut seen_from, mut groups) = (vec![None; vertices], vec![0; vertices], 1);
        group[0] = Some(0);
        for start in 1..vertices {
            total += i128::from(cheapest[start].0);
            let mut vertex = start;
            while vertex != 0 && seen_from[vertex] == 0 {
                (seen_from[vertex], vertex) = (start, cheapest[vertex].1);
            }
            if vertex != 0 && seen_from[vertex] == start {
                while group[vertex].replace(groups).is_none() {
                    vertex = cheapest[vertex].1;
                }
                groups += 1;
            }
        }
        if groups == 1 {
            return total;
        }
        let number = |own: Option<usize>| {
            groups += usize::from(own.is_none());
            own.unwrap_or(groups - 1)
        };
        let group = Vec::from_iter(group.into_iter().map(number));
        arcs.retain_mut(|(tail, head, cost)| {
            (*tail, *head, *cost) = (group[*tail], group[*head], *cost - cheapest[*head].0);
            tail != head
        });
        vertices = groups;
    }
}

/// The size of a largest matching of tails to heads, by one depth-first search from each tail.
fn kuhn(vertices: usize, arcs: &[Arc]) -> i128 {
    fn place(
        tail: usize,
        heads: &[Vec<usize>],
        seen: &mut [bool],
        mates: &mut [Option<usize>],
    ) -> bool {
        heads[tail].iter().any(|&head| {
            let fits = !std::mem::replace(&mut seen[head], true)
                && mates[head].is_none_or(|mate| place(mate, heads, seen, mates));
            if fits {
                mates[head] = Some(tail);
            }
            fits
        })
    }
    let (mut heads, mut mates) = (vec![Vec::new(); vertices], vec![None; vertices]);
    arcs.iter().for_each(|&(tail, head, _)| heads[tail].push(head));
    let placed = |&tail: &usize| place(tail, &heads, &mut vec![false; vertices], &mut mates);
    (0..vertices).filter(placed).count() as i128
}
