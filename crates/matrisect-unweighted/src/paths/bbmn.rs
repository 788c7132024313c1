//! The first exact algorithms with o(n²) independence queries.

use matrisect_exchange::layers::Reach;
use matrisect_exchange::reachability::Categorization;
use matrisect_exchange::{Guarantee, Options, Parameter, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use super::parameters::{log, longest_path_for, power, root};
use super::stages::{Probes, after_greedy, augment_along_short_paths, finish_exactly};
use crate::refining::clssw::augment_by_pair_refining;

/// Approximates with augmenting sets, goes on with shortest paths up to about r^(3/4) arcs, and
/// finds the few longer ones by a heavy/light search that samples to tell the heavy elements.
///
/// It reads the parameters [`ApproximationDistance`](Parameter::ApproximationDistance),
/// [`RefineGap`](Parameter::RefineGap), [`LongPathDistance`](Parameter::LongPathDistance),
/// [`HeavyDegree`](Parameter::HeavyDegree) and [`Samples`](Parameter::Samples).
///
/// - **Guarantee:** exact, whatever the seed.
/// - **Cost:** O(n^(6/5) r^(3/5) log^(4/5) r) independence queries with high probability.
/// - **Source:** Blikstad, van den Brand, Mukhopadhyay and Nanongkai, *Breaking the Quadratic
///   Barrier for Matroid Intersection*, 2021, Algorithm 4.2 with section 5.1.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, bbmn_randomized};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(bbmn_randomized(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn bbmn_randomized(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    bbmn("bbmn-randomized", Categorization::Sampling, [first, second], options)
}

/// Like [`bbmn_randomized`], with shortest paths up to r^(5/6) arcs and a heavy/light search that
/// keeps out-neighbours of least weight in place of sampling.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(n r^(5/6) log r + n^(6/5) r^(3/5) log^(4/5) r) independence queries.
/// - **Source:** Blikstad, van den Brand, Mukhopadhyay and Nanongkai, *Breaking the Quadratic
///   Barrier for Matroid Intersection*, 2021, Algorithm 4.2 with section 5.2.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, bbmn_deterministic};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(bbmn_deterministic(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn bbmn_deterministic(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    bbmn("bbmn-deterministic", Categorization::LeastWeight, [first, second], options)
}

/// The first two stages of [`bbmn_randomized`], until the shortest path has 2 ⌈1 / ε⌉ arcs. For a
/// small ε its bound is below that of [`clssw_approx`](crate::clssw_approx).
///
/// It reads the parameters [`ApproximationDistance`](Parameter::ApproximationDistance) and
/// [`RefineGap`](Parameter::RefineGap).
///
/// - **Guarantee:** at least 1 − ε of the optimum, and the cover proves it.
/// - **Cost:** O(n^(6/5) r^(3/5) log^(4/5) r + n log r / ε) independence queries.
/// - **Source:** Blikstad, van den Brand, Mukhopadhyay and Nanongkai, *Breaking the Quadratic
///   Barrier for Matroid Intersection*, 2021, Remark 4.5.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, bbmn_approx};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(bbmn_approx(&workers, &tasks, Options::new().epsilon(0.2))?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn bbmn_approx(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let name = "bbmn-approx";
    after_greedy(name, Guarantee::Approximate, [first, second], options, |run, probes, layers| {
        let longest = longest_path_for(run.epsilon());
        let refined = approximation_limit(run, probes).min(longest);
        if augment_by_pair_refining(run, probes, layers, refined) == Reach::Limit
            && refined < longest
        {
            augment_along_short_paths(run, probes, layers, longest);
        }
        None
    })
}

/// The most arcs in a path that the first stage takes.
fn approximation_limit<M: Matroid + ?Sized>(run: &Run<'_>, probes: &Probes<'_, M>) -> usize {
    let rank = probes[0].members().len();
    // 1 / ε = (r² log r / n)^(1/5). Where that is at most 1, greedy has already done enough.
    let inverse = root(power(rank, 2) * log(rank) / run.size().max(1) as f64, 5);
    run.parameter(Parameter::ApproximationDistance).unwrap_or(2 * inverse) - 1
}

/// Algorithm 4.2.
fn bbmn(
    name: &'static str,
    categorization: Categorization,
    matroids: [&dyn Matroid; 2],
    options: Options<'_>,
) -> Result<Solution, Error> {
    after_greedy(name, Guarantee::Exact, matroids, options, |run, probes, layers| {
        let (rank, refined) = (probes[0].members().len(), approximation_limit(run, probes));
        (augment_by_pair_refining(run, probes, layers, refined) == Reach::Limit).then_some(())?;
        // d = √(r T / (n log r)), where one heavy/light search takes T queries.
        let longest = if categorization == Categorization::Sampling {
            let logs = log(run.size()) / log(rank);
            root(power(rank, 3) * logs * logs, 4)
        } else {
            root(power(rank, 5), 6)
        };
        finish_exactly(run, probes, layers, longest, categorization)
    })
}
