//! Cunningham's phases of shortest paths, with independence queries.

use matrisect_exchange::layers::Layers;
use matrisect_exchange::{Guarantee, Options};
use matrisect_oracle::{Error, Matroid, Solution};

use super::stages::Method;

/// Augments along shortest paths, finding arcs by binary search and keeping each element's
/// distance label from one augmentation to the next.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(n r log r) independence queries.
/// - **Source:** Cunningham, *Improved Bounds for Matroid Partition and Intersection Algorithms*,
///   1986, in the form of Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid
///   Intersection*, 2019.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, cunningham};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(cunningham(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn cunningham(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    Method::binary_search().solve("cunningham", Guarantee::Exact, [first, second], options)
}

/// Augments along a maximal batch of shortest paths in each phase (`batch-augment`), until the
/// shortest has 2 ⌈1 / ε⌉ arcs.
///
/// - **Guarantee:** at least 1 − ε of the optimum, and the cover proves it.
/// - **Cost:** O(n r / ε) independence queries.
/// - **Source:** Chekuri and Quanrud, *A Fast Approximation for Maximum Weight Matroid
///   Intersection*, 2016, section 2.2.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, cunningham_approx};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let solution = cunningham_approx(&workers, &tasks, Options::new().epsilon(0.25))?;
/// assert_eq!((solution.size(), solution.bound()), (2, Some(2)));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn cunningham_approx(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let batches = Method { update: Layers::update, next_path: Layers::next_path_by_scan };
    batches.solve("cunningham-approx", Guarantee::Approximate, [first, second], options)
}
