//! The largest flow by itself, for problems without weights.

use std::fmt;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use super::matroid::{MatroidNetwork, is_sparse, sides};
use super::network::{self, Network};
use super::residual::Residual;
use super::task::Networks;
use super::{largest, start};
use crate::described::Described;

/// Two matroids whose [structures](Matroid::structure) make a largest common independent set a
/// maximum flow. It has the same certificate as [`matrisect_unweighted::engine`].
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_weighted::{LargestFlow, Options};
///
/// let regions = Partition::with_capacities([0, 0, 0, 1, 1], [2, 2])?;
/// let trades = Partition::with_capacities([0, 1, 1, 0, 0], [2, 2])?;
/// let quotas = LargestFlow::select(&regions, &trades)?.expect("both are blocks");
/// assert_eq!(quotas.solve(Options::new())?.elements(), [1, 2, 3, 4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LargestFlow<'a> {
    matroids: [&'a dyn Matroid; 2],
    described: [Option<Described<'a>>; 2],
    leader: usize,
}

impl<'a> LargestFlow<'a> {
    /// `None` unless each matroid is blocks or a network, perhaps truncated. Also `None` for many
    /// small nested blocks, where the general engine is faster.
    ///
    /// # Errors
    /// If the ground sets differ, or a structure does not fit its matroid.
    pub fn select(first: &'a dyn Matroid, second: &'a dyn Matroid) -> Result<Option<Self>, Error> {
        Error::check_sizes(first.size(), second.size())?;
        let (matroids, described) =
            ([first, second], [Described::new(first)?, Described::new(second)?]);
        let Some(Networks { leader }) = Networks::find(&described) else { return Ok(None) };
        let is_nested = sides(&described, leader).is_some_and(|sides| {
            sides.iter().all(MatroidNetwork::is_tree)
                && sides.iter().any(MatroidNetwork::has_arcs)
                && is_sparse(&sides)
        });
        Ok((!is_nested).then_some(Self { matroids, described, leader }))
    }

    /// A largest common independent set.
    ///
    /// # Errors
    /// If the options are invalid, or a matroid contradicts itself or its structure.
    pub fn solve(self, options: Options<'_>) -> Result<Solution, Error> {
        let mut run = Run::start("engine", self.matroids[0], self.matroids[1], options)?;
        run.emit_stage("flow");
        let (mut elements, mut cover) = (run.warm_start().to_vec(), None);
        if let Some(sides) = sides(&self.described, self.leader) {
            let mut segments = network::segments(&sides, |_| Some(0_i64));
            let (mut network, mut graph) =
                (Network::new(&sides, true, &mut segments), Residual::new());
            if start::route(&mut network, &mut graph, &elements, &run).is_ok() {
                let parts = largest::maximise(&mut network, &mut graph, &run).ok();
                cover = parts.map(|parts| largest::cover(&parts, &sides, self.leader));
                elements = network.elements();
            }
        }
        run.finish(Guarantee::Exact, elements, cover)
    }
}

impl fmt::Debug for LargestFlow<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("LargestFlow").finish_non_exhaustive()
    }
}
