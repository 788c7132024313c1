//! The first approximation with augmenting sets, which refines two layers at a time.

use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::{Options, Parameter, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use super::phases::{approximate, run_phases};
use crate::paths::parameters::{log, root};
use crate::paths::stages::{Probes, augment_along_short_paths};

/// In each phase, refines two layers at a time until a partial augmenting set is nearly maximal,
/// augments along it, and finds the remaining paths of that length singly.
///
/// It reads the parameter [`RefineGap`](Parameter::RefineGap), by default √(n ε / log r).
///
/// - **Guarantee:** at least (1 − ε) of the optimum.
/// - **Cost:** O(n^1.5 √(log r) / ε^1.5) independence queries.
/// - **Source:** Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid Intersection*, 2019,
///   as Blikstad describes it in *Breaking O(nr) for Matroid Intersection*, 2021, section 3.1.1 and
///   notes 14 and 16.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, clssw_approx};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(clssw_approx(&workers, &tasks, Options::new().epsilon(0.2))?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn clssw_approx(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    approximate("clssw-approx", augment_by_pair_refining, [first, second], options)
}

/// The phases of [`clssw_approx`], until no path has at most `longest` arcs.
pub(crate) fn augment_by_pair_refining<M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    probes: &mut Probes<'_, M>,
    layers: &mut Layers,
    longest: usize,
) -> Reach {
    let inverse_epsilon = (longest / 2 + 1) as f64;
    let balanced = root(run.size() as f64 / (inverse_epsilon * log(probes[0].members().len())), 2);
    let gap = run.parameter(Parameter::RefineGap).unwrap_or(balanced);
    run_phases(run, probes, layers, longest, |run, probes, layers, mut partial| {
        run.emit_stage("augmenting-sets");
        let [first, second] = &mut *probes;
        partial.refine_until(run, gap, |partial, run| partial.refine_pairs(run, first, second));
        let Some(set) = partial.to_augmenting_set(run, first, second) else { return };
        set.augment(run, first, second);
        run.emit_phase(first.members().len());
        // With no gap the set was maximal (Lemma 19).
        if partial.gap() > 0 {
            augment_along_short_paths(run, probes, layers, layers.count() + 1);
        }
    })
}
