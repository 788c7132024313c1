//! The instances of a sweep, and the orders of their elements.

use std::fmt;
use std::rc::Rc;

use matrisect::oracle::GreedyRank;
use matrisect::{Element, Error, Matroid, Objective, Options, Rank, Weights, unweighted};
use matrisect_testkit::workloads::{self, Workload};
use matrisect_testkit::{applied, long_paths, separating, wide_layers};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Point;

type Generator = fn(usize, usize, u64) -> Workload;

/// Those whose rank can be chosen, and then those that take it from their size.
const FAMILIES: &[(&str, Generator)] = &[
    ("fan", |n, r, _| separating::fans(n, (r / 2).min(n.isqrt()), 1)),
    ("small-fans", |n, r, _| separating::small_fans(n, r)),
    ("tail", |n, r, _| separating::tail(n, r)),
    ("long-staircase", |n, r, _| separating::long_staircase(n, r)),
    ("decoys", |n, r, _| separating::wide_decoys(n, r)),
    ("thick-path", |n, r, _| separating::thick_path(n, r)),
    ("thick-tail", |n, r, _| separating::thick_tail(n, r)),
    ("dense-rainbow", workloads::dense_rainbow),
    ("rainbow", |n, _, seed| workloads::rainbow(n, seed)),
    ("matching", |n, _, seed| workloads::matching(n, seed)),
    ("matching-mesh", |n, _, seed| applied::matching_mesh(n, seed)),
    ("two-forests", |n, _, seed| workloads::two_forests(n, seed)),
    ("staircase", |n, _, seed| workloads::staircase(n, seed)),
    ("corridor", |n, _, seed| long_paths::corridor(n, seed)),
    ("corridors", |n, _, seed| long_paths::corridor_staircase(n, seed)),
    ("half-greedy", |n, _, seed| wide_layers::half_greedy(n, seed)),
    ("rainbow-weighted", |n, _, seed| workloads::rainbow_weighted(n, seed)),
    ("assignment", |n, _, seed| workloads::assignment(n, seed)),
    ("arborescence", |n, _, seed| workloads::arborescence(n, seed)),
    ("budgeted-tree", |n, _, seed| applied::budgeted_tree(n, seed)),
    ("assignment-ratings", |n, _, seed| applied::assignment_ratings(n, seed)),
    ("fair-selection", |n, _, seed| applied::fair_selection(n, seed)),
    ("two-cheap-trees", |n, _, seed| applied::two_cheap_trees(n, seed)),
    ("two-forests-weighted", |n, _, seed| workloads::two_forests_weighted(n, seed)),
];

/// How the elements of an instance are numbered. Every algorithm takes them in that order, and most
/// begin with a greedy pass, so the order decides how much work is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// As the family lists them. A hard family lists first a set that traps greedy.
    Given,
    /// At random, but starting from the greedy set of the given order. It keeps the trap, and takes
    /// away any luck in the searches. With weights it is left out.
    Trapped,
    /// At random.
    Shuffled,
}

impl Order {
    /// Every order.
    pub const ALL: &[Self] = &[Self::Given, Self::Trapped, Self::Shuffled];

    /// Its name in a table.
    pub fn name(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::Trapped => "trapped",
            Self::Shuffled => "shuffled",
        }
    }
}

/// Two matroids, with whatever weights they have of their own.
enum Made {
    Data(Workload),
    Oracles([Box<dyn Matroid>; 2]),
}

/// A way to make an instance from n, r and a seed.
#[derive(Clone)]
pub struct Family {
    name: String,
    generate: Rc<dyn Fn(usize, usize, u64) -> Made>,
}

impl fmt::Debug for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Family").field(&self.name).finish()
    }
}

/// One instance in one order.
pub(crate) struct Instance {
    pub(crate) matroids: [Box<dyn Matroid>; 2],
    /// Empty for the largest set.
    pub(crate) weights: Weights,
    pub(crate) objective: Objective,
    pub(crate) start: Vec<Element>,
}

