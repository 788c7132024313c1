//! Phases of shortest paths with rank queries, which find the arcs at a member by binary search.

use matrisect_exchange::layers::Layers;
use matrisect_exchange::{Guarantee, Options};
use matrisect_oracle::{Error, Rank, Solution};

use super::stages::Method;

/// In each phase, finds the distance layers and then a maximal batch of shortest paths, by a
/// depth-first search that deletes dead ends.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(n √r log n) queries. One that needs only a yes or no is asked, and counted, as an
///   independence query.
/// - **Source:** Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid Intersection*, 2019.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, clssw_rank};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(clssw_rank(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn clssw_rank(
    first: &dyn Rank,
    second: &dyn Rank,
    options: Options<'_>,
) -> Result<Solution, Error> {
    by_rank().solve("clssw-rank", Guarantee::Exact, [first, second], options)
}

/// Runs the phases of [`clssw_rank`] until the shortest path has 2 ⌈1 / ε⌉ arcs.
///
/// - **Guarantee:** at least 1 − ε of the optimum, and the cover proves it.
/// - **Cost:** O(n log n / ε) queries, rank and independence together.
/// - **Source:** Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid Intersection*, 2019.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, clssw_rank_approx};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let solution = clssw_rank_approx(&workers, &tasks, Options::new().epsilon(0.25))?;
/// assert_eq!((solution.size(), solution.bound()), (2, Some(2)));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn clssw_rank_approx(
    first: &dyn Rank,
    second: &dyn Rank,
    options: Options<'_>,
) -> Result<Solution, Error> {
    by_rank().solve("clssw-rank-approx", Guarantee::Approximate, [first, second], options)
}

fn by_rank<'m>() -> Method<'m, dyn Rank + 'm> {
    Method { update: Layers::update_by_rank, next_path: Layers::next_path_by_rank }
}
