//! Chekuri and Quanrud's approximation for the heaviest set.

mod plan;
mod scaled_splitting;
#[cfg(test)]
mod tests;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Objective, Solution, Weights};

use crate::weighted_run::Problem;
use plan::{Plan, Variant};
use scaled_splitting::ScaledSplitting;

/// Weight splitting in steps of a fixed share of the scale, with short augmenting paths only.
///
/// Where the search would go deeper, it is cut at its lightest layer, whose elements take a little
/// excess weight. The returned bound is the one that the final splitting proves, and the set has
/// at least 1 − ε of it.
///
/// - **Guarantee:** at least 1 − ε of the optimum, for [`Objective::MaxWeight`].
/// - **Cost:** O(n r log²(W/ε) / ε²) independence queries, where W is the ratio of the largest
///   weight to the least positive one.
/// - **Source:** Chekuri and Quanrud, *A Fast Approximation for Maximum Weight Matroid
///   Intersection*, 2016, Figure 2.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, chekuri_quanrud};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let (weights, options) = (Weights::from([900, 700, 500]), Options::new().epsilon(0.1));
/// let solution = chekuri_quanrud(&workers, &tasks, &weights, Objective::MaxWeight, options)?;
/// assert_eq!(solution.weight(), Some(1200));
/// assert!(solution.bound() < Some(1334));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, the objective is another, or the oracles
/// contradict themselves.
pub fn chekuri_quanrud(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    solve("chekuri-quanrud", Variant::Eager, [first, second], weights, objective, options)
}

/// [`chekuri_quanrud`] with no dependence on the range of the weights: an element is fixed in the
/// set or out of it once the scale is far below its weight.
///
/// - **Guarantee:** at least 1 − ε of the optimum and of the returned bound, for
///   [`Objective::MaxWeight`].
/// - **Cost:** O(n r log²(1/ε) / ε²) independence queries.
/// - **Source:** Chekuri and Quanrud, *A Fast Approximation for Maximum Weight Matroid
///   Intersection*, 2016, Figure 3.
///
/// ```
/// use matrisect_families::Uniform;
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, chekuri_quanrud_lazy};
///
/// let (any_two, any_three) = (Uniform::new(4, 2), Uniform::new(4, 3));
/// let weights = Weights::from([1, 1 << 60, 1 << 20, 1 << 40]);
/// let solution =
///     chekuri_quanrud_lazy(&any_two, &any_three, &weights, Objective::MaxWeight, Options::new())?;
/// assert_eq!(solution.elements(), [1, 3]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, the objective is another, or the oracles
/// contradict themselves.
pub fn chekuri_quanrud_lazy(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    solve("chekuri-quanrud-lazy", Variant::Lazy, [first, second], weights, objective, options)
}

fn solve(
    algorithm: &'static str,
    variant: Variant,
    matroids: [&dyn Matroid; 2],
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    if objective != Objective::MaxWeight {
        let solves = Objective::MaxWeight.name();
        return Err(Error::UnsupportedObjective { algorithm, objective, solves });
    }
    let problem = Problem::new(algorithm, matroids, weights, objective)?;
    let mut run = Run::start(algorithm, matroids[0], matroids[1], options)?;
    let plan = Plan::new(variant, run.epsilon(), weights.as_slice());
    let mut splitting = ScaledSplitting::new(&run, matroids, weights.as_slice(), &plan);
    for scale in &plan.scales {
        if run.should_stop() {
            break;
        }
        splitting.begin_scale(&mut run, scale);
        while splitting.level > scale.end && !run.should_stop() {
            splitting.iterate(&mut run, scale);
        }
        run.emit_phase(splitting.graph.members().len());
    }
    problem.finish(run, Guarantee::Approximate, splitting.into_answer())
}
