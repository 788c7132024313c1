//! Tu's exact algorithm for rank oracles.

mod largest;
mod padded;
mod refinement;
#[cfg(test)]
mod tests;

use matrisect_exchange::event::Weighted;
use matrisect_exchange::{Event, Guarantee, Options, Run, Sets};
use matrisect_oracle::{Error, Objective, Rank, Solution, Status, Weights};

use crate::weighted_run::{Answer, Problem};
use largest::largest_set;
use padded::Padded;
use refinement::refine;

/// Finds a largest set, and then halves the error of a weight splitting until none is left.
///
/// Each halving starts from the heaviest basis of either matroid. An auction brings the two close
/// together, and a few shortest paths make them equal. A stopped run returns the set of the last
/// scale that it finished.
///
/// - **Guarantee:** exact, for the three weighted objectives.
/// - **Cost:** O(n r^(3/4) log n log(r W)) rank queries.
/// - **Parameters:** [`Adjustments`](crate::Parameter::Adjustments), ⌊r^(3/4)⌋ by default and at
///   most r, and [`BufferSize`](crate::Parameter::BufferSize), ⌊√r⌋ by default.
/// - **Source:** Tu, *Subquadratic Weighted Matroid Intersection Under Rank Oracles*, 2022.
///
/// ```
/// use matrisect_families::{Graphic, Partition};
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, tu};
///
/// let graph = Graphic::new([[0, 1], [1, 2], [0, 2], [2, 3]]);
/// let (colours, costs) = (Partition::new([0, 1, 1, 2]), Weights::from([4, 7, 2, 5]));
/// let tree = tu(&graph, &colours, &costs, Objective::MinWeightMaxSize, Options::new())?;
/// assert_eq!((tree.elements(), tree.weight()), (&[0, 2, 3][..], Some(11)));
/// assert_eq!(tree.queries().independence, 0);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, the objective is not a weighted one, or the
/// oracles contradict themselves. Only the last can lead to [`Error::Overflow`].
pub fn tu(
    first: &dyn Rank,
    second: &dyn Rank,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let problem = Problem::new("tu", [first, second], weights, objective)?;
    let mut run = Run::start("tu", first, second, options)?;
    let largest = run.nest(run.warm_start(), |options| largest_set(first, second, options))?;
    run.keep(largest.elements());
    let padded = Padded::new([first, second], &problem, largest.size());
    let mut solution = padded.first_solution(largest.elements());
    if largest.status() != Status::Optimal {
        let answer = Answer { elements: padded.unpad(&solution), ..Answer::default() };
        return problem.finish(run, Guarantee::Exact, answer);
    }
    // Theorem 2.4.
    while solution.epsilon > 1 && !run.should_stop() {
        let exponent = solution.epsilon.ilog2() as i32 - 1 - padded.scale.ilog2() as i32;
        let basis = || Sets::of_set(&padded.unpad(&solution));
        run.emit_with_sets(|| Event::Weighted(Weighted::Scale { exponent }), basis);
        if let Some(finer) = refine(&mut run, &padded, &solution)? {
            solution = finer;
            let basis = padded.unpad(&solution);
            run.emit_phase_with_sets(basis.len(), || Sets::of_set(&basis));
        }
    }
    let answer = padded.answer(solution, largest.cover());
    problem.finish(run, Guarantee::Exact, answer)
}
