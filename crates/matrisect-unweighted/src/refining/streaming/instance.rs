//! Streaming the elements of matroids that are in memory.

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::stream::{HeldStack, StreamMatroid};
use matrisect_oracle::{Element, Error, HeldSet, Matroid, Solution, hold};

use super::{NAME, StreamError, solver};

/// Runs [`solve_stream`](crate::solve_stream) over the elements `0..n`, with those of the warm
/// start first. The trace has the passes and the elements held.
///
/// - **Guarantee:** at least (2/3 − ε) of the optimum.
/// - **Cost:** at most 4/ε + 3 passes, and O(n/ε² + r log r) independence queries: an element may
///   be tried against every snapshot in every pass.
/// - **Source:** Terao, *Deterministic (2/3 − ε)-Approximation of Matroid Intersection using
///   Nearly-Linear Independence-Oracle Queries*, 2024, section 6.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, terao_streaming};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(terao_streaming(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn terao_streaming(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let mut run = Run::start(NAME, first, second, options)?;
    let warm = Error::check_subset("the warm start", run.warm_start(), run.size())?;
    let mut order = run.warm_start().to_vec();
    order.extend((0..run.size()).filter(|&element| !warm[element]));
    let (found, spanning) =
        match solver::solve(&mut run, &order[..], [&Numbered(first), &Numbered(second)]) {
            Ok(found) => found,
            Err(StreamError::Solver(error)) => return Err(error),
            Err(StreamError::Changed { .. }) => unreachable!("a borrowed slice cannot change"),
        };
    let mut chosen = found.into_elements();
    if chosen.len() < run.warm_start().len() {
        // Stopped before the first pass had read the warm start.
        chosen = run.warm_start().to_vec();
    }
    run.keep(&chosen);
    let span = |positions: &Vec<u64>| {
        let mut probe = run.probe(first);
        let in_time = positions.iter().take_while(|_| !run.should_stop());
        in_time.for_each(|&at| probe.insert(order[at as usize]));
        run.certifying_span(&mut probe)
    };
    let wanted = spanning.iter().filter(|_| run.certifies(Guarantee::Approximate));
    let covers = Vec::from_iter(wanted.map(span));
    run.finish(Guarantee::Approximate, chosen, covers)
}

/// A matroid whose streamed elements carry nothing but their numbers.
struct Numbered<'m>(&'m dyn Matroid);

impl StreamMatroid<Element> for Numbered<'_> {
    fn is_independent(&self, set: &[&Element]) -> bool {
        self.0.is_independent(&set.iter().map(|&&element| element).collect::<Vec<_>>())
    }

    fn native_held_stack(&self) -> Option<Box<dyn HeldStack<Element> + '_>> {
        Some(Box::new(Held(hold(self.0))))
    }
}

struct Held<'m>(Box<dyn HeldSet + 'm>);

impl HeldStack<Element> for Held<'_> {
    fn can_push(&mut self, &element: &Element) -> bool {
        self.0.can_insert(element)
    }

    fn push(&mut self, &element: &Element) {
        self.0.insert(element);
    }

    fn pop(&mut self, &element: &Element) {
        self.0.remove(element);
    }
}
