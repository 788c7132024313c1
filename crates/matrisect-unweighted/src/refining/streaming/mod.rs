//! Terao's approximation over a stream (section 6).

mod instance;
mod outcome;
mod reader;
mod solver;
mod stored;

use std::hash::Hash;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::stream::{Source, StreamMatroid};
use matrisect_oracle::{Objective, Solution, from_fn};

pub use instance::terao_streaming;
pub use outcome::{StreamError, StreamSolution};

const NAME: &str = "terao-streaming";

/// Finds a large common independent set among the elements of `source`, without holding them: the
/// algorithm of [`terao_streaming`](crate::terao_streaming), for input that is not in memory.
///
/// - **Guarantee:** at least (2/3 − ε) of the optimum, in any order of the elements. There is no
///   certificate, since a cover is as large as the stream.
/// - **Cost:** at most 4/ε + 3 passes, and memory for O((r₁ + r₂)/ε) elements, where r₁ and r₂ are
///   the ranks of the two matroids. Nothing is kept for an element that is not held.
/// - **Source:** Terao, *Deterministic (2/3 − ε)-Approximation of Matroid Intersection using
///   Nearly-Linear Independence-Oracle Queries*, 2024, section 6.
///
/// Elements are cloned when they are stored, and hashed to notice a source that changes. The
/// observer gets a [`Pass`](matrisect_exchange::event::Refining::Pass) event after each pass; its
/// `Start` event says 0 elements, as none is known by then. A warm start is ignored.
///
/// ```
/// use matrisect_families::stream::Partition;
/// use matrisect_unweighted::{Options, solve_stream};
///
/// let rows = [("ann", "wash"), ("ann", "dry"), ("bob", "wash")];
/// let workers = Partition::new(|row: &(&str, &str)| &row.0);
/// let tasks = Partition::new(|row: &(&str, &str)| &row.1);
/// let matching = solve_stream(&rows[..], &workers, &tasks, Options::new())?;
/// assert_eq!(matching.elements(), [("ann", "dry"), ("bob", "wash")]);
/// assert_eq!((matching.positions(), matching.passes()), (&[1, 2][..], 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the source fails or differs between passes, an option is invalid, or the oracles contradict
/// themselves.
pub fn solve_stream<S: Source<Item: Clone + Hash>>(
    source: S,
    first: &dyn StreamMatroid<S::Item>,
    second: &dyn StreamMatroid<S::Item>,
    options: Options<'_>,
) -> Result<StreamSolution<S::Item>, StreamError<S::Error>> {
    // The run sees no ground set, so the two questions that it counts for its last check of the
    // answer are put to the real matroids here.
    let unseen = from_fn(0, |_| true);
    let mut run = Run::start(NAME, &unseen, &unseen, options.warm_start(&[]))?;
    let (found, _) = solver::solve(&mut run, source, [first, second])?;
    let set: Vec<_> = found.elements.iter().collect();
    if !set.is_empty()
        && [first, second].iter().any(|it| !run.has_failed() && !it.is_independent(&set))
    {
        run.contradict("a set built from accepted exchanges is dependent");
    }
    let status = run.status(Guarantee::Approximate, false);
    let counted =
        run.deliver(Solution::new(Objective::MaxSize, status, (0..set.len()).collect()))?;
    Ok(StreamSolution { status, queries: counted.queries(), ..found })
}
