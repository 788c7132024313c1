//! What a solver returns.

use std::fmt;

use crate::{Element, Split};

/// What "best" means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// The most elements.
    MaxSize,
    /// The heaviest set, of any size.
    MaxWeight,
    /// The heaviest among the largest sets.
    MaxWeightMaxSize,
    /// The lightest among the largest sets.
    MinWeightMaxSize,
}

impl Objective {
    /// Every objective.
    pub const ALL: &[Self] =
        &[Self::MaxSize, Self::MaxWeight, Self::MaxWeightMaxSize, Self::MinWeightMaxSize];

    /// The name in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::MaxSize => "max-size",
            Self::MaxWeight => "max-weight",
            Self::MaxWeightMaxSize => "max-weight-max-size",
            Self::MinWeightMaxSize => "min-weight-max-size",
        }
    }

    /// Whether weights matter.
    pub fn is_weighted(self) -> bool {
        self != Self::MaxSize
    }

    /// Whether only the largest common independent sets qualify.
    pub fn needs_max_size(self) -> bool {
        self != Self::MaxWeight
    }

    /// The factor, 1 or −1, that turns a weight into a gain to maximise.
    pub fn sign(self) -> i128 {
        if self == Self::MinWeightMaxSize { -1 } else { 1 }
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// How far a solver got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No common independent set is better.
    Optimal,
    /// The algorithm's guarantee holds, and the bound shows the gap that may remain.
    Approximate,
    /// The run was stopped. The set is feasible and the bound holds.
    Interrupted,
}

impl Status {
    /// Every status.
    pub const ALL: &[Self] = &[Self::Optimal, Self::Approximate, Self::Interrupted];

    /// The name in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Approximate => "approximate",
            Self::Interrupted => "interrupted",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// The questions put to both matroids together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Queries {
    /// The algorithm's independence questions.
    pub independence: u64,
    /// The algorithm's rank questions.
    pub rank: u64,
    /// Independence questions spent only on checking the answer and its certificate.
    pub certificate: u64,
    /// Circuit and cocircuit searches that an engine left to native held sets.
    pub searches: u64,
}

impl std::ops::Add for Queries {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            independence: self.independence + other.independence,
            rank: self.rank + other.rank,
            certificate: self.certificate + other.certificate,
            searches: self.searches + other.searches,
        }
    }
}

/// A common independent set, with what is claimed and proved about it.
///
/// Solvers return one. To [`verify`](crate::verify) an answer from elsewhere, start from
/// [`new`](Self::new) and add its claims.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    objective: Objective,
    status: Status,
    elements: Vec<Element>,
    algorithm: String,
    weight: Option<i128>,
    bound: Option<i128>,
    at_most: Option<usize>,
    cover: Option<Vec<Element>>,
    split: Option<Split>,
    queries: Queries,
}

impl Solution {
    /// A set with no certificate yet. The elements are put in ascending order.
    pub fn new(objective: Objective, status: Status, mut elements: Vec<Element>) -> Self {
        elements.sort_unstable();
        Self {
            objective,
            status,
            elements,
            algorithm: String::new(),
            weight: None,
            bound: None,
            at_most: None,
            cover: None,
            split: None,
            queries: Queries::default(),
        }
    }

    /// The objective that was solved.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// How far the solver got.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The chosen elements, ascending.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The number of chosen elements.
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The name of the algorithm that ran.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// The total weight, for a weighted objective.
    pub fn weight(&self) -> Option<i128> {
        self.weight
    }

    /// The best size or weight that remains possible. Every solver gives one.
    pub fn bound(&self) -> Option<i128> {
        self.bound
    }

    /// The limit on the size under which the problem was solved. The certificate then speaks of
    /// the second matroid truncated to this rank.
    pub fn at_most(&self) -> Option<usize> {
        self.at_most
    }

    /// The cover U, ascending: no common independent set is larger than rank₁(U) + rank₂(the rest).
    pub fn cover(&self) -> Option<&[Element]> {
        self.cover.as_deref()
    }

    /// The weight splitting that bounds the weight.
    pub fn split(&self) -> Option<&Split> {
        self.split.as_ref()
    }

    /// The questions asked.
    pub fn queries(&self) -> Queries {
        self.queries
    }

    /// Sets [`status`](Self::status).
    #[must_use]
    pub fn with_status(self, status: Status) -> Self {
        Self { status, ..self }
    }

    /// Sets [`algorithm`](Self::algorithm).
    #[must_use]
    pub fn with_algorithm(self, name: impl Into<String>) -> Self {
        Self { algorithm: name.into(), ..self }
    }

    /// Sets [`weight`](Self::weight).
    #[must_use]
    pub fn with_weight(self, weight: impl Into<Option<i128>>) -> Self {
        Self { weight: weight.into(), ..self }
    }

    /// Sets [`bound`](Self::bound).
    #[must_use]
    pub fn with_bound(self, bound: impl Into<Option<i128>>) -> Self {
        Self { bound: bound.into(), ..self }
    }

    /// Sets [`at_most`](Self::at_most).
    #[must_use]
    pub fn with_at_most(self, limit: impl Into<Option<usize>>) -> Self {
        Self { at_most: limit.into(), ..self }
    }

    /// Sets [`cover`](Self::cover).
    #[must_use]
    pub fn with_cover(self, cover: impl Into<Option<Vec<Element>>>) -> Self {
        let mut cover = cover.into();
        if let Some(elements) = &mut cover {
            elements.sort_unstable();
        }
        Self { cover, ..self }
    }

    /// Sets [`split`](Self::split).
    #[must_use]
    pub fn with_split(self, split: impl Into<Option<Split>>) -> Self {
        Self { split: split.into(), ..self }
    }

    /// Sets [`queries`](Self::queries).
    #[must_use]
    pub fn with_queries(self, queries: Queries) -> Self {
        Self { queries, ..self }
    }
}
