//! Blocks and graphs whose costs are distances, ratings and prices, and so are correlated or tied.

use matrisect_oracle::Objective;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::tables::{Pattern, Point, bell, complete, distance, points, whole};
use crate::workloads::{Shape, Workload};

/// Two clouds of points in the plane, paired by distance.
pub fn assignment_points(size: usize, seed: u64) -> Workload {
    Pattern::Points.workload([size.isqrt(); 2], seed)
}

/// The same by squared distance, with one cloud moved aside.
pub fn assignment_shifted(size: usize, seed: u64) -> Workload {
    Pattern::Shifted.workload([size.isqrt(); 2], seed)
}

/// A square table of ratings from 1 to 5.
pub fn assignment_ratings(size: usize, seed: u64) -> Workload {
    Pattern::Ratings.workload([size.isqrt(); 2], seed)
}

/// A table of distances with four columns for each row.
pub fn assignment_wide(size: usize, seed: u64) -> Workload {
    let rows = (size / 4).isqrt();
    Pattern::Points.workload([rows, 4 * rows], seed)
}

/// The table of distances between two lists of points, each of which takes that many partners.
fn transport(ends: [&[Point]; 2], capacities: [usize; 2]) -> Workload {
    let from = |&one: &Point| ends[1].iter().map(move |&other| whole(distance(one, other)));
    let mut workload = complete(ends.map(<[_]>::len), ends[0].iter().flat_map(from).collect());
    for (side, shape) in workload.shapes.iter_mut().enumerate() {
        if let Shape::Partition(block_of) = shape {
            *shape =
                Shape::Quotas(std::mem::take(block_of), vec![capacities[side]; ends[side].len()]);
        }
    }
    workload
}

/// Each pupil to one of 50 equal schools, which have 5% of their places to spare.
pub fn schools(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let (pupils, schools) = (points(rng, size / 50), points(rng, 50));
    transport([&pupils, &schools], [1, pupils.len() * 21 / 1000 + 1])
}

/// Three reviewers for each paper, and up to seven papers for each, by the distance of their
/// topics. The reviewers crowd to one side.
pub fn reviewers(size: usize, seed: u64) -> Workload {
    let (rng, count) = (&mut ChaCha8Rng::seed_from_u64(seed), (size / 2).isqrt());
    let (papers, mut people) = (points(rng, 2 * count), points(rng, count));
    people.iter_mut().for_each(|topic| topic[0] *= topic[0]);
    transport([&papers, &people], [3, 7])
}

/// The best tenth of a list under quotas on two columns, on both of which the scores depend.
pub fn fair_selection(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let groups = [5, 8].map(|count| Vec::from_iter((0..size).map(|_| rng.random_range(0..count))));
    let score = |(&first, &second): (&usize, &usize)| {
        (100_000 + 6000 * first + 4000 * second) as i64 + (10_000.0 * bell(rng)).round() as i64
    };
    let weights = groups[0].iter().zip(&groups[1]).map(score).collect();
    let [first, second] = groups;
    let shapes =
        [Shape::Quotas(first, vec![size / 50; 5]), Shape::Quotas(second, vec![size / 80; 8])];
    Workload { shapes, weights, objective: Objective::MaxWeight }
}

/// The pattern of a mesh's matrix with a fifth of its entries gone, numbered line by line. Each
/// point has itself and two neighbours in each dimension.
fn mesh(size: usize, dimensions: u32, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let wanted = size * 5 / 4 / (2 * dimensions as usize + 1);
    let side = (1_usize..).take_while(|side| side.pow(dimensions) <= wanted).count();
    let mut entries = Vec::new();
    for point in 0..side.pow(dimensions) {
        let strides = (0..dimensions).map(|axis| side.pow(axis));
        let after = strides.clone().filter(|it| point / it % side + 1 < side).map(|it| point + it);
        let before = strides.filter(|it| point / it % side > 0).map(|it| point - it);
        let columns = [point].into_iter().chain(after).chain(before);
        entries.extend(columns.filter(|_| rng.random_bool(0.8)).map(|column| [point, column]));
    }
    Workload::bipartite(&entries)
}

/// The structural rank of a five-point mesh with gaps.
pub fn matching_mesh(size: usize, seed: u64) -> Workload {
    mesh(size, 2, seed)
}

/// That of a seven-point mesh in space.
pub fn matching_solid(size: usize, seed: u64) -> Workload {
    mesh(size, 3, seed)
}

/// A bipartite graph whose degrees follow a power law on both sides.
pub fn matching_skewed(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let vertex = |share: f64| ((size / 5) as f64 * share * share * share.sqrt()) as usize;
    let mut edges = Vec::from_iter(points(rng, size).into_iter().map(|ends| ends.map(vertex)));
    edges.sort_unstable();
    edges.dedup();
    Workload::bipartite(&edges)
}

/// Junctions in the unit square, with about three roads for each.
pub(crate) struct RoadMap {
    pub(crate) junctions: Vec<Point>,
    pub(crate) roads: Vec<[usize; 2]>,
}

impl RoadMap {
    /// A jittered grid of about that many roads: to the right, down, and down to the right.
    pub(crate) fn new(rng: &mut ChaCha8Rng, roads: usize) -> Self {
        let side = (roads / 3).isqrt().max(2);
        let (mut junctions, mut roads) = (points(rng, side * side), Vec::new());
        for (here, junction) in junctions.iter_mut().enumerate() {
            let cell = [here % side, here / side];
            *junction = [0, 1].map(|axis| (cell[axis] as f64 + junction[axis]) / side as f64);
            let [right, down] = cell.map(|at| at + 1 < side);
            let ways = [(right, 1), (down, side), (right && down, side + 1)];
            roads.extend(ways.into_iter().filter(|way| way.0).map(|way| [here, here + way.1]));
        }
        Self { junctions, roads }
    }

