//! The engine that is tuned for time on native held sets.

mod bidding;
mod forests;
mod peeling;
mod rotating;
mod state;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use forests::Forests;
use state::State;

/// The phases before the first auction or rotation. Most instances need fewer in all.
const FIRST_PATIENCE: u64 = 12;

/// The fastest way to a largest common independent set when both matroids have native held sets.
///
/// After a greedy start that takes coloops first, each phase grows search forests from the
/// sources and the sinks of the exchange graph, and augments along all the disjoint paths on which
/// they meet. If the phases drag on, an auction or a rotation of free places moves many elements
/// through the same large circuits.
///
/// It also runs on a black box, but there it asks far more questions than the named algorithms,
/// and polls the stop signal only between whole searches.
///
/// - **Guarantee:** exact.
/// - **Cost:** a phase searches from each element at most once. There can be r phases; the
///   benchmark instances take fewer than a dozen.
///
/// ```
/// use matrisect_families::{Graphic, Partition};
/// use matrisect_unweighted::{Options, engine};
///
/// let forest = Graphic::new([[0, 1], [1, 2], [0, 2], [2, 3]]);
/// let colours = Partition::new([0, 1, 2, 0]);
/// assert_eq!(engine(&forest, &colours, Options::new())?.elements(), [1, 2, 3]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn engine(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let mut run = Run::start("engine", first, second, options)?;
    let matroids = [first, second];
    let mut state = State::greedy(&run, matroids, run.warm_start());
    run.emit_greedy(state.size);
    let mut forests = Forests::new(run.size());
    let (mut cover, mut phases, mut patience) = (None, 0, FIRST_PATIENCE);
    while cover.is_none() && !run.should_stop() {
        if phases == patience {
            if let Some(enlarged) = bidding::enlarge(&run, matroids, &state, patience) {
                run.emit_stage("auction");
                if enlarged.len() > state.size {
                    state = State::greedy(&run, matroids, &enlarged);
                }
            } else {
                run.emit_stage("rotation");
                rotating::enlarge(&run, &mut state, patience);
            }
            patience *= 2;
        }
        cover = forests.phase(&run, &mut state);
        phases += 1;
        run.count(std::mem::take(&mut state.queries));
        run.emit_phase(state.size);
        if state.size > run.size() {
            run.contradict("the set grows without end");
        }
    }
    run.count(state.queries);
    let elements = state.elements();
    drop((state, forests));
    run.finish(Guarantee::Exact, elements, cover)
}
