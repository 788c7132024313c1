//! The engine for a largest set. It runs on any two matroids: tuned for time on native held sets,
//! and for questions behind a black box ([`black_box`]).
//!
//! It ends only when a phase of [`forests`] finds no augmenting path, and what that search reached
//! is then a cover whose ranks add up to the set's size. [`peeling`], [`bidding`] and [`rotating`]
//! only enlarge the set sooner.
//!
//! - **Invariant:** the set is independent in both matroids, maximal, and never shrinks.
//! - **Bound:** each phase but the last augments, so there are at most r + 1, of n searches each.
//!   Rotations and auctions come at doubling intervals, with work in proportion to the phases so far.

mod bidding;
mod black_box;
mod forests;
mod peeling;
mod rotating;
mod state;

use matrisect_exchange::layers::Layers;
use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Element, Error, HeldSet, Matroid, Rank, Solution, hold};

use crate::paths::stages::Method;
use forests::Forests;
use peeling::maximal_state;

const NAME: &str = "engine";
/// The phases before the first rotation. Most instances need fewer in all.
const PHASES_BEFORE_ROTATION: u64 = 12;
/// The phases in which the search may end before an auction, which costs more, follows.
const PHASES_AFTER_ROTATION: u64 = 4;

/// A largest common independent set, tuned for time when both matroids have native held sets, and
/// for few independence questions when one is a black box.
///
/// After a greedy start that takes coloops first, each phase grows search forests from the
/// sources and the sinks of the exchange graph, and augments along all the disjoint paths on which
/// they meet. If the phases drag on, a rotation of free places and then an auction move many
/// elements through the same large circuits.
///
/// Behind a black box it runs the phases of [`cunningham`](crate::cunningham), and refines as
/// [`blikstad_approx`](crate::blikstad_approx) does where one stalls. Once they cost more than
/// that would, it [learns the circuits](matrisect_exchange::heaviest_by_learning).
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
    let run = Run::start(NAME, first, second, options)?;
    match first.native_held_set().and_then(|held| Some([held, second.native_held_set()?])) {
        Some(held) => natively(run, [first, second], held),
        None => black_box::solve(run, [first, second], &Method::binary_search(), true),
    }
}

/// Like [`engine`], but may ask a black box for ranks. One such question rules many elements out
/// of a layer, which on long paths saves most of the questions.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_oracle::RankOnly;
/// use matrisect_unweighted::{Options, engine_with_rank};
///
/// let [workers, tasks] = [[0, 0, 1], [0, 1, 0]].map(Partition::new).map(RankOnly::new);
/// assert_eq!(engine_with_rank(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn engine_with_rank(
    first: &dyn Rank,
    second: &dyn Rank,
    options: Options<'_>,
) -> Result<Solution, Error> {
    Error::check_sizes(first.size(), second.size())?;
    let in_groups = Method { update: Layers::update_in_groups, next_path: Layers::next_path };
    // Only the first matroid is asked about groups, so that must be a black box.
    let Some(first_held) = first.native_held_set() else {
        let run = Run::start(NAME, first, second, options)?;
        return black_box::solve(run, [first, second], &in_groups, false);
    };
    if let Some(second_held) = second.native_held_set() {
        let run = Run::start(NAME, first, second, options)?;
        return natively(run, [first, second], [first_held, second_held]);
    }
    let run = Run::start(NAME, second, first, options).map_err(|error| match error {
        Error::Dependent { list, matroid } => {
            Error::Dependent { list, matroid: if matroid == "first" { "second" } else { "first" } }
        }
        other => other,
    })?;
    let swapped = black_box::solve(run, [second, first], &in_groups, false)?;
    let outside = |cover: &[Element]| {
        (0..first.size()).filter(|element| cover.binary_search(element).is_err()).collect()
    };
    let cover = swapped.cover().map(outside);
    Ok(swapped.with_cover(cover))
}

/// A held set can be costly to make, so those that showed the matroids native are used.
fn natively<'m>(
    mut run: Run<'_>,
    matroids: [&'m dyn Matroid; 2],
    held: [Box<dyn HeldSet + 'm>; 2],
) -> Result<Solution, Error> {
    let mut state = maximal_state(&run, held, run.warm_start());
    run.emit_greedy(state.size);
    let mut forests = Forests::new(run.size());
    let (mut cover, mut phases, mut next_rotation) = (None, 0, PHASES_BEFORE_ROTATION);
    let mut gain = 0;
    while cover.is_none() && !run.should_stop() {
        if phases == next_rotation {
            run.emit_stage("rotation");
            rotating::enlarge(&run, &mut state, next_rotation, gain);
        } else if phases == next_rotation + PHASES_AFTER_ROTATION {
            if let Some(enlarged) = bidding::enlarge(&run, matroids, &state, next_rotation) {
                run.emit_stage("auction");
                if enlarged.len() > state.size {
                    state = maximal_state(&run, matroids.map(hold), &enlarged);
                }
            }
            next_rotation *= 2;
        }
        let size_before = state.size;
        cover = forests.phase(&run, &mut state);
        (phases, gain) = (phases + 1, state.size - size_before);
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
