//! Bipartite matching and assignment: two partition matroids.

use std::sync::Arc;

use super::bipartite::{Bipartite, columns, parallel_pairs};
use super::model::{Grouping, Model, Origin};
use super::problem::Problem;
use super::statement::{Allowed, Statement};
use crate::{Error, Objective};

/// Pairs `[left, right]` of which no two share a vertex. The two sides are numbered apart, and the
/// numbers may be large and sparse.
///
/// ```
/// use matrisect::problems::matching;
/// use matrisect::{Objective, Weights};
///
/// let (pairs, costs) = ([[0, 0], [0, 1], [1, 0], [1, 1]], Weights::from([1, 2, 3, 9]));
/// let cheapest = matching(&pairs).weights(&costs).objective(Objective::MinWeightMaxSize).solve()?;
/// assert_eq!((cheapest.chosen(), cheapest.weight()), (&[1, 2][..], Some(&5.into())));
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn matching(pairs: &[[usize; 2]]) -> Problem<Bottleneck> {
    paired(Bipartite::new(columns(pairs), None, "capacities"))
}

/// A [`matching`] in which vertex `v` of side `s` takes up to `capacities[s][v]` partners. A pair
/// that is listed twice is still one partner: at most one of its listings is chosen.
///
/// ```
/// use matrisect::problems::capacitated_matching;
///
/// // Each of two papers wants two reviewers, and the first reviewer takes only one paper.
/// let bids = [[0, 0], [0, 1], [1, 0], [1, 1]];
/// let answer = capacitated_matching(&bids, [&[2, 2], &[1, 5]]).solve()?;
/// assert_eq!(answer.chosen().len(), 3);
/// let crowd = answer.obstacle().and_then(|why| why.left()).expect("a paper is short of one");
/// assert_eq!((crowd.neighbors(), crowd.other_pairs()), (&[0][..], &[1, 3][..]));
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn capacitated_matching(
    pairs: &[[usize; 2]],
    capacities: [&[usize]; 2],
) -> Problem<Bottleneck> {
    let capacities = capacities.map(|capacities| capacities.to_vec().into());
    paired(Bipartite::new(columns(pairs), Some(capacities), "capacities"))
}

pub(super) fn paired(graph: Result<Bipartite, Error>) -> Problem<Bottleneck> {
    graph.map(Arc::new).map_or_else(Problem::failed, |graph| {
        Problem::new(Ok(graph.model()), graph.clone(), Objective::MaxWeight, move |evidence| {
            let chosen = evidence.is_largest.then_some(&evidence.found.chosen)?;
            let distinct = graph.distinct(chosen, &evidence.task.allowed);
            Bottleneck::new([0, 1].map(|side| Crowd::find(&graph, side, chosen, &distinct)))
        })
    })
}

/// The fewest vertices that touch every pair, as those on the left and those on the right, given
/// the numbers of the pairs in a `largest` matching. By Kőnig's theorem they are as many as those.
///
/// ```
/// use matrisect::problems::{matching, vertex_cover};
///
/// let pairs = [[0, 0], [1, 0], [2, 1], [2, 2]];
/// assert_eq!(vertex_cover(&pairs, matching(&pairs).solve()?.chosen())?, [[2], [0]]);
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// # Errors
/// If `largest` is no matching, or a larger one exists.
pub fn vertex_cover(pairs: &[[usize; 2]], largest: &[usize]) -> Result<[Vec<usize>; 2], Error> {
    let graph = Bipartite::new(columns(pairs), None, "capacities")?;
    graph.check_largest(largest)?;
    let [near, far] = graph.reach(0, largest, &Allowed::default());
    Ok([graph.named(0, near.into_iter().map(|reached| !reached)), graph.named(1, far)])
}

impl Bipartite {
    /// The allowed pairs with only one listing of each, which is the chosen one if there is one.
    fn distinct(&self, chosen: &[usize], allowed: &Allowed) -> Allowed {
        let mut distinct = allowed.clone();
        let model = self.capacities.is_some().then(|| self.model());
        for mut same in model.iter().flat_map(|model| parallel_pairs(model, allowed)) {
            same.sort_by_key(|pair| chosen.binary_search(pair).is_err());
            distinct.forbid(self.len(), same.into_iter().skip(1));
        }
        distinct
    }
}

impl Statement for Bipartite {
    fn complete(&self, model: &mut Model, allowed: &Allowed) {
        // Rules may have put other limits in place of the capacities.
        let repeats = parallel_pairs(model, allowed);
        if !repeats.is_empty() {
            let (mut group_of, mut most) = (vec![0; self.len()], vec![1; repeats.len() + 1]);
            for (same, group) in repeats.iter().zip(1..) {
                same.iter().for_each(|&pair| group_of[pair] = group);
            }
            most[0] = usize::MAX;
            model.groupings.push(Grouping::at_most(Origin::Repeats, group_of.into(), most.into()));
        }
    }

    fn is_largest(&self, chosen: &[usize], allowed: &Allowed) -> bool {
        self.is_maximum(chosen, &self.distinct(chosen, allowed))
    }
}

/// Why some vertices stay unmatched, on one side or on both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bottleneck {
    crowds: [Option<Crowd>; 2],
}

impl Bottleneck {
    pub(super) fn new(crowds: [Option<Crowd>; 2]) -> Option<Self> {
        crowds.iter().any(Option::is_some).then_some(Self { crowds })
    }

    /// Why not every left vertex is matched, if one is not.
    pub fn left(&self) -> Option<&Crowd> {
        self.crowds[0].as_ref()
    }

    /// Why not every right vertex is matched, if one is not.
    pub fn right(&self) -> Option<&Crowd> {
        self.crowds[1].as_ref()
    }
}

/// Vertices of one side with too few neighbours, as in Hall's theorem. They outnumber their
/// neighbours by exactly the number of unmatched vertices on their side.
///
/// With capacities, theirs exceed those of the [`neighbors`](Self::neighbors) plus the number of
/// [`other_pairs`](Self::other_pairs), by exactly the places that stay empty on their side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crowd {
    vertices: Vec<usize>,
    neighbours: Vec<usize>,
    other_pairs: Vec<usize>,
}

impl Crowd {
    pub(super) fn new(vertices: Vec<usize>, neighbours: Vec<usize>) -> Self {
        Self { vertices, neighbours, other_pairs: Vec::new() }
    }

    /// Every cover that proves a matching largest leaves a crowd uncovered. This is the part that
    /// all those crowds share: what alternating paths reach from the vertices that have room.
    pub(super) fn find(
        graph: &Bipartite,
        side: usize,
        largest: &[usize],
        allowed: &Allowed,
    ) -> Option<Self> {
        let [near, far] = graph.reach(side, largest, allowed);
        let leads_elsewhere =
            |&pair: &usize| near[graph.end(pair, side)] && !far[graph.end(pair, 1 - side)];
        let other_pairs = largest.iter().copied().filter(leads_elsewhere).collect();
        let crowd = Self::new(graph.named(side, near), graph.named(1 - side, far));
        (!crowd.vertices.is_empty()).then_some(Self { other_pairs, ..crowd })
    }

    /// The vertices that some largest matching leaves out or with room, ascending.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// All their neighbours, ascending. With capacities, only those that are a limit to them.
    pub fn neighbors(&self) -> &[usize] {
        &self.neighbours
    }

    /// Their pairs with any other vertex, ascending, all of which are chosen. Without capacities
    /// there is none.
    pub fn other_pairs(&self) -> &[usize] {
        &self.other_pairs
    }
}
