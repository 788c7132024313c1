//! The textbook augmenting-path algorithm, kept plain as the reference for all the others.

use std::collections::VecDeque;

use matrisect_exchange::{Guarantee, Options, Probe, Run};
use matrisect_oracle::{Element, Error, Matroid, Solution};

use crate::greedy::start_greedily;
use crate::paths::stages::augment;

/// Augments along one shortest path of the exchange graph at a time, testing every arc alone.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(n r²) independence queries.
/// - **Source:** Edmonds, *Submodular Functions, Matroids, and Certain Polyhedra*, 1970.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, edmonds};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(edmonds(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn edmonds(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let mut run = Run::start("edmonds", first, second, options)?;
    let [mut first, mut second] = start_greedily(&mut run, first, second);
    let cover = loop {
        match search(&run, &mut first, &mut second) {
            Ok(path) => augment(&mut run, &mut first, &mut second, &path),
            Err(unreached) => break unreached,
        }
    };
    run.finish(Guarantee::Exact, first.members().as_slice().to_vec(), [cover])
}

/// Breadth-first search from the elements that are free in the first matroid to one that is free
/// in the second. The error is all that it did not reach.
fn search<'m>(
    run: &Run<'_>,
    first: &mut Probe<'m>,
    second: &mut Probe<'m>,
) -> Result<Vec<Element>, Vec<Element>> {
    let elements = || (0..run.size()).take_while(|_| !run.should_stop());
    let mut queue: VecDeque<_> =
        elements().filter(|&e| !first.contains(e) && first.can_insert(e)).collect();
    // A source is its own parent.
    let mut parents = vec![None; run.size()];
    queue.iter().for_each(|&source| parents[source] = Some(source));
    while let Some(tail) = queue.pop_front().filter(|_| !run.should_stop()) {
        let held = first.contains(tail);
        if !held && second.can_insert(tail) {
            let back = |&element: &Element| parents[element].filter(|&parent| parent != element);
            let mut path: Vec<_> = std::iter::successors(Some(tail), back).collect();
            path.reverse();
            return Ok(path);
        }
        let heads: Vec<_> = if held {
            elements().filter(|&element| !first.contains(element)).collect()
        } else {
            first.members().as_slice().to_vec()
        };
        for head in heads {
            if parents[head].is_some() || run.should_stop() {
                continue;
            }
            if if held {
                first.can_exchange(&[tail], &[head])
            } else {
                second.can_exchange(&[head], &[tail])
            } {
                parents[head] = Some(tail);
                queue.push_back(head);
            }
        }
    }
    Err((0..run.size()).filter(|&element| parents[element].is_none()).collect())
}
