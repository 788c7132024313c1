//! Checks that an oracle is a matroid, and that its rank, its held set, its keyed base and its
//! structure agree with it.
//!
//! Every solve and every verification puts a shorter test of the axioms to a user's own oracles. The
//! checks here are meant for tests, on instances of up to a few hundred elements. Each is decided by its
//! seed, so run several seeds on several instances. A failure is a proof and comes with a witness;
//! a pass is only evidence, except where a check says that it tries every set.
//!
//! ```
//! use matrisect_oracle::axioms::{Violation, check_independence};
//! use matrisect_oracle::from_fn;
//!
//! // The matchings of a path of three edges are not a matroid.
//! let matchings = from_fn(3, |set| set.len() < 2 || !set.contains(&1));
//! let Err(Violation::NoAugmentation { smaller, larger, .. }) = check_independence(&matchings, 0)
//! else {
//!     panic!("the middle edge cannot be extended");
//! };
//! assert_eq!((smaller, larger), (vec![1], vec![0, 2]));
//! ```

mod held_set;
mod independence;
mod keyed;
mod own;
mod structure;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Element, MAX_ELEMENTS, Matroid};
pub use held_set::check_held_set;
pub use independence::{check_independence, check_rank};
pub use keyed::check_keyed_base;
pub use own::OwnOracleTest;
pub use structure::check_structure;

/// What a check found, with the sets that show it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// The ground set is larger than [`MAX_ELEMENTS`].
    #[error("{size} elements are more than the limit of {MAX_ELEMENTS}")]
    #[non_exhaustive]
    TooManyElements {
        /// The size of the ground set.
        size: usize,
    },
    /// The empty set is dependent.
    #[error("the empty set is dependent")]
    EmptySetDependent,
    /// One set got two answers, in two orders or at two times.
    #[error("{accepted:?} is independent, but the same set as {rejected:?} is not")]
    #[non_exhaustive]
    Unstable {
        /// The set as it was accepted.
        accepted: Vec<Element>,
        /// The set as it was rejected.
        rejected: Vec<Element>,
    },
    /// An independent set has a dependent subset.
    #[error("{} is independent, but its subset {} is not", listed(.set, .subset), listed(.subset, .set))]
    #[non_exhaustive]
    DependentSubset {
        /// The independent set.
        set: Vec<Element>,
        /// The dependent subset.
        subset: Vec<Element>,
    },
    /// An independent set can take no element of a larger one.
    #[error(
        "{} and {} are independent, but the first can take no element of the second", listed(.smaller, .larger), listed(.larger, .smaller)
    )]
    #[non_exhaustive]
    NoAugmentation {
        /// The set that cannot grow.
        smaller: Vec<Element>,
        /// The larger independent set.
        larger: Vec<Element>,
    },
    /// A rank is not the size of a maximal independent subset.
    #[error(
        "the rank of {set:?} is given as {stated}, but {base:?} is a maximal independent subset"
    )]
    #[non_exhaustive]
    WrongRank {
        /// The set.
        set: Vec<Element>,
        /// The rank that the oracle gave.
        stated: usize,
        /// A maximal independent subset of another size.
        base: Vec<Element>,
    },
    /// A held set gave an answer that plain independence does not.
    #[error("holding {held:?}, {} {fault}", calls.last().map_or("", String::as_str))]
    #[non_exhaustive]
    WrongHeldSet {
        /// Every call since the held set was made, to replay. The last is the one at fault.
        calls: Vec<String>,
        /// What it should have held at that call.
        held: Vec<Element>,
        /// What was wrong with the answer.
        fault: String,
    },
    /// A keyed base gave an answer that plain independence does not.
    #[error("holding {held:?} under the keys {keys:?}, {} {fault}", calls.last().map_or("", String::as_str))]
    #[non_exhaustive]
    WrongKeyedBase {
        /// Every call since it was made, that one included, to replay. The last is at fault.
        calls: Vec<String>,
        /// What it should have held at that call.
        held: Vec<Element>,
        /// The keys at that call.
        keys: Vec<i128>,
        /// What was wrong with the answer.
        fault: String,
    },
    /// A structure has the wrong number of elements, or a number that is out of range.
    #[error("the structure does not describe {size} elements, or has a number out of range")]
    #[non_exhaustive]
    MalformedStructure {
        /// The size of the ground set.
        size: usize,
    },
    /// A structure and its matroid disagree about a set.
    #[error("{set:?} is {}dependent, but not so in the structure", if *.is_independent { "in" } else { "" })]
    #[non_exhaustive]
    WrongStructure {
        /// The set.
        set: Vec<Element>,
        /// What the matroid says of it.
        is_independent: bool,
    },
}

impl Violation {
    /// The sets that show a failure of the axioms, in the order of the message.
    pub fn sets(&self) -> Vec<&[Element]> {
        match self {
            Self::EmptySetDependent => vec![&[]],
            Self::Unstable { accepted: one, rejected: other }
            | Self::DependentSubset { set: one, subset: other }
            | Self::NoAugmentation { smaller: one, larger: other } => vec![one, other],
            _ => Vec::new(),
        }
    }
}

/// An ascending `set` for a message. Of a long one, only what the `other` lacks is listed.
fn listed(set: &[Element], other: &[Element]) -> String {
    const MOST_LISTED: usize = 30;
    if set.len().max(other.len()) <= MOST_LISTED {
        return format!("{set:?}");
    }
    let own = Vec::from_iter(set.iter().filter(|element| other.binary_search(element).is_err()));
    let more = match own.len().saturating_sub(MOST_LISTED) {
        0 => String::new(),
        more => format!(", {more} more"),
    };
    let (shown, shared) = (&own[..own.len().min(MOST_LISTED)], set.len() - own.len());
    format!("({shown:?}{more} and the {shared} elements that both have)")
}

/// The seeded choices of one check.
struct Sampler {
    rng: ChaCha8Rng,
    size: usize,
}

impl Sampler {
    fn new(matroid: &dyn Matroid, seed: u64) -> Result<Self, Violation> {
        match matroid.size() {
            size if size > MAX_ELEMENTS => Err(Violation::TooManyElements { size }),
            size => Ok(Self { rng: ChaCha8Rng::seed_from_u64(seed), size }),
        }
    }

    fn shuffled(&mut self, elements: impl IntoIterator<Item = Element>) -> Vec<Element> {
        let mut elements = Vec::from_iter(elements);
        elements.shuffle(&mut self.rng);
        elements
    }

    /// Up to `most` of `elements`, in random order.
    fn some(&mut self, elements: impl IntoIterator<Item = Element>, most: usize) -> Vec<Element> {
        let mut elements = self.shuffled(elements);
        elements.truncate(self.rng.random_range(0..=most.min(elements.len())));
        elements
    }
}

fn with(set: &[Element], element: Element) -> Vec<Element> {
    [set, &[element]].concat()
}

fn without(set: &[Element], left_out: &[Element]) -> Vec<Element> {
    set.iter().copied().filter(|element| !left_out.contains(element)).collect()
}

fn sorted(mut set: Vec<Element>) -> Vec<Element> {
    set.sort_unstable();
    set
}

/// Extends `set` by each of `order` that keeps it independent.
fn extend_greedily(
    matroid: &dyn Matroid,
    mut set: Vec<Element>,
    order: &[Element],
) -> Vec<Element> {
    for &element in order {
        set.push(element);
        if !matroid.is_independent(&set) {
            set.pop();
        }
    }
    set
}