impl Family {
    /// The names of the built-in families. The first eight heed r.
    pub fn names() -> impl Iterator<Item = &'static str> {
        FAMILIES.iter().map(|&(name, _)| name)
    }

    /// The built-in family of this [name](Self::names).
    pub fn named(name: &str) -> Option<Self> {
        let &(_, generate) = FAMILIES.iter().find(|&&(known, _)| known == name)?;
        Some(Self::of_workloads(name, generate))
    }

    /// A family of built-in matroids, which `generate` describes from n, r and a seed.
    pub fn of_workloads(
        name: &str,
        generate: impl Fn(usize, usize, u64) -> Workload + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            generate: Rc::new(move |n, r, seed| Made::Data(generate(n, r, seed))),
        }
    }

    /// A family of any two matroids. They are asked only for independence and rank, so the counts
    /// are those of a black box.
    pub fn of_matroids(
        name: &str,
        generate: impl Fn(usize, usize, u64) -> [Box<dyn Matroid>; 2] + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            generate: Rc::new(move |n, r, seed| Made::Oracles(generate(n, r, seed))),
        }
    }

    /// Its name in a table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// `None` if the order does not apply.
    pub(crate) fn instance(
        &self,
        point: Point,
        order: Order,
        seed: u64,
    ) -> Result<Option<Instance>, Error> {
        let made = (self.generate)(point.elements, point.rank, seed);
        let (size, mut weights, mut objective) = match &made {
            Made::Data(workload) => {
                (workload.shapes[0].size(), workload.weights.clone(), workload.objective)
            }
            Made::Oracles([first, second]) => {
                (Error::check_sizes(first.size(), second.size())?, Vec::new(), Objective::MaxSize)
            }
        };
        let rng = &mut ChaCha8Rng::seed_from_u64(!seed);
        if point.largest_weight > 0 {
            let largest = i64::try_from(point.largest_weight).unwrap_or(i64::MAX);
            (weights, objective) =
                ((0..size).map(|_| rng.random_range(1..=largest)).collect(), Objective::MaxWeight);
        }
        let greedy = |[first, second]: [&dyn Matroid; 2]| {
            unweighted::greedy(first, second, Options::new().certificate(false))
        };
        let trap = match (order, &made) {
            (Order::Trapped, _) if objective.is_weighted() => return Ok(None),
            (Order::Trapped, Made::Data(workload)) => {
                Some(greedy(workload.build().each_ref().map(|built| built as _))?)
            }
            (Order::Trapped, Made::Oracles([first, second])) => Some(greedy([first, second])?),
            _ => None,
        };
        let mut old = Vec::from_iter(0..size);
        if order != Order::Given {
            old.shuffle(rng);
        }
        let is_trap = |&new: &Element| {
            trap.as_ref().is_some_and(|trap| trap.elements().binary_search(&old[new]).is_ok())
        };
        let start = (0..size).filter(is_trap).collect();
        let weights = old.iter().filter_map(|&element| weights.get(element).copied()).collect();
        let matroids = match made {
            Made::Data(workload) => workload.shapes.map(|mut shape| {
                shape.rearrange(&old);
                Box::new(shape.build()) as _
            }),
            Made::Oracles(both) => {
                both.map(|inner| Box::new(Renumbered { inner, old: old.clone() }) as _)
            }
        };
        Ok(Some(Instance { matroids, weights, objective, start }))
    }
}

/// A black box whose element e is `old[e]` of another matroid.
struct Renumbered {
    inner: Box<dyn Matroid>,
    old: Vec<Element>,
}

impl Renumbered {
    fn inward(&self, set: &[Element]) -> Vec<Element> {
        set.iter().map(|&element| self.old[element]).collect()
    }
}

impl Matroid for Renumbered {
    fn size(&self) -> usize {
        self.old.len()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.inner.is_independent(&self.inward(set))
    }

    // A rank counts as one query, as it does on the built-in families.
    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }
}

impl Rank for Renumbered {
    fn rank(&self, set: &[Element]) -> usize {
        self.inner.as_rank().unwrap_or(&GreedyRank::new(&self.inner)).rank(&self.inward(set))
    }
}
