//! One augmenting path in o(n r) independence queries, however long it is.
//!
//! A binary search finds the arcs at an element outside S, but not those at a member, so a plain
//! search pays n queries for each layer. This one grows a set F of elements that s is known to
//! reach. An element outside S and F is *heavy* if it is a sink or has at least h arcs to members
//! outside F, and *light* otherwise. The arcs of the light elements are few enough to list, and
//! with that list a search can run backwards from the heavy ones to F. Each such search reaches a
//! sink or adds h members to F. The graph is described in [`layers`](crate::layers).
//!
//! [`find_path`] runs the whole procedure, and [`Search`] and [`shorten`] are its steps. From
//! Blikstad, van den Brand, Mukhopadhyay and Nanongkai, *Breaking the Quadratic Barrier for Matroid
//! Intersection*, 2021, sections 3 and 5.
//!
//! ```
//! use matrisect_exchange::reachability::{Categorization, Outcome, find_path};
//! use matrisect_exchange::{Options, Run};
//! use matrisect_families::Partition;
//!
//! let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
//! let mut run = Run::start("example", &workers, &tasks, Options::new())?;
//! let (mut first, mut second) = (run.probe(&workers), run.probe(&tasks));
//! first.insert(0);
//! second.insert(0);
//!
//! let mut rng = run.rng();
//! let outcome = find_path(&mut run, &mut first, &mut second, Categorization::Sampling, &mut rng);
//! assert_eq!(outcome, Outcome::Path(vec![2, 0, 1]));
//! # Ok::<(), matrisect_oracle::Error>(())
//! ```

mod least_weight;
mod sampling;
mod search;
mod shorten;

use matrisect_oracle::{Element, Matroid};
use rand::Rng;

use crate::event::Reachability;
use crate::{Event, Parameter, Probe, Run};
pub use search::Search;
pub use shorten::shorten;

/// How to tell the heavy elements from the light ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Categorization {
    /// By random experiments, with h = √r: O(n √r log n) queries a path with high probability.
    /// Chance affects only the cost.
    Sampling,
    /// By keeping h out-neighbours of each element, with h = r^(1/3): O(n r^(2/3) log r) queries.
    LeastWeight,
}

/// What a search for a path found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The elements of a path, in order.
    Path(Vec<Element>),
    /// There is no path, and this cover proves S largest.
    Cover(Vec<Element>),
    /// The run should stop.
    Stopped,
}

/// Finds a chordless augmenting path for the set that both probes hold: `Augmentation`,
/// Algorithm 3.6. It reads [`Parameter::HeavyDegree`] and [`Parameter::Samples`] from the run.
pub fn find_path(
    run: &mut Run<'_>,
    first: &mut Probe<'_, impl Matroid + ?Sized>,
    second: &mut Probe<'_, impl Matroid + ?Sized>,
    categorization: Categorization,
    rng: &mut impl Rng,
) -> Outcome {
    // The end of section 3.4 has these two the wrong way round.
    let root = if categorization == Categorization::Sampling { 2 } else { 3 };
    let heavy_degree = run.parameter(Parameter::HeavyDegree).unwrap_or_else(|| {
        (1_usize..).take_while(|degree| degree.pow(root) < first.members().len()).count() + 1
    });
    // An experiment hits a light element's neighbours with probability under 0.146, so a majority
    // of this many calls it heavy with probability under 1 / n².
    let log_size = run.size().next_power_of_two().ilog2() as usize;
    let samples = run.parameter(Parameter::Samples).unwrap_or(4 * log_size + 1);

    let mut search = Search::new(second, heavy_degree);
    loop {
        match categorization {
            Categorization::Sampling => search.categorize_by_sampling(run, second, samples, rng),
            Categorization::LeastWeight => search.categorize_by_weight(run, second),
        }
        let link = match search.reverse_search(run, first) {
            Outcome::Path(link) => link,
            end => return end,
        };
        if let Some(path) = search.extend(second, &link) {
            let Some(chordless) = shorten(first, second, &path) else { return Outcome::Stopped };
            let (before, after) = (path.len(), chordless.len());
            run.emit(|| Event::Reachability(Reachability::Shorten { before, after }));
            return Outcome::Path(chordless);
        }
    }
}
