//! The greedy algorithm, which is also where every other one starts.

use matrisect_exchange::{Guarantee, Options, Probe, Run};
use matrisect_oracle::{Error, Matroid, Solution};

/// Takes each element in turn if both matroids allow it.
///
/// - **Guarantee:** at least half the optimum.
/// - **Cost:** at most 2n independence queries.
///
/// ```
/// use matrisect_oracle::from_fn;
/// use matrisect_unweighted::{Options, greedy};
///
/// let (first, second) = (from_fn(4, |set| set.len() <= 3), from_fn(4, |set| !set.contains(&0)));
/// assert_eq!(greedy(&first, &second, Options::new())?.elements(), [1, 2, 3]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn greedy(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let mut run = Run::start("greedy", first, second, options)?;
    let [mut first, _] = start_greedily(&mut run, first, second);
    // What the first matroid spans has rank |S| there, and the second spans all the rest.
    let cover = run.certifies(Guarantee::Approximate).then(|| run.certifying_span(&mut first));
    run.finish(Guarantee::Approximate, first.members().as_slice().to_vec(), cover)
}

/// Probes of both matroids that hold the warm start, extended to a maximal common independent set.
pub(crate) fn start_greedily<'m, M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    first: &'m M,
    second: &'m M,
) -> [Probe<'m, M>; 2] {
    let [mut first, mut second] = hold_warm_start(run, [first, second]);
    for element in (0..run.size()).take_while(|_| !run.should_stop()) {
        if !first.contains(element) && first.can_insert(element) && second.try_insert(element) {
            first.insert(element);
        }
    }
    run.emit_greedy(first.members().len());
    [first, second]
}

/// Probes of both matroids that hold the warm start.
pub(crate) fn hold_warm_start<'m, M: Matroid + ?Sized>(
    run: &Run<'_>,
    matroids: [&'m M; 2],
) -> [Probe<'m, M>; 2] {
    matroids.map(|matroid| {
        let mut probe = run.probe(matroid);
        run.warm_start().iter().for_each(|&element| probe.insert(element));
        probe
    })
}