    /// The triangulation, with about that many roads, of junctions that lie mostly in 30 towns.
    pub(crate) fn of_towns(rng: &mut ChaCha8Rng, roads: usize) -> Self {
        let (towns, mut junctions) = (points(rng, 30), points(rng, (roads / 3).max(4)));
        for junction in &mut junctions {
            let town = rng.random_range(0..towns.len());
            let near = towns[town].map(|centre| centre + (0.01 + 0.002 * town as f64) * bell(rng));
            if rng.random_bool(0.85) && near.iter().all(|place| (0.0..1.0).contains(place)) {
                *junction = near;
            }
        }
        let corners = Vec::from_iter(junctions.iter().map(|&[x, y]| delaunator::Point { x, y }));
        let triangles = delaunator::triangulate(&corners).triangles;
        let sides = triangles.as_chunks().0.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let mut roads = Vec::from_iter(sides.map(|[from, to]| [from.min(to), from.max(to)]));
        roads.sort_unstable();
        roads.dedup();
        Self { junctions, roads }
    }

    /// Each road in both directions.
    pub(crate) fn arcs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.roads.iter().flat_map(|&[from, to]| [[from, to], [to, from]])
    }

    /// The cell of each road's midpoint, in a grid of so many columns and rows.
    pub(crate) fn regions(&self, cells: [usize; 2]) -> Vec<usize> {
        let region = |road: &[usize; 2]| {
            let [from, to] = road.map(|end| self.junctions[end]);
            let cell = |axis: usize| ((from[axis] + to[axis]) / 2.0 * cells[axis] as f64) as usize;
            cell(1) * cells[0] + cell(0)
        };
        self.roads.iter().map(region).collect()
    }

    pub(crate) fn lengths(&self) -> Vec<i64> {
        self.roads.iter().map(|&road| self.length(road)).collect()
    }

    pub(crate) fn length(&self, [from, to]: [usize; 2]) -> i64 {
        whole(distance(self.junctions[from], self.junctions[to]))
    }
}

pub(crate) fn cheapest(first: Shape, second: Shape, weights: Vec<i64>) -> Workload {
    Workload { shapes: [first, second], weights, objective: Objective::MinWeightMaxSize }
}

/// The cheapest arborescence from vertex 0, where an arc costs up to a tenth more than its length.
fn arborescence(
    rng: &mut ChaCha8Rng,
    arcs: impl Iterator<Item = [usize; 2]>,
    length: impl Fn([usize; 2]) -> i64,
) -> Workload {
    let arcs = Vec::from_iter(arcs.filter(|&[from, to]| to != 0 && from != to));
    let cost = |&arc| (length(arc) as f64 * rng.random_range(1.0..1.1)).round() as i64;
    let (costs, heads) = (arcs.iter().map(cost).collect(), arcs.iter().map(|arc| arc[1]).collect());
    cheapest(Shape::Graphic(arcs), Shape::Partition(heads), costs)
}

/// The cheapest arborescence of a road map whose two directions cost nearly the same.
pub fn arborescence_roads(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let map = RoadMap::new(rng, size / 2);
    arborescence(rng, map.arcs(), |arc| 100 * map.length(arc))
}

/// That of a complete digraph of nearly symmetric distances.
pub fn arborescence_complete(size: usize, seed: u64) -> Workload {
    let (rng, side) = (&mut ChaCha8Rng::seed_from_u64(seed), size.isqrt());
    let places = points(rng, side);
    let arcs = (0..side * side).map(|arc| [arc / side, arc % side]);
    arborescence(rng, arcs, |[from, to]| whole(distance(places[from], places[to])))
}

/// That of a road map with five different costs.
pub fn arborescence_tolls(size: usize, seed: u64) -> Workload {
    let roads = arborescence_roads(size, seed);
    roads.reweighted(Objective::MinWeightMaxSize, seed, |rng| rng.random_range(1..=5))
}

/// The cheapest spanning tree of a road map, with a limit on each of five ever dearer suppliers.
pub fn budgeted_tree(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let map = RoadMap::new(rng, size);
    let suppliers = Vec::from_iter(map.roads.iter().map(|_| rng.random_range(0..5)));
    let cost = |(&road, &supplier)| map.length(road) * (4 + supplier as i64);
    let costs = map.roads.iter().zip(&suppliers).map(cost).collect();
    let limits = Shape::Quotas(suppliers, vec![map.junctions.len() * 21 / 100 + 1; 5]);
    cheapest(Shape::Graphic(map.roads), limits, costs)
}

/// The cheapest two edge-disjoint forests of a road map: two copies, and a block for each road.
pub fn two_cheap_trees(size: usize, seed: u64) -> Workload {
    let map = RoadMap::new(&mut ChaCha8Rng::seed_from_u64(seed), size / 2);
    let copy = map.roads.iter().map(|road| road.map(|end| end + map.junctions.len()));
    let costs = map.lengths();
    let blocks = Shape::Partition(Vec::from_iter(0..costs.len()).repeat(2));
    let copies = Shape::Graphic(map.roads.iter().copied().chain(copy).collect());
    cheapest(copies, blocks, costs.repeat(2))
}
