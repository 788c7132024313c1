//! The greedy set for any objective, with the bound that each matroid gives alone.

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Element, Error, Matroid, Objective, Solution, Weights, heaviest_first};

use crate::weighted_run::{Answer, Problem};

/// Takes each element that both matroids accept, the best first. `weights` may be empty for
/// [`Objective::MaxSize`].
///
/// - **Guarantee:** half of the greatest weight, or half of the largest size.
/// - **Cost:** at most n queries to each matroid for the set, and 2n for the bound.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, greedy};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let found = greedy(&workers, &tasks, &Weights::from([5, 4, 3]), Objective::MaxWeight, Options::new())?;
/// assert_eq!((found.weight(), found.bound()), (Some(5), Some(8)));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, or the oracles contradict themselves.
pub fn greedy(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let problem = objective
        .is_weighted()
        .then(|| Problem::new("greedy", [first, second], weights, objective));
    let (problem, run) = (problem.transpose()?, Run::start("greedy", first, second, options)?);
    let gain = |element: Element| problem.map_or(1, |problem| problem.gain(element));
    let gains = Vec::from_iter((0..run.size()).map(gain));
    let useful =
        (0..run.size()).filter(|&element| objective.needs_max_size() || gains[element] > 0);
    // A black box is asked only about what the other matroid accepts.
    let mut order = [first, second];
    order.sort_by_key(|matroid| matroid.is_black_box());
    let [mut cheap, mut costly] = order.map(|matroid| run.probe(matroid));
    for element in heaviest_first(&gains, useful).take_while(|_| !run.should_stop()) {
        if cheap.can_insert(element) && costly.try_insert(element) {
            cheap.insert(element);
        }
    }
    let elements = cheap.members().as_slice().to_vec();
    let Some(problem) = problem else { return run.finish(Guarantee::Approximate, elements, None) };
    // Only a set that is known to be largest has a bound among the sets of its size.
    let mut wholes = [0, run.size()].into_iter().map(|end| Vec::from_iter(0..end));
    let is_filled = |cover: &Vec<Element>| run.cover_bound(cover) == Some(elements.len());
    let cover = objective.needs_max_size().then(|| wholes.find(is_filled)).flatten();
    problem.finish(run, Guarantee::Approximate, Answer { elements, cover, split: None })
}
