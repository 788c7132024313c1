//! Random members of each family, with loops, parallel elements and sparse numbers.

use std::collections::BTreeSet;

use matrisect_families::linear::Linear;
use matrisect_families::{
    Bicircular, Gammoid, Graphic, Laminar, Partition, Sparsity, Transversal, Uniform,
};
use matrisect_oracle::Element;
use rand::Rng;
use rand::seq::SliceRandom;

use crate::{Case, Maker, Random};

pub(crate) const ALL: [Maker; 10] = [
    uniform,
    partition,
    graphic,
    laminar,
    bicircular,
    sparsity,
    rigidity,
    transversal,
    gammoid,
    prime_field,
];

fn numbers(rng: &mut Random, count: usize, below: usize) -> Vec<usize> {
    (0..count).map(|_| rng.random_range(0..below.max(1))).collect()
}

/// One, or a factor that makes vertex and slot numbers huge.
fn stretch(rng: &mut Random) -> usize {
    if rng.random() { 1 } else { usize::MAX >> 12 }
}

/// A random or a banded graph on about `vertices` vertices.
fn graph(rng: &mut Random, size: usize, vertices: usize) -> Vec<[usize; 2]> {
    let vertices = rng.random_range(vertices * 2 / 3..=vertices * 4 / 3) + 2;
    let (stretch, band) = (stretch(rng), if rng.random() { vertices } else { 5 });
    let ends = numbers(rng, size, vertices).into_iter().zip(numbers(rng, size, band));
    ends.map(|(u, step)| [u * stretch, (u + step) % vertices * stretch]).collect()
}

fn vertex_count(edges: &[[usize; 2]], set: &[Element]) -> usize {
    set.iter().flat_map(|&edge| edges[edge]).collect::<BTreeSet<_>>().len()
}

pub(crate) fn uniform(rng: &mut Random, size: usize) -> Case {
    let rank = rng.random_range(0..size + 2);
    Case::new(Uniform::new(size, rank), |set| set.len() <= rank)
}

pub(crate) fn partition(rng: &mut Random, size: usize) -> Case {
    let blocks = size / rng.random_range(2..8) + 1;
    let (block_of, capacities) = (numbers(rng, size, blocks), numbers(rng, blocks, 5));
    let fits = |set: &[Element], capacities: &[usize]| {
        let load = |block| set.iter().filter(|&&element| block_of[element] == block).count();
        (0..blocks).all(|block| load(block) <= capacities[block])
    };
    if rng.random() {
        return Case::new(Partition::new(&block_of), |set| fits(set, &vec![1; blocks]));
    }
    let matroid = Partition::with_capacities(&block_of, &capacities).unwrap();
    Case::new(matroid, |set| fits(set, &capacities))
}

pub(crate) fn graphic(rng: &mut Random, size: usize) -> Case {
    let edges = graph(rng, size, size / 2);
    Case::new(Graphic::new(&edges), |set| set.is_empty() || set.len() < vertex_count(&edges, set))
        .hereditary()
}

pub(crate) fn laminar(rng: &mut Random, size: usize) -> Case {
    let mut order: Vec<_> = (0..size).collect();
    order.shuffle(rng);
    let (mut sets, mut pending) = (Vec::new(), vec![order.as_slice()]);
    while let Some(run) = pending.pop() {
        while rng.random_ratio(2, 5) {
            let capacity = match rng.random_range(0..8) {
                0 => usize::MAX,
                _ => rng.random_range(run.len() / 4..=run.len() * 2 / 3 + 1),
            };
            sets.push((run.to_vec(), capacity));
        }
        if run.len() > 1 {
            pending.extend(<[_; 2]>::from(run.split_at(rng.random_range(0..run.len()))));
        }
    }
    sets.shuffle(rng);
    Case::new(Laminar::new(size, sets.clone()).unwrap(), |set| {
        let load = |group: &[Element]| set.iter().filter(|element| group.contains(element)).count();
        sets.iter().all(|(group, capacity)| load(group) <= *capacity)
    })
}

pub(crate) fn bicircular(rng: &mut Random, size: usize) -> Case {
    let edges = graph(rng, size, size / 2);
    Case::new(Bicircular::new(&edges), |set| set.len() <= vertex_count(&edges, set)).hereditary()
}

pub(crate) fn sparsity(rng: &mut Random, size: usize) -> Case {
    let k = rng.random_range(1..=3);
    let l = rng.random_range(0..2 * k);
    sparse_graph(rng, size, k, l)
}

pub(crate) fn rigidity(rng: &mut Random, size: usize) -> Case {
    sparse_graph(rng, size, 2, 3)
}

