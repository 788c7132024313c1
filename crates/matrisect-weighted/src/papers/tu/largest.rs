//! The largest set that the scaling starts from.

use matrisect_exchange::Options;
use matrisect_oracle::{Element, Error, HeldSet, Matroid, Queries, Rank, Solution};
use matrisect_unweighted::clssw_rank;

/// [`clssw_rank`], with every question put and counted as one for a rank. That includes those that
/// check its cover, since they too reach the oracle that way.
pub(super) fn largest_set(
    first: &dyn Rank,
    second: &dyn Rank,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let solution = clssw_rank(&ByRank(first), &ByRank(second), options.certificate(true))?;
    let (asked, mut queries) = (solution.queries(), Queries::default());
    queries.rank = asked.rank + asked.independence + asked.certificate;
    Ok(solution.with_queries(queries))
}

/// Like [`RankOnly`](matrisect_oracle::RankOnly), but keeps the native held set.
struct ByRank<'m>(&'m dyn Rank);

impl Matroid for ByRank<'_> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.0.native_held_set()
    }
}

impl Rank for ByRank<'_> {
    fn rank(&self, set: &[Element]) -> usize {
        self.0.rank(set)
    }
}
