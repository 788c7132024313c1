//! Arborescences with no given root.

use std::sync::Arc;

use crate::Objective;
use crate::graph::{Compact, IntoGraph};
use crate::model::{Grouping, Origin};
use crate::problem::Problem;
use crate::reduction::Shared;

/// Arcs `[from, to]` that form no cycle, of which at most one enters each vertex. The vertices that
/// none enters are the roots.
///
/// A largest branching has the fewest roots. So the default, `MinWeightMaxSize`, is the cheapest
/// arborescence over all roots wherever one root reaches everything. `MaxWeight` is the heaviest
/// branching of any size; for the lightest, negate the weights.
///
/// ```
/// use matrisect::problems::branching;
///
/// let ring = branching([[0, 1], [1, 2], [2, 0]]).weights_from([1, 9, 2]).solve()?;
/// assert_eq!((ring.chosen(), ring.obstacle()), (&[0, 2][..], None));
///
/// let funnel = branching([[0, 2], [1, 2]]).solve()?;
/// assert_eq!(funnel.obstacle().expect("there are two roots").groups(), [[0], [1]]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn branching<Form>(graph: impl IntoGraph<Form>) -> Problem<Sources> {
    Compact::directed(graph.into_graph()).map_or_else(Problem::failed, |graph| {
        let heads = Shared::new(graph.edges.iter().map(|&[_, to]| to).collect());
        let parents = Grouping::at_most(Origin::Parents, heads, vec![1; graph.names.len()].into());
        let model = graph.forests(vec![parents]);
        Problem::new(Ok(model), Arc::new(()), Objective::MinWeightMaxSize, move |evidence| {
            let groups = graph.sources(&vec![true; graph.names.len()], &evidence.task.allowed);
            (groups.len() > 1).then_some(Sources { groups })
        })
    })
}

/// Two or more disjoint sets of vertices that no arc enters, each of which needs a root. A largest
/// branching has no other root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sources {
    groups: Vec<Vec<usize>>,
}

impl Sources {
    /// The vertices of each set, ascending. Any of them can be its root.
    pub fn groups(&self) -> &[Vec<usize>] {
        &self.groups
    }
}
