//! Blikstad's approximation (Algorithm 6) and the exact algorithms built on it (Algorithm 7).

use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::reachability::Categorization;
use matrisect_exchange::{Guarantee, Options, Parameter, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use super::phases::{approximate, run_phases};
use crate::paths::parameters::{log, power, root};
use crate::paths::stages::{Probes, after_greedy, finish_exactly};

/// In each phase, refines three layers at a time until a partial augmenting set is nearly maximal,
/// completes it along valid paths, and augments along it.
///
/// It reads the parameter [`RefineGap`](Parameter::RefineGap), by default √(r / log r).
///
/// - **Guarantee:** at least (1 − ε) of the optimum.
/// - **Cost:** O(n √(r log r) / ε) independence queries.
/// - **Source:** Blikstad, *Breaking O(nr) for Matroid Intersection*, 2021, Algorithms 1 to 6.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, blikstad_approx};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(blikstad_approx(&workers, &tasks, Options::new().epsilon(0.2))?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn blikstad_approx(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    approximate("blikstad-approx", augment_by_maximal_sets, [first, second], options)
}

/// Runs [`blikstad_approx`] with ε = r^(−1/4), goes on with shortest paths up to r^(3/4) arcs, and
/// finds the few longer ones by a heavy/light search that samples to tell the heavy elements.
///
/// It reads the parameters [`ApproximationDistance`](Parameter::ApproximationDistance),
/// [`RefineGap`](Parameter::RefineGap), [`LongPathDistance`](Parameter::LongPathDistance),
/// [`HeavyDegree`](Parameter::HeavyDegree) and [`Samples`](Parameter::Samples).
///
/// - **Guarantee:** exact, whatever the seed.
/// - **Cost:** O(n r^(3/4) log n) independence queries with high probability.
/// - **Source:** Blikstad, *Breaking O(nr) for Matroid Intersection*, 2021, Algorithm 7.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, blikstad_randomized};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(blikstad_randomized(&workers, &tasks, Options::new().seed(7))?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn blikstad_randomized(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    exact("blikstad-randomized", Categorization::Sampling, [first, second], options)
}

/// Like [`blikstad_randomized`], with shortest paths up to r^(5/6) arcs and a heavy/light search
/// that keeps out-neighbours of least weight in place of sampling.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(n r^(5/6) log n) independence queries.
/// - **Source:** Blikstad, *Breaking O(nr) for Matroid Intersection*, 2021, Algorithm 7 and note 18.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, blikstad_deterministic};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(blikstad_deterministic(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn blikstad_deterministic(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    exact("blikstad-deterministic", Categorization::LeastWeight, [first, second], options)
}

/// Algorithm 6 for one distance after another, until no path has at most `longest` arcs.
fn augment_by_maximal_sets<M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    probes: &mut Probes<'_, M>,
    layers: &mut Layers,
    longest: usize,
) -> Reach {
    run.emit_stage("augmenting-sets");
    let rank = probes[0].members().len();
    let gap = run.parameter(Parameter::RefineGap).unwrap_or(root(rank as f64 / log(rank), 2));
    run_phases(run, probes, layers, longest, |run, [first, second], _, mut partial| {
        partial.refine_until(run, gap, |partial, run| partial.refine(run, first, second));
        // B(1) will never be wider than now, so after that many paths no last search is needed.
        for _ in 0..partial.gap() {
            if !partial.refine_path(run, first, second) {
                break;
            }
        }
        if let Some(set) = partial.to_augmenting_set(run, first, second) {
            set.augment(run, first, second);
            run.emit_phase(first.members().len());
        }
    })
}

/// Algorithm 7.
fn exact(
    name: &'static str,
    categorization: Categorization,
    matroids: [&dyn Matroid; 2],
    options: Options<'_>,
) -> Result<Solution, Error> {
    after_greedy(name, Guarantee::Exact, matroids, options, |run, probes, layers| {
        let rank = probes[0].members().len();
        // The approximation is good enough once the distance is 2 / ε.
        let distance =
            run.parameter(Parameter::ApproximationDistance).unwrap_or(2 * root(rank as f64, 4));
        (augment_by_maximal_sets(run, probes, layers, distance - 1) == Reach::Limit)
            .then_some(())?;
        // Note 18 leaves the distance at r^(3/4), where r^(1/4) deterministic searches of n r^(2/3)
        // queries each would pass the bound of Theorem 2.
        let longest = if categorization == Categorization::Sampling {
            root(power(rank, 3), 4)
        } else {
            root(power(rank, 5), 6)
        };
        finish_exactly(run, probes, layers, longest, categorization)
    })
}
