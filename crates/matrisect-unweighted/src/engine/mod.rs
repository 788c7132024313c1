//! The engine that is tuned for time on native held sets.

mod forests;
mod state;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Solution};

use forests::Forests;
use state::State;

/// The fastest way to a largest common independent set when both matroids have native held sets.
///
/// - **Guarantee:** exact.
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
    let mut state = State::greedy(&run, [first, second]);
    run.emit_greedy(state.size);
    let mut forests = Forests::new(run.size());
    let mut cover = None;
    while cover.is_none() && !run.should_stop() {
        cover = forests.phase(&run, &mut state);
        run.count(std::mem::take(&mut state.queries));
        run.emit_phase(state.size);
    }
    run.count(state.queries);
    let elements = state.elements();
    drop((state, forests));
    run.finish(Guarantee::Exact, elements, cover)
}