fn sparse_graph(rng: &mut Random, size: usize, k: usize, l: usize) -> Case {
    let edges = graph(rng, size, size * 2 / (3 * k));
    let counts = |set: &[Element]| set.is_empty() || set.len() + l <= k * vertex_count(&edges, set);
    Case::new(Sparsity::new(&edges, k, l).unwrap(), counts).hereditary()
}

pub(crate) fn transversal(rng: &mut Random, size: usize) -> Case {
    let (slots, stretch) = (rng.random_range(size / 2..=size), stretch(rng));
    let neighbors: Vec<Vec<_>> = (numbers(rng, size, 4).into_iter())
        .map(|count| numbers(rng, count, slots).iter().map(|slot| slot * stretch).collect())
        .collect();
    let hall = |set: &[Element]| {
        set.len() <= set.iter().flat_map(|&e| &neighbors[e]).collect::<BTreeSet<_>>().len()
    };
    Case::new(Transversal::new(&neighbors).unwrap(), hall).hereditary()
}

pub(crate) fn gammoid(rng: &mut Random, size: usize) -> Case {
    let (vertices, stretch) = (size + 2, stretch(rng));
    let mut some =
        |count| Vec::from_iter(numbers(rng, count, vertices).iter().map(|v| v * stretch));
    let (ends, sources, vertex_of) = (some(4 * size), some(size / 2 + 1), some(size));
    let arcs = ends.as_chunks().0;
    Case::new(Gammoid::new(arcs, &sources, &vertex_of).unwrap(), |set| {
        let targets: Vec<_> = set.iter().map(|&element| vertex_of[element]).collect();
        let distinct = targets.iter().collect::<BTreeSet<_>>().len() == targets.len();
        distinct && can_link(arcs, &sources, &targets, &targets)
    })
}

/// Tries every way to lead the `heads` of disjoint paths back to sources, avoiding `used`.
fn can_link(arcs: &[[usize; 2]], sources: &[usize], heads: &[usize], used: &[usize]) -> bool {
    let Some((head, rest)) = heads.split_first() else { return true };
    if sources.contains(head) {
        return can_link(arcs, sources, rest, used);
    }
    let mut steps = arcs.iter().filter(|[from, to]| to == head && !used.contains(from));
    steps.any(|&[from, _]| {
        can_link(arcs, sources, &[&[from], rest].concat(), &[used, &[from]].concat())
    })
}

fn matrix(rng: &mut Random, size: usize) -> Vec<Vec<i64>> {
    let rows = size / 2 + 1;
    let mut entry = || if rng.random_range(0..rows) < 3 { rng.random_range(-1..=2) } else { 0 };
    (0..size).map(|_| (0..rows).map(|_| entry()).collect()).collect()
}

/// Elimination without division, with `reduce` applied to each entry.
fn eliminates(columns: &[Vec<i64>], set: &[Element], reduce: impl Fn(i128) -> i128) -> bool {
    let mut pivots: Vec<(usize, Vec<i128>)> = Vec::new();
    set.iter().all(|&element| {
        let mut column: Vec<_> = columns[element].iter().map(|&x| reduce(x.into())).collect();
        for (row, pivot) in &pivots {
            let entries = column.iter().zip(pivot);
            column = entries.map(|(x, y)| reduce(x * pivot[*row] - y * column[*row])).collect();
        }
        let row = column.iter().position(|&entry| entry != 0);
        row.map(|row| pivots.push((row, column))).is_some()
    })
}

pub(crate) fn prime_field(rng: &mut Random, size: usize) -> Case {
    let field = [2, 3, 65_537, (1 << 61) - 1][rng.random_range(0..4)];
    let columns = matrix(rng, size);
    let definition = |set: &[Element]| eliminates(&columns, set, |x| x % i128::from(field));
    Case::new(Linear::prime(field, &columns).unwrap(), definition)
}

#[cfg(feature = "rational")]
pub(crate) fn rational(rng: &mut Random, size: usize) -> Case {
    let columns = matrix(rng, size);
    Case::new(Linear::integer(&columns).unwrap(), |set| eliminates(&columns, set, |x| x))
}

#[cfg(feature = "real")]
pub(crate) fn real(rng: &mut Random, size: usize) -> Case {
    let columns = matrix(rng, size);
    let floats: Vec<Vec<_>> =
        columns.iter().map(|column| column.iter().map(|&x| x as f64).collect()).collect();
    Case::new(Linear::real(&floats).unwrap(), |set| eliminates(&columns, set, |x| x))
}
